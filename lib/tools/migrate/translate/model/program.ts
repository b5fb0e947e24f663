// Reads the classes to carry, and all of the project's that they mention, into models.
import { simpleNameOf } from '../../../java/declarations.js';
import type { JavaClass, JavaField, JavaMethodDeclaration, JavaType } from '../../../java/declarations.js';
import type { JavaSources } from '../../../java/java-sources.js';
import { Library } from '../library/library.js';
import type { ClassModel, FieldModel, MethodModel, ResolvedType } from './model.js';
import { readSyntax, type Syntax } from './syntax.js';
import { ANY, isPrimitive, lineageOf, named, typeOfClass, VOID } from './types.js';

const CLASS_NODE = /^(class|interface|enum|record|annotation_type)_declaration$/;
const LOMBOK_LOGGERS = ['Slf4j', 'Log4j', 'Log4j2', 'CommonsLog'];

export class CarriedClasses {
  readonly classes = new Map<string, ClassModel>();
  readonly library = new Library();
  readonly #sources: JavaSources;
  readonly #names = new Map<string, ResolvedType>();

  constructor(carried: Iterable<JavaClass>, sources: JavaSources) {
    this.#sources = sources;
    for (const java of carried) this.#modelOf(java.name);
    // The map grows while it is walked.
    for (const model of this.classes.values()) this.#fill(model);
    for (const model of this.classes.values()) {
      for (const above of lineageOf(typeOfClass(model)).slice(1)) above.model?.descendants.push(model);
    }
  }

  /** The type that a name means in a class. `variables` are those of a method. */
  typeNamed(written: string, owner: ClassModel, variables: readonly ResolvedType[] = []): ResolvedType {
    const variable = [...variables, ...owner.variables].find(({ name }) => name === written);
    if (variable) return variable;
    if (written === 'void') return VOID;
    if (isPrimitive(named(written))) return named(written);
    if (owner.outer?.variables.some(({ name }) => name === written)) return ANY;
    const key = `${owner.java.name} ${written}`;
    if (!this.#names.has(key)) {
      const name = this.#sources.resolve(written, owner.java);
      const model = this.#modelOf(name) ?? this.#inheritedClass(written, owner);
      const type = model ? typeOfClass(model, []) : this.library.find(name, owner.java.imports);
      this.#names.set(key, type ?? named(name));
    }
    return this.#names.get(key)!;
  }

  typeOf(node: Syntax, owner: ClassModel, variables: readonly ResolvedType[] = []): ResolvedType {
    const inner = (part: Syntax): ResolvedType => this.typeOf(part, owner, variables);
    switch (node.type) {
      case 'array_type':
        return withDimensions(inner(node.get('element')!), node.get('dimensions'));
      case 'generic_type':
        return { ...inner(node.parts[0]!), args: node.parts[1]!.parts.map(inner) };
      case 'annotated_type':
        return inner(node.parts.at(-1)!);
      case 'wildcard':
        return node.parts.length === 0 || node.ofType('super').length > 0 ? ANY : inner(node.parts.at(-1)!);
      default:
        return this.typeNamed(node.text.replace(/\s/g, ''), owner, variables);
    }
  }

  #inheritedClass(written: string, owner: ClassModel): ClassModel | undefined {
    if (!/^[A-Z]\w*$/.test(written)) return undefined;
    const around = owner.outer ? [owner, owner.outer] : [owner];
    const holders = around.flatMap(({ java }) => this.#sources.lineageOf(java).classes);
    return holders.map(({ name }) => this.classes.get(`${name}$${written}`)).find(Boolean);
  }

  /** A file is carried whole. */
  #modelOf(name: string): ClassModel | undefined {
    const java = this.#sources.find(name);
    if (!java || java.isLibrary) return undefined;
    if (!this.classes.has(java.name)) {
      const root = readSyntax(this.#sources.files.parse, java.at.source);
      const [top] = java.name.split('$');
      const prefix = java.packageName && `${java.packageName}.`;
      const node = root.parts.find((each) => CLASS_NODE.test(each.type) && prefix + each.get('name')!.text === top);
      if (node) this.#declare(node, top!, undefined);
    }
    return this.classes.get(java.name);
  }

  #declare(node: Syntax, name: string, outer: ClassModel | undefined): void {
    const java = this.#sources.find(name);
    if (!java) return;
    const lists = { interfaces: [], descendants: [], fields: [], constructors: [], methods: [], initializers: [] };
    const model = { java, node, outer, variables: this.#variablesOf(node), superclass: undefined, ...lists };
    this.classes.set(name, model);
    for (const each of declarationsIn(node)) {
      if (CLASS_NODE.test(each.type)) this.#declare(each, `${name}$${each.get('name')!.text}`, model);
    }
  }

  #variablesOf(node: Syntax | undefined): ResolvedType[] {
    return (node?.get('type_parameters')?.parts ?? []).map((each) => {
      return { name: each.ofType('type_identifier')[0]!.text, args: [], bound: this.library.type('Object') };
    });
  }

  #bind(variables: readonly ResolvedType[], node: Syntax | undefined, owner: ClassModel): void {
    node?.get('type_parameters')?.parts.forEach((each, index) => {
      const bound = each.ofType('type_bound')[0]?.parts[0];
      const type = bound && this.typeOf(bound, owner, variables);
      if (type && !lineageOf(type).includes(variables[index]!)) variables[index]!.bound = type;
    });
  }

  #fill(model: ClassModel): void {
    const { java, node } = model;
    this.#bind(model.variables, node, model);
    const isSound = (type: ResolvedType): boolean => !lineageOf(type).some((each) => each.model === model);
    const [superclass] = (node.get('superclass')?.parts ?? []).map((each) => this.typeOf(each, model)).filter(isSound);
    if (superclass?.name !== 'Object') model.superclass = superclass;
    if (java.kind === 'enum') model.superclass = this.library.type('Enum');
    const faces = node.ofType('super_interfaces', 'extends_interfaces')[0]?.parts[0]?.parts ?? [];
    model.interfaces.push(...faces.map((each) => this.typeOf(each, model)).filter(isSound));

    const declarations = declarationsIn(node);
    const nodes = new Map(declarations.map((each) => [each.start, each]));
    for (const each of declarations) {
      if (each.type === 'enum_constant') this.#imply(model, each.get('name')!.text, typeOfClass(model), true, each);
      if (each.type !== 'static_initializer' && each.type !== 'block') continue;
      const isStatic = each.type !== 'block';
      model.initializers.push({ kind: 'initializer', owner: model, javaName: '', name: '', isStatic, node: each });
    }
    if (LOMBOK_LOGGERS.some((each) => java.annotations.has(each))) {
      this.#imply(model, 'log', this.library.type('Logger'), true);
    }
    model.fields.push(...java.fields.map((each) => this.#field(each, nodes.get(each.at.start), model)));
    const method = (each: JavaMethodDeclaration): MethodModel =>
      this.#method(each, each.isImplied ? undefined : nodes.get(each.at.start), model);
    model.constructors.push(...java.constructors.map(method));
    model.methods.push(...java.methods.map(method));
    for (const component of node.get('parameters')?.ofType('formal_parameter') ?? []) {
      const field = this.#imply(model, component.get('name')!.text, this.typeOf(component.get('type')!, model), false);
      if (java.methods.some(({ name, parameters }) => name === field.name && parameters.length === 0)) continue;
      const getter = { parameters: [], returns: undefined, typeVariables: [], body: `return this.${field.name};` };
      const accessor = method({ ...field.java, ...getter, isImplied: true });
      model.methods.push(Object.assign(accessor, { returns: field.type }));
    }
    if (!model.outer) this.#carryMentioned(model);
  }

  /** Those that only an untranslated body mentions come too, since its port will need them. */
  #carryMentioned(model: ClassModel): void {
    const names = new Set<string>();
    model.node.has((node) => {
      const isName = node.type.endsWith('type_identifier') || node.role === 'object' || node.type === 'identifier';
      if (isName && node.end - node.start < 200 && /^([a-z]\w*\.)*[A-Z]\w*$/.test(node.text)) names.add(node.text);
      return false;
    });
    for (const name of names) if (!/^[A-Z\d]*_|^[A-Z]$/.test(name)) this.typeNamed(name, model);
    for (const each of model.java.imports) {
      const holder = /^(.*\.[A-Z]\w*)\.[\w*]+$/.exec(each)?.[1];
      if (holder) this.#modelOf(holder);
    }
  }

  #imply(owner: ClassModel, name: string, type: ResolvedType, isStatic: boolean, node?: Syntax): FieldModel {
    const modifiers = new Set(['final', 'public']);
    const written = { name: simpleNameOf(type.name), arguments: [], dimensions: 0 };
    const declaration = { name, modifiers, annotations: new Map(), doc: undefined, at: owner.java.at };
    const java = { ...declaration, type: written, initializer: undefined };
    const field = { kind: 'field', owner, java, javaName: name, name, type, isStatic, node, value: node } as const;
    owner.fields.push(field);
    return field;
  }

  #field(java: JavaField, node: Syntax | undefined, owner: ClassModel): FieldModel {
    const { name, modifiers } = java;
    const declarator = node?.all('declarator').find((each) => each.get('name')!.text === name);
    const type = node
      ? withDimensions(this.typeOf(node.get('type')!, owner), declarator?.get('dimensions'))
      : this.#declared(java.type, owner);
    const isStatic = modifiers.has('static');
    return { kind: 'field', owner, java, javaName: name, name, type, isStatic, node, value: declarator?.get('value') };
  }

  #method(java: JavaMethodDeclaration, node: Syntax | undefined, owner: ClassModel): MethodModel {
    const variables = this.#variablesOf(node);
    this.#bind(variables, node, owner);
    const written = node?.get('parameters')?.ofType('formal_parameter', 'spread_parameter');
    const parameters = java.parameters.map(({ type, isRest }, index) => {
      const part = written?.[index];
      const typeNode = part?.parts.find((each) => each.type !== 'modifiers');
      const base = typeNode ? this.typeOf(typeNode, owner, variables) : this.#declared(type, owner);
      return isRest ? named('[]', base) : withDimensions(base, part?.get('dimensions'));
    });
    const result = node?.get('type');
    const implied = java.returns && !result ? this.#declared(java.returns, owner) : VOID;
    const method: MethodModel = {
      ...{ kind: java.name === '' ? 'constructor' : 'method', owner, java, node, variables, parameters },
      ...{ javaName: java.name, name: java.name, family: [], isAsync: false },
      isStatic: java.modifiers.has('static'),
      isRest: java.parameters.at(-1)?.isRest ?? false,
      returns: result ? this.typeOf(result, owner, variables) : implied,
    };
    method.family.push(method);
    return method;
  }

  #declared(type: JavaType, owner: ClassModel): ResolvedType {
    if (type.dimensions > 0) return named('[]', this.#declared({ ...type, dimensions: type.dimensions - 1 }, owner));
    if (!/^[\p{L}_$]/u.test(type.name)) return ANY;
    const base = this.typeNamed(type.name, owner);
    return base.bound || base === VOID
      ? base
      : { ...base, args: type.arguments.map((each) => this.#declared(each, owner)) };
  }
}

export function withDimensions(type: ResolvedType, brackets: Syntax | undefined): ResolvedType {
  return (brackets?.text.match(/\[/g) ?? []).reduce((item: ResolvedType) => named('[]', item), type);
}

export function declarationsIn(node: Syntax): Syntax[] {
  return node.get('body')!.parts.flatMap((each) => (each.type === 'enum_body_declarations' ? each.parts : each));
}
