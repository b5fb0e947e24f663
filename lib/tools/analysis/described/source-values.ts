// The values that the declarations of source files would have, with stand-ins for classes and functions.
import type { Class as ClassNode, Node } from 'oxc-parser';
import { constantOf, enumType } from '../../../core/classes/source/constants.js';
import { isCallable, type CallableNode } from '../../../core/classes/source/functions.js';
import {
  declarationsIn,
  type SourceDeclaration,
  type Entity,
  type NameResolver,
} from '../../../core/classes/source/names.js';
import { WHOLE_MODULE } from '../../../core/classes/source/scope.js';
import type { LexicalScope, SourceFile } from '../../../core/classes/source/source-file.js';
import { descendants, dottedName, isClassNode, isFunction } from '../../../core/classes/source/syntax.js';
import { codeOf, DESCRIPTION, descriptionOf, hasMembers, isClass } from '../../../core/classes/values.js';
import type { Class } from '../../../core/definitions/document.js';
import { displayPath } from '../../../core/diagnostics/render.js';
import { evaluate, memberOf, type Evaluator, type ExpressionScope } from './expressions.js';
import { addWrittenMembers, applyChange, changesIn } from './source-classes.js';
import { addMember, holdsUnknown, isUnknown, standInFor, unknownValue, withAnyMember } from './stand-ins.js';

export interface ValueSources {
  /** Follows imports to the code that would run. */
  readonly code: NameResolver;
  /** Follows them to declaration files, which serve where the code is beyond reading. */
  readonly types: NameResolver;
  /** Beanwire's own entry points, by their specifiers. */
  readonly library: ReadonlyMap<string, Readonly<Record<string, unknown>>>;
  /** Hears of code whose result an analysis has to go without. */
  onNotRun(what: string): void;
}

/** Functions may call each other without end, or in ever more ways. */
const MOST_CALLS = 200;
/** Any use of CommonJS's `exports` but a plain assignment at the top may add names that cannot be read. */
const COMPUTED_EXPORTS =
  /\bexports\b(?!\.[\w$]|\s*=[^=]|,\s*['"]__esModule)|^(?!(module\.)?exports\b).*\bexports(\.[\w$]+)?\s*=[^=]/m;

export class SourceValues implements Evaluator {
  readonly #sources: ValueSources;
  readonly #values = new Map<Node | LexicalScope, unknown>();
  readonly #bodies = new WeakMap<object, (args: readonly unknown[]) => unknown>();
  readonly #changes = new Map<LexicalScope, Map<string, Node[]>>();
  readonly #nestedClasses = new Map<SourceFile, ClassNode[]>();
  #calls = 0;
  #depth = 0;

  constructor(sources: ValueSources) {
    this.#sources = sources;
  }

  /** What the code gives, unless the declarations show more: a class that is built by hand has no members to read. */
  best(find: (names: NameResolver) => readonly Entity[]): unknown {
    const value = this.#valueOf(find(this.#sources.code));
    const isReadable = !isClass(value) || !descriptionOf(value) || codeOf(value).startsWith('class');
    if (isReadable) return value;
    const declared = find(this.#sources.types).filter(
      (each) => isUnknown(value) || ('node' in each && isClassNode(each.node)),
    );
    return declared.length > 0 ? this.#valueOf(declared) : value;
  }

  /** The names that the modules export, with those that they pass on. */
  exportNames(modules: readonly Entity[]): { names: string[]; isComplete: boolean } {
    const scopes = new Set(modules.flatMap((each) => ('module' in each ? each.module : [])));
    const names = new Set<string>();
    let isComplete = scopes.size > 0;
    for (const scope of scopes) {
      const { file, exports, locals, stars } = scope;
      const declared = file.language === 'dts' ? [...locals].filter(([, [first]]) => 'node' in first!) : [];
      for (const [name] of [...exports, ...declared]) if (name !== WHOLE_MODULE) names.add(name);
      isComplete &&= file.isTypeScript || file.program.sourceType === 'module' || !COMPUTED_EXPORTS.test(file.text);
      const passedOn = stars.map((each) => this.#sources.code.imported(each, undefined, scope)[0]);
      const assigned = exports.has(WHOLE_MODULE) ? this.#sources.code.member([{ module: scope }], WHOLE_MODULE) : [];
      for (const each of [...passedOn, ...assigned.filter((one) => 'module' in one)]) {
        if (each && 'module' in each) scopes.add(each.module);
        else isComplete = false;
      }
    }
    return { names: [...names], isComplete };
  }

  /** A class that only its declaration leads to may still be written in the file, within a function. */
  addCodeIn(file: SourceFile, value: unknown): void {
    const described = isClass(value) && !isUnknown(value) && descriptionOf(value);
    if (!described || described.code !== undefined || !file.text.includes(`class ${value.name}`)) return;
    if (!this.#nestedClasses.has(file)) {
      const nodes = Array.from(
        descendants(file.program, () => true),
        ([node]) => node,
      );
      this.#nestedClasses.set(file, nodes.filter(isClassNode));
    }
    const [node, other] = this.#nestedClasses.get(file)!.filter(({ id }) => id?.name === value.name);
    if (!node || other) return;
    addMember(value, DESCRIPTION, { value: { ...described, code: file.text.slice(node.start, node.end) } });
    addWrittenMembers(value, { ...node, superClass: null }, { scope: file.scope }, this);
  }

  valueOfOther(node: Node, around: ExpressionScope): unknown {
    if (isClassNode(node) || isCallable(node)) return this.#standIn(node, around, '');
    if (node.type === 'Identifier' || node.type === 'CallExpression') {
      return this.best((names) => names.resolve(node, around.scope));
    }
    return constantOf(node, around.scope, this.#sources.code) ?? unknownValue();
  }

  /** The only real functions that are called are those that make Beanwire's decorators. */
  call(callee: unknown, args: readonly unknown[]): unknown {
    if (typeof callee !== 'function') return unknownValue();
    const body = this.#bodies.get(callee);
    if (body) return body(args);
    const isOwn = !descriptionOf(callee) && typeof Reflect.get(callee, 'key') === 'symbol';
    if (!isOwn && callee !== this.#sources.library.get('beanwire')!.createDecorator) return unknownValue();
    return holdsUnknown(args) ? unknownValue() : Reflect.apply(callee, undefined, args);
  }

  /** One that was written with no knowledge of Beanwire, as an ORM's, has no bearing on the beans. */
  onUnknownDecorator(node: Node, { scope }: ExpressionScope): void {
    const origins = this.#sources.code.resolve(node.type === 'CallExpression' ? node.callee : node, scope);
    const usesLibrary = declarationsIn(origins).some((each) => /['"]beanwire(\/\w+)?['"]/.test(each.scope.file.text));
    if (usesLibrary || origins.some((each) => 'known' in each && this.#sources.library.has(each.from ?? '')))
      this.#sources.onNotRun(lineOf(scope.file, node));
  }

  /** A name may stand for a class or a function, and for a namespace with further members of it. */
  #valueOf(entities: readonly Entity[]): unknown {
    const known = entities.find((each) => 'known' in each);
    if (known) return this.#knownValue(known.known, known.from);
    const declarations = declarationsIn(entities).filter(({ node }) => !isType(node));
    const declaration = declarations.find(({ node }) => isClassNode(node)) ?? declarations.at(-1);
    const modules = entities.filter((each) => 'module' in each);
    const key = declaration?.node ?? modules[0]?.module;
    if (!key) return unknownValue();
    if (this.#values.has(key)) return this.#values.get(key);

    this.#values.set(key, unknownValue());
    const value = declaration ? this.#declaredValue(declaration) : {};
    const { names, isComplete } = this.exportNames(modules);
    const whole = modules.length > 0 && !isComplete && hasMembers(value) ? withAnyMember(value) : value;
    this.#values.set(key, declaration ? value : whole);
    for (const name of hasMembers(value) ? names : []) {
      addMember(value as object, name, { value: this.best((each) => each.member(modules, name)), enumerable: true });
    }
    return this.#values.get(key);
  }

  #declaredValue({ node, scope }: SourceDeclaration): unknown {
    if (node.type === 'TSEnumDeclaration') return Object.fromEntries(enumType(node, scope, this.#sources.code).members);
    if (node.type === 'VariableDeclarator') return node.init ? evaluate(node.init, { scope }, this) : unknownValue();
    if (!isClassNode(node) && !isCallable(node)) return evaluate(node, { scope }, this);
    const holds = ({ node: bound }: { node: Node }): boolean =>
      bound.type === 'VariableDeclarator' && bound.init === node;
    const isNamed = 'id' in node && node.id;
    const [variable = ''] =
      (!isNamed && [...scope.locals].find(([, [first]]) => 'node' in first! && holds(first))) || [];
    return this.#standIn(node, { scope }, variable);
  }

  #standIn(node: Node, around: ExpressionScope, variable: string): Class {
    const { scope } = around;
    const { path: file, text, language } = scope.file;
    const name = ('id' in node && node.id && dottedName(node.id)) || variable;
    const isDeclaredOnly = language === 'dts' || ('declare' in node && node.declare === true);
    const start = isClassNode(node) ? text.indexOf('class', node.decorators.at(-1)?.end ?? node.start) : node.start;
    const code = isDeclaredOnly ? undefined : text.slice(Math.max(start, node.start), node.end);
    const standIn = isCallable(node)
      ? this.#functionFor(node, around, { name, code, file })
      : standInFor({ name, code, file, length: lengthOf(constructorOf(node)) });
    if (!around.locals) this.#values.set(node, standIn);
    if (isClassNode(node)) addWrittenMembers(standIn, node, around, this);

    if (!this.#changes.has(scope)) this.#changes.set(scope, changesIn(scope.parent ? [] : scope.file.program.body));
    const changes = !around.locals ? this.#changes.get(scope)!.get(name) : undefined;
    for (const change of changes ?? []) applyChange(standIn, change, around, this);
    return standIn;
  }

  #functionFor(
    node: CallableNode,
    around: ExpressionScope,
    written: { name: string; code: string | undefined; file: string },
  ): Class {
    const body = (args: readonly unknown[]): unknown => {
      if (this.#depth === 0) this.#calls = 0;
      const result = returnedBy(node);
      if (!result || this.#calls++ > MOST_CALLS) return unknownValue();
      const locals = new Map(around.locals);
      for (const [index, each] of node.params.entries()) {
        const target =
          each.type === 'AssignmentPattern' ? each.left : each.type === 'RestElement' ? each.argument : each;
        if (target.type !== 'Identifier') return unknownValue();
        const given = each.type === 'RestElement' ? args.slice(index) : args[index];
        locals.set(
          target.name,
          given === undefined && each.type === 'AssignmentPattern' ? evaluate(each.right, around, this) : given,
        );
      }
      this.#depth++;
      try {
        return evaluate(result, { scope: around.scope, locals }, this);
      } finally {
        this.#depth--;
      }
    };
    const call = (args: readonly unknown[]): unknown => {
      const result = body(args);
      if (!isUnknown(result)) return result;
      this.#sources.onNotRun(lineOf(around.scope.file, node));
      return undefined;
    };
    // A method's node starts at its parameters.
    const isMethod = node.type === 'ArrowFunctionExpression' || /^[(<]/.test(written.code ?? '');
    const code = node.type !== 'ArrowFunctionExpression' && isMethod ? `method${written.code}` : written.code;
    const isAsync = 'async' in node && node.async;
    const standIn = standInFor({ ...written, code, length: lengthOf(node), isMethod, isAsync, call });
    this.#bodies.set(standIn, body);
    return standIn;
  }

  /** A global, or an export of Node's or of Beanwire's. */
  #knownValue(path: string, from: string | undefined): unknown {
    if (path === 'undefined' && !from) return undefined;
    const names = path.split('.').filter((each) => each && each !== 'default');
    const library = from === undefined ? undefined : this.#sources.library.get(from);
    if (library && names.length === 1) return library[names[0]!] ?? unknownValue();
    if (from) return names.reduce(memberOf, library ?? process.getBuiltinModule(from));
    const [first = '', ...rest] = names;
    return rest.reduce(
      memberOf,
      (/^[A-Z]/.test(first) && (Reflect.get(globalThis, first) as unknown)) || unknownValue(),
    );
  }
}

export function lineOf(file: SourceFile, node: Pick<Node, 'start'>): string {
  return `${displayPath(file.path)}:${file.locate(node).line}`;
}

export function isType(node: Node): boolean {
  return node.type === 'TSInterfaceDeclaration' || node.type === 'TSTypeAliasDeclaration';
}

function constructorOf(node: Node): CallableNode | undefined {
  const member = isClassNode(node) && node.body.body.findLast((each) => 'kind' in each && each.kind === 'constructor');
  return member && 'kind' in member ? member.value : undefined;
}

function lengthOf(node: CallableNode | undefined): number {
  const parameters = (node?.params ?? []).map((each) => (each.type === 'TSParameterProperty' ? each.parameter : each));
  const end = parameters.findIndex(({ type }) => type === 'AssignmentPattern' || type === 'RestElement');
  return end < 0 ? parameters.length : end;
}

/** The expression that is all of the function's body. */
function returnedBy(node: CallableNode): Node | undefined {
  const body = isFunction(node) ? node.body : undefined;
  if (body?.type !== 'BlockStatement') return body ?? undefined;
  const [first] = body.body;
  return first?.type === 'ReturnStatement' ? (first.argument ?? undefined) : undefined;
}
