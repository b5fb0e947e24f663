import { basename } from 'node:path';
import type { Origin } from '../../core/classes/registry/class-origins.js';
import type { FoundClass } from '../../core/classes/registry/class-registry.js';
import { libraryType } from '../../core/classes/source/type-algebra.js';
import { commonType, isOpen, type Signature, type Type } from '../../core/classes/types/type.js';
import { isClass } from '../../core/classes/values.js';
import type { Definition } from '../../core/definitions/definition.js';
import type { Class } from '../../core/definitions/document.js';
import { classOf, typeAfter } from '../../core/linker/catalog/predict-types.js';
import type { Linker } from '../../core/linker/linker.js';
import { quoted, type Imports } from './imports.js';
import { isChained } from '../../core/definitions/given.js';
import type { ValuePlan } from '../../core/linker/plan.js';

/** Those of Beanwire's exports that a bean can be. */
const OWN_TYPES = [
  'ApplicationArguments',
  'Environment',
  'Resource',
  'ResourceLoader',
  'ConversionService',
  'MessageSource',
  'RequestScope',
  'SessionScope',
  'SimpleApplicationEventMulticaster',
  'DefaultLifecycleProcessor',
];

/**
 * Writes the type of a bean as TypeScript. Where it can, it points at the class or the factory and leaves the rest to
 * the compiler, so that the file goes stale only when the configuration changes.
 */
export class BeanTypeWriter {
  readonly #linker: Linker;
  readonly #imports: Imports;

  constructor(linker: Linker, imports: Imports) {
    this.#linker = linker;
    this.#imports = imports;
  }

  /** Infrastructure has generated names, which would make the file stale for no reason. */
  isListed(name: string): boolean {
    const { catalog } = this.#linker;
    const definition = catalog.definitionOf(name);
    return catalog.hasLocal(name) && !definition?.abstract && definition?.role !== 'infrastructure';
  }

  /** Each name under which the bean can be asked for, with the type of what that gives. */
  entriesOf(name: string): [string, string][] {
    const { catalog } = this.#linker;
    const { instance, product } = catalog.typesOf(name);
    const written = catalog.definitionOf(name) && this.#byDefinition(name, instance);
    const type = written ?? this.#describe(instance);
    const aliases = catalog.registry.getAliases(name);
    const under = (prefix: string, text: string): [string, string][] =>
      [name, ...aliases].map((each, index) => [prefix + each, index === 0 ? text : typeOfBean(prefix + name)]);
    if (!product) return under('', type);
    const made = written ? `Result<${typeOfBean(`&${name}`)}, 'getObject'>` : this.#describe(product);
    return [...under('', made), ...under('&', type)];
  }

  #byDefinition(name: string, predicted: Type): string | undefined {
    const { catalog, reflector } = this.#linker;
    const { definition } = this.#linker.plan(name);
    if (!isChained(definition)) return this.#byCreation(name, predicted);
    let type = catalog.typesOfDefinition({ ...definition, calls: [] }).instance;
    let text = this.#byCreation(name, type);
    for (const call of definition.calls.filter(({ chain }) => chain)) {
      const signatures = reflector.methods(type, call.method);
      type = typeAfter(call, type, reflector);
      text = text && isLastOverload(type, signatures) ? `Result<${text}, ${quoted(call.method)}>` : undefined;
    }
    return text;
  }

  #given(value: ValuePlan): string | undefined {
    if (value.kind === 'method') {
      const { bean, method } = value;
      return !bean.toParent && this.isListed(bean.name)
        ? `Bound<${typeOfBean(bean.name)}, ${quoted(method)}>`
        : undefined;
    }
    const origin = value.kind === 'constant' ? value.origin : undefined;
    if (!origin || !this.#linker.reflector.hasDeclarations(origin)) return undefined;
    const [first, ...nested] = origin.path;
    const outer = this.#imports.nameOf(origin, first === 'default' ? first : '*', moduleName(origin));
    const members = (first === 'default' ? nested : origin.path).map((each) => `[${quoted(each)}]`).join('');
    return `Settled<(typeof ${outer})${members}>`;
  }

  #byCreation(name: string, predicted: Type): string | undefined {
    const { catalog, classes, reflector } = this.#linker;
    const { creation, definition } = this.#linker.plan(name);
    switch (creation.kind) {
      case 'construct': {
        const origin = classes.origins.of(creation.class);
        if (!origin || !reflector.hasDeclarations(origin)) return undefined;
        const named = this.#namedResult(origin, reflector.signaturesAsFactory(creation.class) ?? [], predicted);
        return named ?? this.#instanceOf(creation.class, origin);
      }
      case 'given':
        return this.#given(creation.args[0]!);
      case 'static':
        return this.#staticResult(definition, creation.target, creation.method, predicted);
      case 'instance': {
        const { factory, method } = creation;
        if (!this.isListed(factory.name)) return undefined;
        if (!isLastOverload(predicted, reflector.methods(catalog.typeOf(factory.name), method))) return undefined;
        return `Result<${typeOfBean(factory.name)}, ${quoted(method)}>`;
      }
      default:
        return undefined;
    }
  }

  #instanceOf(Class: Class, origin: Origin): string {
    // The bare name would not do for a generic class, nor for an export that is only a value.
    return `Instance<typeof ${this.#exported(origin, Class.name)}>`;
  }

  #staticResult(definition: Definition, target: object, method: string, predicted: Type): string | undefined {
    const { classes, reflector } = this.#linker;
    const found: FoundClass = classOf(definition, classes)!;
    const origin = classes.origins.ofMember(target, method, found.exports);
    if (!origin || !reflector.hasDeclarations(origin)) return undefined;
    const { signatures = [] } = reflector.factoryMethod(found, method)!;
    const named = this.#namedResult(origin, signatures, predicted);
    if (named) return named;
    if (!isLastOverload(predicted, signatures)) return undefined;
    const owner = isClass(target) ? classes.origins.of(target) : undefined;
    const holder = owner
      ? this.#exported(owner, (target as Class).name)
      : this.#imports.nameOf(origin, '*', moduleName(origin));
    return `Result<typeof ${holder}, ${quoted(method)}>`;
  }

  /** The compiler cannot infer from some generic overloads, such as Fastify's, so there the type is named. */
  #namedResult(origin: Origin, signatures: readonly Signature[], predicted: Type): string | undefined {
    const main = predicted.kind === 'declared' && predicted.id === '&' ? predicted.parts![0]! : predicted;
    const isNamed =
      signatures.length > 1 && main.kind === 'declared' && this.#linker.reflector.exportsType(origin, main);
    return isNamed ? this.#imports.nameOf(origin, main.name, main.name) : undefined;
  }

  #exported(origin: Origin, className: string): string {
    const [first = 'default', ...nested] = origin.path;
    return [this.#imports.nameOf(origin, first, first === 'default' ? className : first), ...nested].join('.');
  }

  /** For a bean that no module of the user's makes, such as a twin of a Java class. */
  #describe(type: Type): string {
    switch (type.kind) {
      case 'string':
      case 'number':
      case 'boolean':
      case 'bigint':
        return type.kind;
      case 'array':
        return `${this.#describe(type.element)}[]`;
      case 'set':
        return `Set<${this.#describe(type.element)}>`;
      case 'map':
        return `Map<${this.#describe(type.key)}, ${this.#describe(type.value)}>`;
      case 'record':
        return `Record<string, ${this.#describe(type.value)}>`;
      case 'class':
      case 'declared':
        return this.#describeClass(this.#linker.reflector.classOf(type));
      default:
        return 'unknown';
    }
  }

  #describeClass(Class: Class | undefined): string {
    if (!Class) return 'unknown';
    if ([Date, URL, RegExp, Buffer].some((each) => each === Class)) return Class.name;
    const { classes, reflector } = this.#linker;
    const origin = classes.origins.of(Class);
    if (origin) return reflector.hasDeclarations(origin) ? this.#instanceOf(Class, origin) : 'unknown';
    const type = reflector.typeOfClass(Class);
    const own = OWN_TYPES.find((name) => reflector.fits(type, libraryType(name, [])) === 'yes');
    return own ? `beanwire.${own}` : 'unknown';
  }
}

function moduleName({ specifier }: Origin): string {
  return basename(specifier).replace(/^node:|\..*/g, '');
}

function typeOfBean(name: string): string {
  return `Declared[${quoted(name)}]`;
}

/** The compiler infers from the last overload, which need not be the one that is called. */
function isLastOverload(predicted: Type, signatures: readonly Signature[] = []): boolean {
  if (signatures.length <= 1 || signatures.every(({ returns }) => isOpen(returns))) return true;
  return !isOpen(commonType([predicted, signatures.at(-1)!.returns]));
}
