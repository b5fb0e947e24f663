// Finds all that configuration classes lead to: property files, scans and imports. It defines no `@Bean` yet.
import {
  allOf,
  ancestry,
  annotationsOn,
  failure,
  hasMethod,
  isClass,
  membersOf,
  oneOf,
  ownAnnotations,
  sortByOrder,
  type Annotation,
  type Class,
  type Place,
  type ScanOptions,
} from '../../../extension.js';
import { holds } from '../conditions.js';
import * as D from '../decorators.js';
import type { AnnotatedElement, ImportBeanDefinitionRegistrar, ImportSelector } from '../options.js';
import type { Reading } from '../reading.js';
import type { Registrar } from '../registrar.js';
import { scan } from '../scan/scan.js';
import { PropertySourceAdder } from './property-sources.js';

export interface ConfigurationClass {
  readonly type: Class;
  /** Absent for a class that is only imported, until it is registered. */
  beanName: string | undefined;
  /** Undefined stands for the application itself. */
  readonly importers: (ConfigurationClass | undefined)[];
  readonly files: { readonly location: string; readonly at: Place | undefined }[];
  readonly registrars: { readonly registrar: ImportBeanDefinitionRegistrar; readonly importer: AnnotatedElement }[];
}

/** One `@Import` under way. */
interface Importing {
  readonly configuration: ConfigurationClass;
  readonly importer: AnnotatedElement;
  /** The selectors that led here, since they may select each other. */
  readonly selectors: readonly unknown[];
}

export class ConfigurationParser {
  readonly #reading: Reading;
  readonly #registrar: Registrar;
  readonly #propertySources: PropertySourceAdder;
  readonly #known = new Map<Class, ConfigurationClass | undefined>();
  readonly #seenNames = new Set<string>();
  readonly #deferred: { bean: ImportSelector; order: number | undefined; importing: Importing }[] = [];
  /** Each class comes after those that it scans for and imports. */
  readonly #parsed: ConfigurationClass[] = [];
  /** Classes that are beans already, and so need no definition when they are imported. */
  readonly #beanNames = new Map<Class, string>();

  constructor(reading: Reading, registrar: Registrar) {
    this.#reading = reading;
    this.#registrar = registrar;
    this.#propertySources = new PropertySourceAdder(reading);
  }

  /** Reads the classes of the beans that are new since the last call, then what deferred selectors give. */
  async parseBeans(): Promise<ConfigurationClass[]> {
    await this.#parseNamed(this.#reading.context.registry.getBeanDefinitionNames());
    return this.parseClasses([]);
  }

  /** Reads classes as if the application imported them. */
  async parseClasses(classes: readonly Class[]): Promise<ConfigurationClass[]> {
    for (const type of classes) await this.#parse(type, undefined);
    await this.#selectDeferred();
    return this.#parsed.splice(0);
  }

  async #selectDeferred(): Promise<void> {
    while (this.#deferred.length > 0) {
      for (const { bean, importing } of sortByOrder(this.#deferred.splice(0))) await this.#select(bean, importing);
    }
  }

  async #parseNamed(names: readonly string[]): Promise<void> {
    const found = [];
    for (const name of names.filter((each) => !this.#seenNames.has(each))) {
      this.#seenNames.add(name);
      const type = this.#reading.classes.constructedClass(name);
      if (!type || this.#beanNames.has(type)) continue;
      this.#beanNames.set(type, name);
      const known = this.#known.get(type);
      if (known) {
        known.beanName = name;
        known.importers.push(undefined);
      } else if (this.#isConfiguration(type, name)) {
        found.push({ bean: undefined, type, order: orderOf(type) });
      }
    }
    for (const { type } of sortByOrder(found)) await this.#parse(type, undefined);
  }

  #isConfiguration(type: Class, name: string): boolean {
    const annotations = annotationsOn(type);
    return (
      [D.Import, D.ImportResource, D.PropertySource, D.ComponentScan].some(({ key }) =>
        annotations.some((each) => each.key === key),
      ) ||
      (this.#registrar.owns(name) && oneOf(annotations, D.Conditional) !== undefined) ||
      membersOf(type).some((member) => oneOf(member.annotations, D.Bean))
    );
  }

  async #parse(type: Class, importer: ConfigurationClass | undefined): Promise<void> {
    if (this.#known.has(type)) {
      this.#known.get(type)?.importers.push(importer);
      return;
    }
    const reading = this.#reading;
    const beanName = this.#beanNames.get(type);
    this.#known.set(type, undefined);
    // What the registrar has admitted has been asked about already.
    const isAdmitted = beanName !== undefined && this.#registrar.owns(beanName);
    const isWanted =
      isAdmitted || (await holds(reading.element(type, ownAnnotations(type), beanName), ['parse'], reading));
    if (!isWanted) return;

    const importers = [beanName === undefined ? importer : undefined];
    const configuration = { type, beanName, importers, files: [], registrars: [] };
    this.#known.set(type, configuration);
    for (const owner of ancestry(type)) {
      const annotations = ownAnnotations(owner);
      if (annotations.length > 0) await this.#follow(configuration, reading.element(owner, annotations, beanName));
    }
    this.#parsed.push(configuration);
  }

  async #follow(configuration: ConfigurationClass, element: AnnotatedElement): Promise<void> {
    const reading = this.#reading;
    const { annotations, at } = element;
    for (const { args } of allOf(annotations, D.PropertySource)) {
      await reading.attempt('@PropertySource', at, () => this.#propertySources.add(args[0], args[1], at));
    }
    const scans = allOf(annotations, D.ComponentScan);
    // As in Spring, what a scan finds cannot be taken back, so the later conditions are asked before it too.
    if (scans.length > 0 && (await holds(element, ['register'], reading))) {
      for (const each of scans) {
        const request = { scan: scanOptionsOf(each), at, isTrusted: true };
        await this.#parseNamed(await scan(request, this.#registrar, reading, configuration.type));
      }
    }
    const imports = allOf(annotations, D.Import).flatMap(({ args }) => args);
    await this.#import(imports, { configuration, importer: element, selectors: [] });
    for (const location of allOf(annotations, D.ImportResource).flatMap(({ args }) => args)) {
      configuration.files.push({ location, at });
    }
  }

  async #import(imports: readonly unknown[], importing: Importing): Promise<void> {
    const reading = this.#reading;
    const { configuration, importer, selectors } = importing;
    for (const given of imports.filter((each) => !selectors.includes(each))) {
      await reading.attempt(`an import of ${importer.class.name}`, importer.at, async () => {
        const item = typeof given === 'string' ? await reading.classes.findClass(given, importer.at) : given;
        const does = (method: string): boolean => hasMethod(isClass(item) ? item.prototype : item, method);
        const helper = <T>(): T => (isClass(item) ? reading.calls.createHelper<T>(item) : (item as T));
        if (does('selectImports')) {
          const bean = helper<ImportSelector>();
          const further = { ...importing, selectors: [...selectors, given] };
          const order = isClass(item) ? orderOf(item) : undefined;
          if (bean.isDeferred) this.#deferred.push({ bean, order, importing: further });
          else await this.#select(bean, further);
        } else if (does('registerBeanDefinitions')) {
          configuration.registrars.push({ registrar: helper(), importer });
        } else if (isClass(item)) {
          await this.#parse(item, configuration);
        } else {
          throw failure('invalid-decorator', undefined, {
            message: `${importer.class.name} imports something that is neither a class, a selector nor a registrar`,
            hint: 'a class is undefined while a circular import is loading it',
          });
        }
      });
    }
  }

  async #select(selector: ImportSelector, importing: Importing): Promise<void> {
    const { importer } = importing;
    await this.#reading.attempt(`${selector.constructor.name}.selectImports()`, importer.at, async () =>
      this.#import([...(await selector.selectImports(importer, this.#reading.context))], importing),
    );
  }
}

function orderOf(type: Class): number | undefined {
  return oneOf(annotationsOn(type), D.Order)?.args[0];
}

function scanOptionsOf({ args }: Annotation<string[] | [ScanOptions]>): ScanOptions {
  const options = typeof args[0] === 'object' ? args[0] : { basePackages: args as string[] };
  return options.basePackages?.length ? options : { ...options, basePackages: '.' };
}
