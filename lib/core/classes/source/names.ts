import type { Node } from 'oxc-parser';
import type { Origin } from '../registry/class-origins.js';
import { WHOLE_MODULE, type NameBinding } from './scope.js';
import type { LexicalScope, SourceFile } from './source-file.js';
import type { SourceFiles } from './source-files.js';
import { dottedName, isClassNode, isFunction, membersOf, nameOf, typesBehind } from './syntax.js';
import { LIBRARY_ENTRY } from '../types/shape.js';

/** A declaration or a value, and the scope in which its names are read. */
export interface SourceDeclaration {
  readonly node: Node;
  readonly scope: LexicalScope;
  readonly docAt: number;
}

/** What a name leads to. One name may lead to several, as a class and an interface do. */
export type Entity =
  | SourceDeclaration
  | { readonly module: LexicalScope }
  /** Something known by its dotted name alone: a global, or an export of `from`. */
  | { readonly known: string; readonly from?: string };

/** Longer than any real chain of imports and aliases. */
const LONGEST_CHAIN = 200;
/** Exports of Node's modules that are also globals. */
const GLOBAL_EXPORT = /^(node:)?(url\.(URL|URLSearchParams)|buffer\.Buffer)$/;

/** A variable with one of these as its value or its type only gives another name to something. */
const ALIASES = ['Identifier', 'MemberExpression', 'CallExpression', 'TSTypeQuery', 'TSFunctionType'];

/** Follows names through scopes, imports and re-exports to their declarations. */
export class NameResolver {
  readonly #files: Pick<SourceFiles, 'ofModule' | 'imported'>;
  readonly #isKnown: (specifier: string) => boolean;
  /** The bindings that are being followed, since imports may form a cycle. */
  readonly #following = new Set<NameBinding | Node>();
  /** For each `declare module` that is spread over several files, all of its parts. */
  readonly #parts = new Map<LexicalScope, readonly LexicalScope[]>();

  /** `isKnown` tells the modules that are not read. */
  constructor(
    files: Pick<SourceFiles, 'ofModule' | 'imported'>,
    isKnown = (specifier: string): boolean => LIBRARY_ENTRY.test(specifier),
  ) {
    this.#isKnown = isKnown;
    this.#files = files;
  }

  exported(origin: Origin): Entity[] {
    const module = this.#moduleIn(this.#files.ofModule(origin), origin.specifier);
    return origin.path.reduce((entities, name) => this.member(entities, name), module);
  }

  /** What an expression, or the name of a type, stands for. */
  resolve(node: Node, scope: LexicalScope, docAt = node.start): Entity[] {
    switch (node.type) {
      case 'Identifier':
        return this.#lookUp(node.name, scope);
      case 'TSQualifiedName':
        return this.#qualified(node.left, node.right.name, scope);
      case 'MemberExpression':
        return this.#qualified(node.object, nameOf(node.property, node.computed), scope);
      case 'TSTypeQuery':
        return this.resolve(node.exprName, scope);
      case 'TSImportType': {
        const path = node.qualifier ? (dottedName(node.qualifier)?.split('.') ?? []) : [];
        return path.reduce((each, name) => this.member(each, name), this.imported(node.source.value, path[0], scope));
      }
      case 'CallExpression': {
        const specifier = dottedName(node.callee) === 'require' && node.arguments[0] && nameOf(node.arguments[0], true);
        return specifier ? this.imported(specifier, undefined, scope) : [{ node, scope, docAt }];
      }
      case 'TSModuleDeclaration':
        return [{ module: scope.inner(node) }];
      case 'VariableDeclarator': {
        const value = node.id.typeAnnotation?.typeAnnotation ?? node.init;
        const isAlias = value && (isClassNode(value) || isFunction(value) || ALIASES.includes(value.type));
        return isAlias ? this.resolve(value, scope, docAt) : [{ node, scope, docAt }];
      }
      default:
        return [{ node, scope, docAt }];
    }
  }

  member(entities: readonly Entity[], name: string | undefined): Entity[] {
    if (name === undefined) return [];
    return entities.flatMap((entity): Entity[] => {
      if ('known' in entity) return [{ ...entity, known: entity.known ? `${entity.known}.${name}` : name }];
      if ('module' in entity) return this.#exportOf(entity.module, name, new Set());
      const own = membersNamed(entity.node, name);
      if (own.length === 0) return this.#memberOfType(entity, name);
      return own.flatMap((node) => this.#follow([{ node, docAt: node.start }], entity.scope));
    });
  }

  /** A type of the file does not hide a global namespace of its name. */
  #qualified(left: Node, name: string | undefined, scope: LexicalScope): Entity[] {
    const found = this.member(this.resolve(left, scope), name);
    return found.length > 0 || left.type !== 'Identifier'
      ? found
      : this.member(this.#declaredGlobally(left.name, scope), name);
  }

  /** For a constant that is typed by a name, as in `declare const transports: Transports`. */
  #memberOfType({ node, scope }: SourceDeclaration, name: string): Entity[] {
    const type = node.type === 'VariableDeclarator' ? node.id.typeAnnotation?.typeAnnotation : node;
    const isNamed = type?.type === 'TSTypeReference' || type?.type === 'TSImportType';
    // The type may be in a namespace of the constant's own name.
    if (!isNamed || this.#following.has(type)) return [];
    this.#following.add(type);
    try {
      return this.#memberOfFirst([{ node: type, scope, docAt: -1 }], name);
    } finally {
      this.#following.delete(type);
    }
  }

  #memberOfFirst(types: SourceDeclaration[], name: string): Entity[] {
    for (const { node, scope } of types) {
      const found = valuesNamed(membersOf(node), name).map((each) => ({ node: each, docAt: each.start }));
      if (found.length > 0) return this.#follow(found, scope);
      const further = types.length < LONGEST_CHAIN ? typesBehind(node) : [];
      types.push(...further.flatMap((each) => declarationsIn(this.resolve(each, scope))));
    }
    return [];
  }

  #lookUp(name: string, start: LexicalScope): Entity[] {
    for (let scope: LexicalScope | undefined = start; scope; scope = scope.parent) {
      const bindings = scope.locals.get(name);
      const found = this.#inOtherParts(name, scope) ?? (bindings && this.#follow(bindings, scope));
      // `export { A }` in a namespace may mean the A outside it.
      if (found && (found.length > 0 || !scope.parent)) return found;
    }
    return [{ known: name }, ...this.#declaredGlobally(name, start)];
  }

  /** A name that any part of a `declare module` declares is known in all its parts. */
  #inOtherParts(name: string, scope: LexicalScope): Entity[] | undefined {
    const declaring = this.#parts.get(scope)?.filter(({ locals }) => locals.get(name)?.some((each) => 'node' in each));
    return declaring?.length ? declaring.flatMap((part) => this.#follow(part.locals.get(name)!, part)) : undefined;
  }

  /** In a `declare global` of the same file. Those of other files are out of sight. */
  #declaredGlobally(name: string, scope: LexicalScope | undefined): Entity[] {
    if (!scope) return [];
    const blocks = (scope.locals.get('global') ?? []).flatMap((each) =>
      'node' in each && each.node.type === 'TSModuleDeclaration' ? scope.inner(each.node) : [],
    );
    const found = blocks.flatMap((block) => this.#follow(block.locals.get(name) ?? [], block));
    return [...found, ...this.#declaredGlobally(name, scope.parent)];
  }

  #follow(bindings: readonly NameBinding[], scope: LexicalScope): Entity[] {
    return bindings.flatMap((binding) => {
      if (this.#following.has(binding) || this.#following.size > LONGEST_CHAIN) return [];
      this.#following.add(binding);
      try {
        const { member } = binding;
        const whole =
          'from' in binding
            ? this.imported(binding.from, member, scope)
            : this.resolve(binding.node, scope, binding.docAt);
        return member === undefined ? this.#withAssigned(whole) : this.member(whole, member);
      } finally {
        this.#following.delete(binding);
      }
    });
  }

  /** A module with `export =` is also what it assigns. */
  #withAssigned(entities: Entity[]): Entity[] {
    return entities.flatMap((each) => {
      const assigned = 'module' in each ? each.module.exports.get(WHOLE_MODULE) : undefined;
      return assigned && 'module' in each ? [each, ...this.#follow(assigned, each.module)] : each;
    });
  }

  #exportOf(module: LexicalScope, name: string, seen: Set<LexicalScope>): Entity[] {
    if (seen.has(module)) return [];
    seen.add(module);
    const bindings = module.exports.get(name);
    if (bindings) return this.#follow(bindings, module);
    const assigned = module.exports.get(WHOLE_MODULE);
    if (assigned) {
      const whole = this.#follow(assigned, module);
      // A namespace stands in for its own missing default, which here is all that was assigned.
      const isWhole = (entity: Entity): boolean =>
        'module' in entity && whole.some((each) => 'module' in each && each.module === entity.module);
      const members = this.member(whole, name).filter((each) => name !== 'default' || !isWhole(each));
      return members.length === 0 && name === 'default' ? whole : members;
    }
    // In a declaration file, what is declared is exported without saying so.
    const declared = module.file.language === 'dts' ? module.locals.get(name)?.filter((each) => 'node' in each) : [];
    if (declared?.length) return this.#follow(declared, module);
    if (name === 'default') return [{ module }];
    for (const specifier of module.stars) {
      const found = this.imported(specifier, name, module).flatMap((each) =>
        'module' in each ? this.#exportOf(each.module, name, seen) : [],
      );
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The module, which need not be read if the `wanted` export is known by its name. */
  imported(specifier: string, wanted: string | undefined, scope: LexicalScope): Entity[] {
    if (this.#isKnown(specifier)) return [{ known: '', from: specifier }];
    if (GLOBAL_EXPORT.test(`${specifier}.${wanted}`)) return [{ known: '' }];
    const { file } = scope;
    const isDeclaredHere = file.scope.ambientModules.has(specifier) && file.scope.exports.size === 0;
    return this.#moduleIn(isDeclaredHere ? file : this.#files.imported(specifier, file.path), specifier);
  }

  #moduleIn(file: SourceFile | undefined, specifier: string): Entity[] {
    if (!file) return [];
    const { ambientModules, exports } = file.scope;
    const ambient = ambientModules.get(specifier) ?? ambientModules.get(specifier.replace(/^node:/, ''));
    if (!ambient || exports.size > 0) return [{ module: file.scope }];
    const first = file.scope.inner(ambient);
    if (!this.#parts.has(first)) {
      const others = file.references.flatMap((path) => {
        const { scope } = this.#files.imported(path, file.path) ?? {};
        const part = scope?.ambientModules.get(specifier);
        return scope && part ? scope.inner(part) : [];
      });
      for (const part of [first, ...others]) this.#parts.set(part, others.length > 0 ? [first, ...others] : []);
    }
    const parts = this.#parts.get(first)!;
    return (parts.length > 0 ? parts : [first]).map((module) => ({ module }));
  }
}

/** The values of the static members of a class, or of the keys of an object or its type. */
function membersNamed(node: Node, name: string): Node[] {
  if (node.type === 'VariableDeclarator') {
    const value = node.id.typeAnnotation?.typeAnnotation ?? node.init;
    return value ? membersNamed(value, name) : [];
  }
  return valuesNamed(ownMembersOf(node), name);
}

function valuesNamed(members: readonly Node[], name: string): Node[] {
  return members.flatMap((member): Node | [] => {
    if (!('key' in member && 'computed' in member) || nameOf(member.key, member.computed) !== name) return [];
    // A getter is not the value that it gives.
    if ('kind' in member && (member.kind === 'get' || member.kind === 'set')) return [];
    const annotation = 'typeAnnotation' in member ? member.typeAnnotation?.typeAnnotation : undefined;
    return annotation ?? ('value' in member ? member.value : member) ?? [];
  });
}

function ownMembersOf(node: Node): readonly Node[] {
  if (isClassNode(node)) return node.body.body.filter((each) => 'static' in each && each.static);
  if (node.type === 'ObjectExpression') return node.properties;
  return node.type === 'TSTypeLiteral' ? node.members : [];
}

export function declarationsIn(entities: readonly Entity[]): SourceDeclaration[] {
  return entities.filter((each) => 'node' in each);
}
