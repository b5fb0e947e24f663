// The Java types of a context's beans, and whether they fit where they are put.
import { findJdkType } from '../../../core/classes/types/jdk-types.js';
import type { Fit } from '../../../core/classes/types/type.js';
import type { Definition } from '../../../core/definitions/definition.js';
import { diagnosticsOf } from '../../../core/diagnostics/beans-error.js';
import type { Catalog } from '../../../core/linker/catalog/catalog.js';
import { allDefinitions } from '../../analysis/definitions.js';
import { simpleNameOf, type JavaClass, type JavaMethodDeclaration, type JavaType } from '../../java/declarations.js';
import type { JavaSources } from '../../java/java-sources.js';
import { hasTwinClass, hasUnseenSupertype } from './library-classes.js';

export interface JavaBeanType {
  readonly name: string;
  /** Absent for a class that is taken on trust. */
  readonly class: JavaClass | undefined;
  /** False for what a method returns, which may be of a subclass. */
  readonly isExact: boolean;
}

/** A method together with the class in which its types have their meaning. */
export interface OwnedMethod {
  readonly method: JavaMethodDeclaration;
  readonly owner: JavaClass;
}

/** What is put after a name for a further definition of it. */
const SUFFIX = /(#\d+| \([^()]*\))$/;
/** Without its declaration, only its name can show that a class may stand for another object. */
const MAY_BE_A_FACTORY = /Factory|Proxy|Bean$|Reference|Mock/;
const COLLECTION_FACTORY = /^org\.springframework\.beans\.factory\.config\.(List|Set|Map|Properties)FactoryBean$/;
/** A post-processor puts the script's object in its place, and gives that the properties. */
const SCRIPT_FACTORY = /ScriptFactory$/;
/** Spring's callbacks extend nothing that a setter would ask for. */
const CALLBACK = /(^|\.)(\w+Aware|InitializingBean|DisposableBean)$/;
/** Factory beans that name each other in a circle are followed this far. */
const DEEPEST_FACTORY = 10;

export class JavaBeanTypes {
  readonly catalog: Catalog;
  readonly java: JavaSources;
  readonly #rivals = new Map<string, string[]>();

  constructor(catalog: Catalog, java: JavaSources) {
    this.catalog = catalog;
    this.java = java;
    for (const name of catalog.allNames().filter((each) => SUFFIX.test(each))) {
      const base = name.replace(SUFFIX, '');
      if (!this.#rivals.get(base)?.push(name)) this.#rivals.set(base, [name]);
    }
  }

  /** Merged, with the inner beans and without the templates. */
  definitions(catalog = this.catalog): Definition[] {
    const all = allDefinitions(catalog.registry).flatMap((written) => this.merged(written, catalog) ?? []);
    return all.filter(({ abstract }) => !abstract);
  }

  /** Nothing where a parent is faulty, which linking reports. */
  merged(written: Definition, catalog = this.catalog): Definition | undefined {
    try {
      return catalog.registry.mergeInner(written);
    } catch (thrown) {
      diagnosticsOf(thrown);
      return undefined;
    }
  }

  /** One for each definition of the name, since several profiles may each have their own. */
  ofName(name: string, depth = 0): (JavaBeanType | undefined)[] {
    const beanName = this.catalog.beanName(name);
    return [beanName, ...(this.#rivals.get(beanName) ?? [])].map((each) => {
      const definition = this.catalog.definitionOf(each);
      return (
        definition && (name.startsWith('&') ? this.instanceOf(definition, depth) : this.exposedBy(definition, depth))
      );
    });
  }

  /** What the definition makes, which may be a factory bean. */
  instanceOf(definition: Definition, depth = 0): JavaBeanType | undefined {
    const { class: name, factoryMethod } = definition;
    if (SCRIPT_FACTORY.test(String(name))) return undefined;
    if (factoryMethod === undefined) {
      return typeof name === 'string' && !/[$#]\{/.test(name)
        ? { name, class: hasTwinClass(definition) ? undefined : this.java.find(name), isExact: true }
        : undefined;
    }
    const factory = this.factoryOf(definition, depth)?.class;
    const [first, ...others] = (factory ? this.methodsOf(factory) : [])
      .filter(({ method }) => method.name === factoryMethod)
      .map((each) => this.returnedBy(each));
    return others.every((each) => each?.name === first?.name) ? first : undefined;
  }

  /** What a reference to the bean gives. */
  exposedBy(definition: Definition, depth = 0): JavaBeanType | undefined {
    const instance = this.instanceOf(definition, depth);
    if (!instance || !this.mayBeFactory(instance)) return instance;
    const collection = COLLECTION_FACTORY.exec(instance.name)?.[1];
    if (collection) return { name: `java.util.${collection}`, class: undefined, isExact: true };
    const getter = instance.class && this.methodsOf(instance.class).find(({ method }) => method.name === 'getObject');
    return getter && this.returnedBy(getter);
  }

  /** The class or the bean that has the factory method. */
  factoryOf(definition: Definition, depth = 0): JavaBeanType | undefined {
    if (definition.factoryBean === undefined) return this.instanceOf({ ...definition, factoryMethod: undefined });
    const [first, ...others] = depth < DEEPEST_FACTORY ? this.ofName(definition.factoryBean, depth + 1) : [];
    return others.every((each) => each?.name === first?.name) ? first : undefined;
  }

  mayBeFactory({ name, class: type }: JavaBeanType): boolean {
    if (!type) return MAY_BE_A_FACTORY.test(simpleNameOf(name));
    if (type.isLibrary && hasUnseenSupertype(type, this.java) && MAY_BE_A_FACTORY.test(simpleNameOf(name))) return true;
    const { classes, unknownSuperclass = '', unknownInterfaces } = this.java.lineageOf(type);
    const names = [...classes.filter(({ isLibrary }) => isLibrary).map((each) => each.name), ...unknownInterfaces];
    return names.some((each) => each.endsWith('FactoryBean')) || MAY_BE_A_FACTORY.test(simpleNameOf(unknownSuperclass));
  }

  methodsOf(type: JavaClass): OwnedMethod[] {
    return this.java.lineageOf(type).classes.flatMap((owner) => owner.methods.map((method) => ({ method, owner })));
  }

  /** The full name. Nothing for an array, a type variable and `Object`, which say too little. */
  nameOf(type: JavaType, owner: JavaClass, method?: JavaMethodDeclaration): string | undefined {
    const variables = [...owner.typeVariables, ...(method?.typeVariables ?? [])];
    if (type.dimensions > 0 || variables.includes(type.name)) return undefined;
    const name = this.java.resolve(type.name, owner);
    return /^(java\.lang\.)?Object$|^[A-Z]\d?$/.test(name) ? undefined : name;
  }

  fit(bean: JavaBeanType | undefined, wantedName: string): Fit {
    if (!bean) return 'maybe';
    const wanted = this.java.find(wantedName);
    if (!bean.class) {
      if (bean.name === wantedName) return 'yes';
      // A library knows nothing of the project's types, unless it is another part of the same product.
      const isUnrelated = wanted && !wanted.isLibrary && domainOf(bean.name) !== domainOf(wanted.name);
      return isUnrelated && bean.isExact ? 'no' : 'maybe';
    }
    const { classes, unknownSuperclass, unknownInterfaces } = this.java.lineageOf(bean.class);
    if (wanted && classes.includes(wanted)) return 'yes';
    const unknown = [unknownSuperclass ?? [], unknownInterfaces].flat();
    if (unknown.some((name) => simpleNameOf(name) === simpleNameOf(wantedName))) return 'maybe';
    if (!bean.isExact) {
      const areClasses = bean.class.kind !== 'interface' && wanted?.kind === 'class';
      const isOpen = [bean.class, wanted].some((each) => each?.isLibrary && hasUnseenSupertype(each, this.java));
      return areClasses && !isOpen && !this.java.lineageOf(wanted).classes.includes(bean.class) ? 'no' : 'maybe';
    }
    const mayLeadToIt = (name: string): boolean =>
      wanted && !wanted.isLibrary
        ? domainOf(name) === domainOf(wanted.name)
        : !findJdkType(name) && !CALLBACK.test(name);
    const mayBeImplied = bean.class.kind !== 'class' && !wanted;
    return mayBeImplied || unknown.some(mayLeadToIt) || (!wanted && unknown.some(isCollection)) ? 'maybe' : 'no';
  }

  returnedBy({ method, owner }: OwnedMethod): JavaBeanType | undefined {
    const name = method.returns && this.nameOf(method.returns, owner, method);
    return name === undefined ? undefined : { name, class: this.java.find(name), isExact: false };
  }
}

export function isCollection(name: string): boolean {
  return ['list', 'set', 'map', 'properties'].includes(findJdkType(name)?.meaning ?? '');
}

/** The first two parts of a name, such as `com.acme`. */
export function domainOf(name: string): string {
  return name.split('.').slice(0, -1).slice(0, 2).join('.');
}
