// Looks for a bean for each `@Autowired`, `@Inject` and `@Resource` whose type is the project's own.
import type { Definition } from '../../../core/definitions/definition.js';
import { valuesOf } from '../../../core/definitions/walk.js';
import { error, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Catalog } from '../../../core/linker/catalog/catalog.js';
import { missingBean } from '../../../core/linker/values/link-reference.js';
import { argumentsOf, type JavaClass, type JavaDeclaration } from '../../java/declarations.js';
import type { JavaSources } from '../../java/java-sources.js';
import {
  injectedConstructorOf,
  memberInjectionsOf,
  parameterInjectionsOf,
  type JavaInjection,
} from '../../project/java/beans/injection-points.js';
import type { JavaBean } from '../../project/java/beans/java-beans.js';
import { elementsWithin } from '../../project/java/contexts/outline.js';
import type { JavaBeanTypes } from './bean-types.js';

/** An injection that its context cannot fill, as far as the context is known. */
export interface Unfilled {
  readonly wanted: JavaClass;
  readonly finding: Diagnostic;
}

/** What Spring injects into the bean of a definition, but for what the definition gives it. */
export function injectionsOf(definition: Definition, bean: JavaBean | undefined, java: JavaSources): JavaInjection[] {
  if (bean?.method) return parameterInjectionsOf(bean.method, bean.class, java);
  const { class: name, factoryMethod, args, properties } = definition;
  const type = typeof name === 'string' && factoryMethod === undefined ? java.find(name) : undefined;
  if (type?.kind !== 'class' || type.isLibrary) return [];
  const constructor = args.length === 0 ? injectedConstructorOf(type) : undefined;
  const isSet = ({ kind, property }: JavaInjection): boolean =>
    kind === 'method' && properties.some((each) => each.name === property);
  const members = memberInjectionsOf(type, java).filter((injection) => !isSet(injection));
  return constructor ? [...parameterInjectionsOf(constructor, type, java), ...members] : members;
}

/** The types that the beans of a context and of its parents have, or may have. */
export class SuppliedTypes {
  readonly #java: JavaSources;
  /** By name, since each class path may have its own copy of a class. */
  readonly #supplied = new Set<string>();
  /** What methods return, which may be any of their subtypes. */
  readonly #returned = new Set<string>();
  readonly #qualifiers = new Set<string>();

  constructor(types: JavaBeanTypes, beans: Iterable<JavaBean>) {
    this.#java = types.java;
    for (let catalog: Catalog | undefined = types.catalog; catalog; catalog = catalog.parent) {
      for (const definition of types.definitions(catalog)) this.#addDefinition(definition, types);
      const attributes = catalog.registry.unhandledElements
        .flatMap(elementsWithin)
        .map((each) => each.attributes ?? {});
      for (const value of attributes.flatMap(Object.values)) this.#addMentioned(String(value));
    }
    for (const { class: type, method } of beans) {
      this.#addQualifier(method ?? type, type);
      // The body of a method may name the interface that its factory bean makes a proxy for.
      const isVague = method && !types.returnedBy({ method, owner: type })?.class;
      const mentioned = isVague
        ? `${method.returns?.arguments[0]?.name}.class ${method.body}`.matchAll(/([\w.]+)\.class\b|new\s+([\w.]+)/g)
        : [];
      for (const [, literal, made] of mentioned) this.#addMentioned(this.#java.resolve(literal ?? made!, type));
    }
  }

  has(wanted: JavaClass): boolean {
    return (
      this.#supplied.has(wanted.name) ||
      this.#java.lineageOf(wanted).classes.some(({ name }) => this.#returned.has(name))
    );
  }

  hasQualifier(name: string): boolean {
    return this.#qualifiers.has(name);
  }

  #addDefinition(definition: Definition, types: JavaBeanTypes): void {
    const [instance, exposed] = [types.instanceOf(definition), types.exposedBy(definition)];
    for (const type of [instance, exposed]) this.#add(type?.class);
    if (exposed?.class && !exposed.isExact) this.#returned.add(exposed.class.name);
    if (instance?.class) this.#addQualifier(instance.class, instance.class);
    for (const { value } of definition.qualifiers) if (value !== undefined) this.#qualifiers.add(String(value));
    if (exposed?.class && exposed.isExact) return;
    // A factory of a library is told by name what to make, as a proxy's interface or a mock's class.
    for (const value of valuesOf(definition)) if (value.kind === 'text') this.#addMentioned(value.text);
    const [made] =
      instance?.class?.superclass?.arguments ?? instance?.class?.interfaces.flatMap((each) => each.arguments) ?? [];
    if (made) this.#addMentioned(this.#java.resolve(made.name, instance!.class!));
  }

  #addMentioned(text: string): void {
    for (const name of text.match(/\b[a-z][\w.]*\.[A-Z][\w.$]*/g) ?? []) this.#add(this.#java.find(name));
  }

  #add(type: JavaClass | undefined): void {
    for (const { name } of type ? this.#java.lineageOf(type).classes : []) this.#supplied.add(name);
  }

  #addQualifier({ annotations }: JavaDeclaration, owner: JavaClass): void {
    for (const mark of ['Qualifier', 'Named']) {
      this.#qualifiers.add(this.#java.textOf(argumentsOf(annotations.get(mark), 'value')[0], owner) ?? '');
    }
  }
}

/** A name that no bean has is a missing bean, as in a reference. */
export function checkInjection(
  injection: JavaInjection,
  types: JavaBeanTypes,
  supplied: SuppliedTypes,
): Diagnostic | Unfilled | undefined {
  const { name, property, qualifier, isByName, isRequired, value, owner, type, at } = injection;
  const { catalog, java } = types;
  if (!isRequired || value !== undefined || /^(Optional|ObjectProvider|ObjectFactory|Provider)$/.test(type.name))
    return undefined;
  if (qualifier !== undefined && !catalog.holderOf(qualifier)) {
    // With a colon or a slash, `@Resource` names something in JNDI.
    return supplied.hasQualifier(qualifier) || /[$#]\{|[:/]/.test(qualifier)
      ? undefined
      : missingBean(qualifier, at, catalog);
  }
  const wanted = java.find(types.nameOf(type, owner) ?? '');
  if (!wanted || wanted.isLibrary) return undefined;
  const beanName = qualifier ?? (isByName && catalog.holderOf(property ?? name) ? (property ?? name) : undefined);
  if (beanName !== undefined) {
    const given = types.ofName(beanName);
    if (supplied.hasQualifier(beanName) || given.some((each) => types.fit(each, wanted.name) !== 'no'))
      return undefined;
    const message = `"${name}" takes a ${wanted.name}, but the bean "${beanName}" is a ${given[0]!.name}`;
    return error('type-mismatch', at, { message, subject: beanName });
  }
  if (supplied.has(wanted)) return undefined;
  const message = `no bean is a ${wanted.name}, which "${name}" of ${owner.name} needs`;
  const hint = 'define one, have a scan find one, or make the injection optional';
  return { wanted, finding: error('unsatisfied-dependency', at, { message, subject: wanted.name, hint }) };
}
