// Adds to a context's registry the beans that Java code declares, as Spring's scanners and configuration parser would.
import { DECORATOR_PROCESSOR, type ComponentRequest } from '../../../../core/definitions/components.js';
import type { BeanSpec } from '../../../../core/definitions/document.js';
import { toDefinition } from '../../../../core/definitions/normalize.js';
import type { BeanDefinitionRegistry } from '../../../../core/definitions/registry.js';
import type { Diagnostic } from '../../../../core/diagnostics/diagnostic.js';
import type { Place } from '../../../../core/diagnostics/source.js';
import type { Environment } from '../../../../core/environment/environment.js';
import { localName, namespaceOf } from '../../../../core/formats/foreign.js';
import type { Loader } from '../../../../core/loader/definition-loader.js';
import {
  argumentsOf,
  codeOf,
  simpleNameOf,
  type JavaAnnotation,
  type JavaClass,
  type JavaDeclaration,
  type JavaMethodDeclaration,
} from '../../../java/declarations.js';
import type { JavaSources } from '../../../java/java-sources.js';
import type { JavaContext } from '../contexts/context.js';
import { filesAt } from '../contexts/resolve-context.js';
import {
  filesIn,
  packagesNamedBy,
  scanComponents,
  scanOf,
  type JavaScan,
  type JavaScanFilter,
} from './component-scan.js';
import { implementationsOf, mappersIn, repositoriesIn } from './data-interfaces.js';
import { namesOfBeanMethod } from './java-names.js';
import { annotationNamesOf, componentNameOf, statedNameOf } from './stereotypes.js';

export interface JavaBean {
  readonly name: string;
  readonly kind: 'component' | 'method' | 'repository' | 'mapper';
  /** For a `@Bean` method, the class that declares it. */
  readonly class: JavaClass;
  readonly method?: JavaMethodDeclaration;
  /** It has `@Profile` or a condition, or its configuration class has. */
  readonly isConditional: boolean;
}

/** What a context holds besides the definitions of its files. */
export interface ContextContent {
  /** By their names in the registry. Of two with one name, the later has a number after it there. */
  readonly beans: ReadonlyMap<string, JavaBean>;
  /** Whether `@Autowired` and its like count. */
  readonly usesAnnotations: boolean;
  /** The locations that `@PropertySource` names. */
  readonly propertyFiles: readonly string[];
  /** What may register further beans, in words. */
  readonly unknownSuppliers: ReadonlySet<string>;
  readonly faults: readonly Diagnostic[];
}

export interface LoadingParts {
  readonly registry: BeanDefinitionRegistry;
  readonly environment: Environment;
  readonly loader: Loader;
}

/** Reads the context's files into the registry, and defines its beans from Java there. */
export async function loadJavaContext(context: JavaContext, parts: LoadingParts): Promise<ContextContent> {
  const reader = new JavaBeanReader(context, parts);
  await reader.read();
  return reader;
}

class JavaBeanReader implements ContextContent {
  readonly beans = new Map<string, JavaBean>();
  readonly propertyFiles: string[] = [];
  readonly unknownSuppliers = new Set<string>();
  readonly faults: Diagnostic[] = [];
  readonly #context: JavaContext;
  readonly #parts: LoadingParts;
  readonly #java: JavaSources;
  /** The scans, elements, definitions, classes and methods that have been looked at. */
  readonly #done = new Set<object>();
  readonly #defined = new Set<JavaClass | JavaMethodDeclaration>();

  constructor(context: JavaContext, parts: LoadingParts) {
    this.#context = context;
    this.#parts = parts;
    this.#java = context.classPath.java;
  }

  get usesAnnotations(): boolean {
    const { classes, packages } = this.#context;
    return classes.length + packages.length > 0 || this.#parts.registry.containsBeanDefinition(DECORATOR_PROCESSOR);
  }

  /** A scan may find a configuration class, which may import a file, which may ask for a scan. */
  async read(): Promise<void> {
    const { files, classes, packages } = this.#context;
    await this.#load(files, undefined);
    for (const type of classes) this.#addClass(type);
    if (packages.length > 0) this.#scan({ packages });
    for (let before = -1; before < this.#done.size;) {
      before = this.#done.size;
      this.#readRequests();
      await this.#readDefinitions();
    }
  }

  async #load(files: readonly string[], at: Place | undefined): Promise<void> {
    const { loader } = this.#parts;
    for (const file of files) if (!loader.files.includes(file)) await loader.loadFile(file, at);
  }

  #isNew(thing: object): boolean {
    return !this.#done.has(thing) && Boolean(this.#done.add(thing));
  }

  #readRequests(): void {
    const { componentRequests, unhandledElements } = this.#parts.registry;
    for (const { scan } of componentRequests.filter((each) => this.#isNew(each)) as ComponentRequest[]) {
      if (scan?.nameGenerator) this.unknownSuppliers.add('the name generator of a scan');
      const [includeFilters, excludeFilters] = [scan?.includeFilters, scan?.excludeFilters] as JavaScanFilter[][];
      if (scan) this.#scan({ ...scan, packages: [scan.basePackages ?? []].flat(), includeFilters, excludeFilters });
    }
    for (const element of unhandledElements.filter((each) => this.#isNew(each))) {
      const { 'base-package': base, annotation } = element.attributes ?? {};
      if (typeof base !== 'string') continue;
      if (localName(element) === 'repositories') this.#addRepositories([base]);
      else if (namespaceOf(element)?.includes('mybatis')) this.#addMappers([base], annotation?.toString());
    }
  }

  async #readDefinitions(): Promise<void> {
    for (const [name, definition] of [...this.#parts.registry.definitions]) {
      if (typeof definition.class !== 'string' || definition.abstract || definition.factoryMethod) continue;
      if (definition.class.endsWith('MapperScannerConfigurer') && this.#isNew(definition)) {
        const [base, mark] = ['basePackage', 'annotationClass'].map((key) => {
          const value = definition.properties.find((each) => each.name === key)?.value;
          return value?.kind === 'text' ? value.text.trim() : undefined;
        });
        if (base) this.#addMappers([base], mark);
      }
      const type = this.usesAnnotations ? this.#java.find(definition.class) : undefined;
      if (type && !type.isLibrary && this.#isNew(type)) await this.#readConfiguration(type, name);
    }
  }

  async #readConfiguration(type: JavaClass, beanName: string): Promise<void> {
    const java = this.#java;
    const owners = new Set(java.lineageOf(type).classes);
    for (const owner of owners) {
      for (const annotation of owner.annotations.values()) {
        const own = java.find(java.resolve(annotation.name, owner));
        if (own && !own.isLibrary) owners.add(own);
        else await this.#readAnnotation(annotation, owner);
      }
      for (const method of owner.methods.filter(({ annotations }) => annotations.has('Bean'))) {
        const [name, ...aliases] = namesOfBeanMethod(method, owner, java);
        const isConditional = hasCondition(type) || hasCondition(method);
        const spec = { factoryBean: beanName, factoryMethod: method.name };
        this.#define({ name: name!, kind: 'method', class: owner, method, isConditional }, spec);
        const { registry } = this.#parts;
        for (const alias of aliases)
          if (!registry.isBeanNameInUse(alias)) registry.registerAlias(name!, alias, method.at);
      }
    }
    const file = annotationNamesOf(type, java).has('Component') && java.files.at(type.at.source.file);
    for (const nested of file ? java.files.classesOf(file) : []) {
      const isMember = nested.name === `${type.name}$${simpleNameOf(nested.name)}` && nested.kind === 'class';
      if (isMember && annotationNamesOf(nested, java).has('Component')) this.#addClass(nested);
    }
  }

  async #readAnnotation(annotation: JavaAnnotation, owner: JavaClass): Promise<void> {
    const java = this.#java;
    const name = simpleNameOf(annotation.name);
    const values = argumentsOf(annotation, 'value', 'locations');
    const packages = (): string[] => packagesNamedBy(annotation, owner, java);
    const classesAmong = (key: string): string[] =>
      argumentsOf(annotation, key).flatMap((each) => (each.kind === 'class' ? java.resolve(each.name, owner) : []));
    switch (/^Enable\w+Repositories$/.test(name) ? 'EnableRepositories' : name) {
      case 'ComponentScans':
      case 'PropertySources':
        for (const each of values) if (each.kind === 'annotation') await this.#readAnnotation(each.annotation, owner);
        return;
      case 'ComponentScan':
        return this.#scan(scanOf(annotation, owner, java));
      case 'SpringBootApplication':
        this.#scan({ packages: packages() });
        this.#addRepositories([owner.packageName]);
        return this.#addMappers([owner.packageName], 'Mapper');
      case 'EnableRepositories':
        return this.#addRepositories(packages());
      case 'MapperScan':
        return this.#addMappers(packages(), classesAmong('annotationClass')[0]);
      case 'PropertySource':
        return void this.propertyFiles.push(...values.flatMap((each) => java.textOf(each, owner) ?? []));
      case 'ImportResource':
        for (const each of values) {
          const location = this.#parts.environment.resolvePlaceholders(
            java.textOf(each, owner) ?? `\${${codeOf(each)}}`,
          );
          await this.#load(filesAt(location, this.#context.classPath, each.at, this.faults), each.at);
        }
        return;
      case 'Import':
      case 'EnableConfigurationProperties':
        for (const imported of classesAmong('value')) {
          const type = java.find(imported);
          if (type && !type.isLibrary) this.#addClass(type, 'component', statedNameOf(type, java) ?? type.name);
          else this.unknownSuppliers.add(`the imported ${simpleNameOf(imported)}`);
        }
        return;
      default:
        if (/^Enable|Scan$/.test(name)) this.unknownSuppliers.add(`@${name}`);
    }
  }

  #scan(scan: JavaScan): void {
    const onDoubt = ({ expression }: JavaScanFilter): unknown => this.unknownSuppliers.add(`the filter ${expression}`);
    const packages = this.#packagesIn(scan.packages);
    for (const type of scanComponents({ ...scan, packages }, this.#java, (filter) => void onDoubt(filter)))
      this.#addClass(type);
  }

  /** A package that has no sources here may have components in a jar. */
  #packagesIn(lists: readonly string[]): string[] {
    const packages = lists.flatMap(
      (list) => this.#parts.environment.resolvePlaceholders(list).match(/[^\s,;]+/g) ?? [''],
    );
    for (const each of packages)
      if (filesIn(each, this.#java).length === 0) this.unknownSuppliers.add(`the scan of ${each}`);
    return packages;
  }

  #addRepositories(packages: readonly string[]): void {
    for (const type of repositoriesIn(this.#packagesIn(packages), this.#java)) {
      this.#addClass(type, 'repository');
      for (const implementation of implementationsOf(type, this.#java)) this.#addClass(implementation);
    }
  }

  #addMappers(packages: readonly string[], mark: string | undefined): void {
    for (const type of mappersIn(this.#packagesIn(packages), mark, this.#java)) this.#addClass(type, 'mapper');
  }

  #addClass(type: JavaClass, kind: JavaBean['kind'] = 'component', name = componentNameOf(type, this.#java)): void {
    this.#define({ name, kind, class: type, isConditional: hasCondition(type) }, { class: type.name });
  }

  /** As in Spring, a definition in a file outranks one from Java. */
  #define(bean: JavaBean, spec: BeanSpec): void {
    const { registry } = this.#parts;
    const declaration = bean.method ?? bean.class;
    const hasRival = this.beans.has(bean.name);
    if (this.#defined.has(declaration) || (!hasRival && registry.isBeanNameInUse(bean.name))) return;
    const name = hasRival ? `${bean.name}#${this.beans.size}` : bean.name;
    this.#defined.add(declaration);
    this.beans.set(name, bean);
    registry.add(name, toDefinition(spec, declaration.at));
  }
}

function hasCondition({ annotations }: JavaDeclaration): boolean {
  return [...annotations.keys()].some((name) => /^(Profile$|Conditional)/.test(name));
}
