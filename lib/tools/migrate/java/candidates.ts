// Which beans fit a Java type. The sources tell it for the project's classes, and the names for a library's.
import type { Definition } from '../../../core/definitions/definition.js';
import { simpleNameOf, type JavaClass, type JavaType } from '../../java/declarations.js';
import type { JavaSources } from '../../java/java-sources.js';
import type { ProjectBean, ProjectBeans } from '../beans/declared-beans.js';
import type { ContextBeans, JavaOrigin } from './context-beans.js';

interface BeanType {
  /** Its class and all above it, as far as they are known. */
  readonly names: ReadonlySet<string>;
  /** The simple names that it gives its supertypes as arguments. */
  readonly typeArguments: ReadonlySet<string>;
}

/** Each of Spring's interfaces, to how the names of its classes end. */
const IMPLEMENTATIONS: Readonly<Record<string, RegExp>> = {
  PlatformTransactionManager: /TransactionManager$/,
  JdbcTemplate: /^JdbcTemplate$/,
  JdbcOperations: /^JdbcTemplate$/,
  NamedParameterJdbcOperations: /^NamedParameterJdbcTemplate$/,
  DataSource: /DataSource(Proxy)?$|^EmbeddedDatabase/,
  TaskExecutor: /Executor$/,
};

export class Candidates {
  readonly #declared: ProjectBeans;
  readonly #contexts: readonly ContextBeans[];
  readonly #java: JavaSources;
  readonly #types = new Map<ProjectBean, BeanType>();

  constructor(declared: ProjectBeans, contexts: readonly ContextBeans[], java: JavaSources) {
    this.#declared = declared;
    this.#contexts = contexts;
    this.#java = java;
    for (const bean of declared.declarations) {
      const { abstract, autowireCandidate } = bean.definition;
      if (!abstract && autowireCandidate !== false) this.#types.set(bean, this.#typeOf(bean));
    }
  }

  contextOf({ file }: ProjectBean): ContextBeans | undefined {
    return this.#contexts.find(({ files }) => files.has(file!));
  }

  originOf(bean: ProjectBean): JavaOrigin | undefined {
    return this.contextOf(bean)?.origins.get(bean.entry);
  }

  /** Of the context and of those above it. `owner` is the class in which the type is written. */
  fitting(type: JavaType, owner: JavaClass, context: ContextBeans): ProjectBean[] {
    const wanted = this.#java.resolve(type.name, owner);
    const simpleName = simpleNameOf(wanted);
    const isOwn = this.#isOwn(wanted);
    const ending = Object.hasOwn(IMPLEMENTATIONS, simpleName) ? IMPLEMENTATIONS[simpleName] : undefined;
    const isLike = (name: string): boolean =>
      !this.#isOwn(name) && (ending?.test(simpleNameOf(name)) ?? simpleNameOf(name).endsWith(simpleName));
    const fits = [...this.#types].filter(
      ([bean, { names }]) =>
        (names.has(wanted) || (!isOwn && [...names].some(isLike))) && this.#isVisible(bean, context),
    );
    const typeArguments = type.arguments.filter(({ name }) => this.#java.find(this.#java.resolve(name, owner)));
    const exact = fits.filter(([, each]) =>
      typeArguments.every(({ name }) => each.typeArguments.has(simpleNameOf(name))),
    );
    return (exact.length > 0 ? exact : fits).map(([bean]) => bean);
  }

  /** Whether it could be of any type, as a look-up or a library's factory could. */
  isOfLibrary(bean: ProjectBean): boolean {
    return ![...(this.#types.get(bean)?.names ?? [])].some((name) => this.#isOwn(name));
  }

  /** The class of the project whose annotations count for what a definition makes. */
  classOf(definition: Definition, origin?: JavaOrigin): JavaClass | undefined {
    const { type, owner } = this.#madeBy(definition, origin);
    const found = type && this.#java.find(owner ? this.#java.resolve(type.name, owner) : type.name);
    return found?.isLibrary ? undefined : found;
  }

  #isOwn(name: string): boolean {
    const found = this.#java.find(name);
    return found !== undefined && !found.isLibrary;
  }

  #isVisible(bean: ProjectBean, context: ContextBeans | undefined): boolean {
    if (!context) return false;
    if (context.files.has(bean.file!) || context.shared.has(bean.name)) return true;
    return !context.renamed.has(bean.name) && this.#isVisible(bean, context.parent);
  }

  #madeBy(written: Definition, origin: JavaOrigin | undefined): { type?: JavaType | undefined; owner?: JavaClass } {
    const named = (name: string): JavaType => ({ name, arguments: [], dimensions: 0 });
    if (origin)
      return origin.method ? { type: origin.method.returns, owner: origin.class } : { type: named(origin.class.name) };
    const { class: className, factoryBean, factoryMethod } = this.#declared.merged(written).at(-1)!;
    const holder = factoryBean ? this.#declared.named(factoryBean).at(-1)?.definition.class : className;
    if (typeof holder !== 'string') return {};
    const source = factoryMethod ? this.#java.find(holder) : undefined;
    for (const owner of source ? this.#java.lineageOf(source).classes : []) {
      const method = owner.methods.find(({ name }) => name === factoryMethod);
      if (method) return { type: method.returns, owner };
    }
    return factoryBean ? {} : { type: named(holder) };
  }

  #typeOf(bean: ProjectBean): BeanType {
    const java = this.#java;
    const { type, owner } = this.#madeBy(bean.definition, this.originOf(bean));
    if (!type) return { names: new Set(), typeArguments: new Set() };
    let name = owner ? java.resolve(type.name, owner) : type.name;
    const lineageOf = (each: string): ReturnType<JavaSources['lineageOf']> | undefined =>
      java.find(each) && java.lineageOf(java.find(each)!);
    const isFactory = lineageOf(name)?.unknownInterfaces.some((each) => each.endsWith('FactoryBean'));
    for (const each of isFactory ? lineageOf(name)!.classes : []) {
      const product = each.methods.find((method) => method.name === 'getObject')?.returns;
      if (product) name = java.resolve(product.name, each);
    }
    const { classes = [], unknownSuperclass = [], unknownInterfaces = [] } = lineageOf(name) ?? {};
    const supertypes = [
      type,
      ...classes.flatMap(({ superclass, interfaces }) => [superclass ?? [], interfaces].flat()),
    ];
    const own = classes.length > 0 ? classes.map((each) => each.name) : name.replace(/(Factory)?(FactoryBean)$/, '$1');
    return {
      names: new Set([own, unknownSuperclass, unknownInterfaces].flat()),
      typeArguments: new Set(supertypes.flatMap((each) => each.arguments.map((part) => simpleNameOf(part.name)))),
    };
  }
}
