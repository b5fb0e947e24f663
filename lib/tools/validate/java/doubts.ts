// What may give a context beans that the model does not have.
import { namespaceOf } from '../../../core/formats/foreign.js';
import type { JavaSources } from '../../java/java-sources.js';
import { endsReading } from '../verdict/skipped-checks.js';
import type { ContextAnalysis } from './analyze-context.js';

const LIBRARY_REGISTRAR = /(?<!Mapper)ScannerConfigurer$|(Registry|BeanFactory)PostProcessor$|Registrar$/;
const REGISTRAR =
  /(BeanDefinitionRegist(ryPostProcessor|rar)|BeanFactoryPostProcessor|ImportSelector|BeanFactoryAware|ApplicationContextAware)$/;
const REGISTERS =
  /\b(register(Singleton|BeanDefinition|Bean|Alias|ResolvableDependency)|selectImports|loadBeanDefinitions|scan)\s*\(/;
/** Their elements define no bean for others to name, beyond the one with their `id`. */
const SUPPLIES_NOTHING = /^http:\/\/www\.springframework\.org\/schema\/(aop|cache|context|jdbc|jee|lang|task|tx|util)$/;

export interface Doubts {
  /** In words, the first thing that may define a bean of any name. */
  readonly aboutNames: string | undefined;
  /** The same for a bean of one of the project's own types. */
  readonly aboutTypes: string | undefined;
}

export function doubtsAbout({ context, content, analysis, parent }: ContextAnalysis): Doubts {
  const { registry, describedElements, diagnostics } = analysis;
  const inherited = parent && doubtsAbout(parent);
  const classes = Array.from(registry.definitions.values(), (definition) => String(definition.class));
  const registrar = classes.find((name) => registersBeans(name, context.classPath.java));
  const element = registry.unhandledElements.find(
    (each) => !describedElements.has(each) && !SUPPLIES_NOTHING.test(namespaceOf(each) ?? ''),
  );
  const unread = [...content.faults, ...diagnostics].find(
    (each) =>
      endsReading(each) ||
      (each.code !== 'missing-bean' && /<(\w+:)?import\b|@ImportResource/.test(each.excerpt?.text ?? '')),
  );
  const [supplier] = content.unknownSuppliers;
  const ofOwnTypes = [...content.unknownSuppliers].find((each) => !/^@Enable(?!Feign|Dubbo)/.test(each));
  return {
    aboutNames:
      context.doubt ??
      registrar ??
      supplier ??
      (element && `<${element.$element}>`) ??
      (unread && 'a file that was not read') ??
      inherited?.aboutNames,
    aboutTypes: registrar ?? ofOwnTypes ?? (unread && 'a file that was not read') ?? inherited?.aboutTypes,
  };
}

function registersBeans(name: string, java: JavaSources): boolean {
  const type = java.find(name);
  if (!type || type.isLibrary) return LIBRARY_REGISTRAR.test(name);
  const { classes, unknownInterfaces, unknownSuperclass = '' } = java.lineageOf(type);
  const ofLibraries = [...classes.filter(({ isLibrary }) => isLibrary).map((each) => each.name), unknownSuperclass];
  if (ofLibraries.some((each) => /Scanner\w*$/.test(each))) return true;
  const isCalled = [...classes.map((each) => each.name), ...unknownInterfaces].some((each) => REGISTRAR.test(each));
  return isCalled && classes.some(({ at, isLibrary }) => !isLibrary && REGISTERS.test(at.source.text));
}
