// Writes out the beans that Java declares, by scans and by configuration classes, so that the new classes stay plain.
import type { BeanSpec, Entry, ForeignElement } from '../../../core/definitions/document.js';
import { locate, placeOf } from '../../../core/definitions/places.js';
import { note, warning } from '../../../core/diagnostics/diagnostic.js';
import type { Place } from '../../../core/diagnostics/source.js';
import { childElements, localName, namespaceOf } from '../../../core/formats/foreign.js';
import type { FlatDocument } from '../../convert/documents/flatten.js';
import {
  argumentsOf,
  codeOf,
  simpleNameOf,
  type JavaAnnotation,
  type JavaClass,
  type JavaDeclaration,
  type JavaMethodDeclaration,
} from '../../java/declarations.js';
import type { JavaSources } from '../../java/java-sources.js';
import {
  filesIn,
  packagesNamedBy,
  scanComponents,
  scanOf,
  type JavaScan,
} from '../../project/java/beans/component-scan.js';
import { implementationsOf, mappersIn, repositoriesIn } from '../../project/java/beans/data-interfaces.js';
import { namesOfBeanMethod } from '../../project/java/beans/java-names.js';
import { annotationNamesOf, componentNameOf, statedNameOf } from '../../project/java/beans/stereotypes.js';
import { attributeOf, isElement, isSpring, setEntries, withComment, withCommentsOf } from '../beans/document-edits.js';
import { standIn } from '../beans/stand-ins.js';
import type { Workspace } from '../workspace.js';
import { beanCallsIn, profileOf, settingsOf } from './bean-settings.js';
import type { ContextBeans } from './context-beans.js';

/** Reads the files at a location, and gives the imports that stand for them. */
export type ImportFiles = (location: string, at: Place) => Promise<Entry[]>;

const SWITCHES: Readonly<Record<string, string>> = {
  EnableTransactionManagement: 'tx:annotation-driven',
  EnableCaching: 'cache:annotation-driven',
  EnableScheduling: 'task:annotation-driven',
  EnableAsync: 'task:annotation-driven',
  EnableWebMvc: 'mvc:annotation-driven',
};

export class JavaEntries {
  readonly #context: ContextBeans;
  readonly #workspace: Workspace;
  readonly #java: JavaSources;
  readonly #importFiles: ImportFiles;
  /** Each class, to the profiles of the documents under which it has been defined. */
  readonly #defined = new Map<JavaClass, Set<string>>();
  readonly #switches = new Set<string>();
  #profile = '';

  constructor(context: ContextBeans, java: JavaSources, importFiles: ImportFiles, workspace: Workspace) {
    this.#context = context;
    this.#java = java;
    this.#importFiles = importFiles;
    this.#workspace = workspace;
  }

  /** Changes the document in place. */
  async expand(document: FlatDocument, outerProfile = ''): Promise<void> {
    const profile = document.profile ?? outerProfile;
    const entries: Entry[] = [];
    for (const entry of document.beans) {
      if ('group' in entry) await this.expand(entry.group as FlatDocument, profile);
      this.#profile = profile;
      entries.push(...(isElement(entry) ? await this.#inPlaceOf(entry) : [entry, ...(await this.#besides(entry))]));
    }
    setEntries(document, entries);
  }

  /** For a context that code starts from classes and packages. */
  async ofLauncher(classes: readonly JavaClass[], packages: readonly string[]): Promise<Entry[]> {
    this.#profile = '';
    return [...(await this.#components(classes)), ...(await this.#scan({ packages }, undefined))];
  }

  async #inPlaceOf(element: ForeignElement): Promise<Entry[]> {
    const packages = this.#packagesIn([attributeOf(element, 'base-package') ?? '']);
    if (packages.length === 0) return [element];
    if (localName(element) === 'repositories') return [element, ...(await this.#repositories(packages))];
    if (namespaceOf(element)?.includes('mybatis'))
      return [element, ...this.#mappers(packages, attributeOf(element, 'annotation'))];
    if (!isSpring(element, 'context', 'component-scan')) return [element];
    if (packages.every((each) => filesIn(each, this.#java).length === 0)) return [element];
    const filters = (name: string): JavaScan['includeFilters'] =>
      childElements(element)
        .filter((child) => localName(child) === name)
        .map((child) => ({
          type: attributeOf(child, 'type') ?? '',
          expression: attributeOf(child, 'expression') ?? '',
        }));
    const scan = {
      packages,
      useDefaultFilters: attributeOf(element, 'use-default-filters') !== 'false',
      includeFilters: filters('include-filter'),
      excludeFilters: filters('exclude-filter'),
    };
    const entries = await this.#scan(scan, placeOf(element));
    if (entries[0]) withCommentsOf(element, entries[0]);
    return entries;
  }

  /** A class that a file declares may be a configuration class, or MyBatis's scanner. */
  async #besides(entry: Entry): Promise<Entry[]> {
    const { id, class: className, properties, abstract, factoryMethod } = entry as BeanSpec;
    if (typeof className !== 'string' || abstract || factoryMethod) return [];
    const { basePackage, annotationClass } = properties ?? {};
    if (className.endsWith('.MapperScannerConfigurer') && typeof basePackage === 'string')
      return this.#mappers(this.#packagesIn([basePackage]), annotationClass as string | undefined);
    const type = this.#context.usesAnnotations ? this.#java.find(className) : undefined;
    if (!type || type.isLibrary || !this.#isNew(type)) return [];
    const name = id ?? componentNameOf(type, this.#java);
    const entries = await this.#configuredBy(type, name);
    if (entries.length > 0) Object.assign(entry, { id: name });
    return entries;
  }

  async #scan(scan: JavaScan, at: Place | undefined): Promise<Entry[]> {
    const { findings } = this.#workspace;
    const packages = this.#packagesIn(scan.packages);
    const found = scanComponents({ ...scan, packages }, this.#java, ({ expression }) => {
      const message = `the filter ${expression} of a scan cannot be decided without running it`;
      findings.push(warning('no-equivalent', at, { message, hint: 'define the beans that it would have included' }));
    });
    const entries = await this.#components(found);
    if (!entries[0]) return [];
    withComment(entries[0], `Found by scanning ${packages.join(', ')}`);
    const message = `the scan of ${packages.join(', ')} became a definition for each class that it found`;
    findings.push(note('migration-change', at, { message }));
    return entries;
  }

  async #components(types: readonly JavaClass[], nameOf = componentNameOf): Promise<Entry[]> {
    const entries: Entry[] = [];
    for (const type of types) {
      const id = nameOf(type, this.#java);
      if (this.#context.isDefined(id, type, this.#profile) || !this.#isNew(type)) continue;
      const spec = locate({ id, class: type.name, ...settingsOf(type, type, this.#java) }, type.at);
      this.#context.add(spec, { class: type });
      entries.push(...this.#underProfile(type, type, [spec, ...(await this.#configuredBy(type, id))]));
    }
    return entries;
  }

  async #configuredBy(type: JavaClass, beanName: string): Promise<Entry[]> {
    const java = this.#java;
    const entries: Entry[] = [];
    const methods = new Set<string>();
    const owners = new Set(java.lineageOf(type).classes.filter(({ isLibrary }) => !isLibrary));
    for (const owner of owners) {
      for (const annotation of owner.annotations.values()) {
        const own = java.find(java.resolve(annotation.name, owner));
        if (own && !own.isLibrary) owners.add(own);
        else entries.push(...(await this.#askedBy(annotation, owner)));
      }
      for (const method of owner.methods.filter(({ annotations }) => annotations.has('Bean'))) {
        if (!methods.has(method.name)) entries.push(...this.#beanOf(method, owner, type, beanName));
        methods.add(method.name);
      }
    }
    const nested = java.files
      .classesOf(java.files.at(type.at.source.file)!)
      .filter(({ name, kind }) => kind === 'class' && name === `${type.name}$${simpleNameOf(name)}`)
      .filter((each) => annotationNamesOf(each, java).has('Component'));
    return [...entries, ...(await this.#components(nested))];
  }

  #beanOf(method: JavaMethodDeclaration, owner: JavaClass, type: JavaClass, beanName: string): Entry[] {
    const [id = '', ...aliases] = namesOfBeanMethod(method, owner, this.#java);
    const profile = profileOf(method, owner, this.#java) ?? profileOf(owner, owner, this.#java);
    if (this.#context.isDefined(id, undefined, this.#profile)) return [];
    if (profile === undefined && this.#context.hasJavaBean(id)) return [];
    const lookupMethods = beanCallsIn(method, type, this.#java);
    const called = Object.values(lookupMethods);
    const factoryBean = called.length > 0 ? `${beanName}.${method.name}` : beanName;
    const spec = {
      id,
      ...(aliases.length > 0 && { aliases }),
      ...(method.modifiers.has('static') ? { class: owner.name } : { factoryBean }),
      factoryMethod: method.name,
      ...settingsOf(method, owner, this.#java),
    };
    this.#context.add(locate(spec, method.at), { class: owner, method });
    if (called.length === 0) return this.#underProfile(method, owner, [spec]);
    const factory = { id: factoryBean, class: type.name, autowireCandidate: false, dependsOn: called, lookupMethods };
    this.#context.add(locate(factory, method.at), { class: type });
    withComment(factory, `In ${method.name}(), a call of another @Bean method gives the container's bean.`);
    return this.#underProfile(method, owner, [factory, spec]);
  }

  async #askedBy(annotation: JavaAnnotation, owner: JavaClass): Promise<Entry[]> {
    const java = this.#java;
    const name = simpleNameOf(annotation.name);
    const values = argumentsOf(annotation, 'value', 'locations');
    const texts = (): string[] => values.map((each) => java.textOf(each, owner) ?? `\${${codeOf(each)}}`);
    const packages = (): string[] => this.#packagesIn(packagesNamedBy(annotation, owner, java));
    const entries: Entry[] = [];
    switch (/^Enable\w+Repositories$/.test(name) ? 'EnableRepositories' : name) {
      case 'ComponentScans':
      case 'PropertySources':
        for (const each of values)
          if (each.kind === 'annotation') entries.push(...(await this.#askedBy(each.annotation, owner)));
        return entries;
      case 'ComponentScan':
        return this.#scan(scanOf(annotation, owner, java), annotation.at);
      case 'SpringBootApplication':
        entries.push(...(await this.#scan({ packages: packages() }, annotation.at)));
        return [...entries, ...(await this.#repositories(packages())), ...this.#mappers(packages(), 'Mapper')];
      case 'EnableRepositories':
        return this.#repositories(packages());
      case 'MapperScan':
        return this.#mappers(packages(), undefined);
      case 'PropertySource': {
        const attributes = { location: texts().join(',') };
        return [locate({ $element: 'context:property-placeholder', attributes }, annotation.at)];
      }
      case 'ImportResource':
        for (const location of texts()) entries.push(...(await this.#importFiles(location, annotation.at)));
        return entries;
      case 'Import':
      case 'EnableConfigurationProperties': {
        const types = values.flatMap((each) => {
          const type = each.kind === 'class' ? java.find(java.resolve(each.name, owner)) : undefined;
          return type && !type.isLibrary ? type : this.#lose(`@${name}(${codeOf(each)})`, each.at);
        });
        return this.#components(types, (type) => statedNameOf(type, java) ?? componentNameOf(type, java));
      }
      default:
        if (Object.hasOwn(SWITCHES, name)) return this.#turnOn(SWITCHES[name]!, annotation.at);
        return /^Enable|Scan$/.test(name) ? this.#lose(`@${name}`, annotation.at) : [];
    }
  }

  #turnOn($element: string, at: Place): Entry[] {
    if (this.#switches.has($element)) return [];
    this.#switches.add($element);
    return [locate({ $element }, at)];
  }

  #lose(what: string, at: Place): never[] {
    const hint = 'define the beans that it registered, if they are still needed';
    this.#workspace.findings.push(warning('no-equivalent', at, { message: `${what} has no equivalent`, hint }));
    return [];
  }

  async #repositories(packages: readonly string[]): Promise<Entry[]> {
    const types = repositoriesIn(packages, this.#java);
    const implementations = types.flatMap((type) => implementationsOf(type, this.#java));
    return [...this.#standIns(types, 'Spring Data'), ...(await this.#components(implementations))];
  }

  #mappers(packages: readonly string[], mark: string | undefined): Entry[] {
    return this.#standIns(mappersIn(packages, mark, this.#java), 'MyBatis');
  }

  /** For the interfaces that a library implemented at run time. */
  #standIns(types: readonly JavaClass[], library: string): Entry[] {
    return types.flatMap((type) => {
      const id = componentNameOf(type, this.#java);
      if (this.#context.isDefined(id, type, this.#profile) || !this.#isNew(type)) return [];
      const message = `${library} implemented this interface, so its bean is a stand-in`;
      const hint = 'write a class for it on JdbcClient or a query builder, and name that in its definition';
      this.#workspace.findings.push(warning('stand-in', type.at, { message, subject: id, hint }));
      const spec = locate(standIn(id, `${type.name}, which ${library} implemented`), type.at);
      this.#context.add(spec, { class: type });
      return spec;
    });
  }

  #underProfile(declaration: JavaDeclaration, owner: JavaClass, beans: Entry[]): Entry[] {
    for (const [name, { at }] of declaration.annotations) {
      if (!name.startsWith('Conditional')) continue;
      const message = `@${name} was taken off, so its beans are always defined`;
      this.#workspace.findings.push(warning('no-equivalent', at, { message, hint: 'state the condition with "when"' }));
    }
    const profile = profileOf(declaration, owner, this.#java);
    return profile === undefined ? beans : [{ group: { profile, beans } }];
  }

  #isNew(type: JavaClass): boolean {
    const profiles = this.#defined.get(type) ?? new Set();
    if (profiles.has('') || profiles.has(this.#profile)) return false;
    this.#defined.set(type, profiles.add(this.#profile));
    return true;
  }

  #packagesIn(lists: readonly string[]): string[] {
    return lists.flatMap((list) => this.#workspace.environment.resolvePlaceholders(list).match(/[^\s,;]+/g) ?? []);
  }
}
