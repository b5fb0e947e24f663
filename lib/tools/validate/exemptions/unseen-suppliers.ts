import { ancestry, codeOf } from '../../../core/classes/values.js';
import { DECORATOR_PROCESSOR } from '../../../core/definitions/components.js';
import type { ForeignElement } from '../../../core/definitions/document.js';
import type { Analysis } from '../../analysis.js';
import { localName, namespaceOf } from '../../../core/formats/foreign.js';
import { softened, type Adjustment } from './exemption.js';

const MENDED_BY_A_NEW_BEAN = ['missing-bean', 'unsatisfied-dependency'];
const MENDED_BY_CODE = [...MENDED_BY_A_NEW_BEAN, 'invalid-override', 'missing-class', 'unknown-scope'];

/** Spring's elements that define no bean for others to name, beyond the one with their `id`. */
const SUPPLIES_NOTHING = /^(aop|cache|jdbc|jee|lang|task|util|tx:(advice|annotation))\b/;
const SPRING_SCHEMAS = 'http://www.springframework.org/schema/';
const JAVA_REGISTRAR = /(ScannerConfigurer|(Registry|BeanFactory)PostProcessor|Registrar)$/;
const REGISTERS = /\bregister(Singleton|BeanDefinition|Bean|Alias|Scope)\s*\(/;

/** Where something that a check cannot run may define beans, one that is missing is only suspect. */
export function unseenSuppliers(analysis: Analysis): Adjustment {
  if (!analysis.diagnostics.some(({ code }) => MENDED_BY_CODE.includes(code))) return (finding) => finding;
  const code = registeringBean(analysis) ?? analysis.codeNotRun.map((each) => `code that is not run (${each})`)[0];
  const supplier = scan(analysis) ?? unknownElement(analysis) ?? unreadImport(analysis) ?? code;
  return (finding) => {
    if (supplier !== undefined && MENDED_BY_A_NEW_BEAN.includes(finding.code)) {
      const isNamed = finding.code === 'missing-bean';
      const advice = isNamed ? `; if it does, say so with --known-bean ${finding.subject}` : '';
      return softened(finding, `${supplier} may supply it${advice}`);
    }
    if (code === undefined || !MENDED_BY_CODE.includes(finding.code)) return finding;
    return softened(finding, `${code} may supply it`);
  };
}

function scan({ registry, classesWereUsed }: Analysis): string | undefined {
  if (classesWereUsed) return undefined;
  if (registry.componentRequests.length > 0) return 'the scan';
  return registry.containsBeanDefinition(DECORATOR_PROCESSOR) ? 'an annotated class' : undefined;
}

function unknownElement({ registry, describedElements }: Analysis): string | undefined {
  const maySupply = (element: ForeignElement): boolean =>
    !describedElements.has(element) &&
    !SUPPLIES_NOTHING.test(`${namespaceOf(element)?.replace(SPRING_SCHEMAS, '')}:${localName(element)}`);
  const element = registry.unhandledElements.find(maySupply);
  return element && `<${element.$element}>`;
}

/** One whose location waits for a value, or whose pattern may match in a library. */
function unreadImport({ diagnostics }: Analysis): string | undefined {
  const isUnread = diagnostics.some(({ code, severity, excerpt }) =>
    code === 'missing-resource'
      ? severity === 'warning'
      : code === 'unresolved-placeholder' && /\bimport|\bresource\s*=/.test(excerpt?.text ?? ''),
  );
  return isUnread ? 'an import that was not read' : undefined;
}

function registeringBean({
  registry,
  linker,
  factory,
  classesWereUsed,
  postProcessorsNotRun,
}: Analysis): string | undefined {
  const { catalog } = linker;
  const registers = (name: string): boolean => {
    const named = catalog.definitionOf(name)?.class;
    if (!classesWereUsed) return typeof named === 'string' && JAVA_REGISTRAR.test(named);
    const type = catalog.typesOf(name).instance;
    if (type.kind !== 'class' || factory.containsSingleton(name)) return false;
    if (typeof named === 'string' && named.startsWith('org.springframework.')) return false;
    return ancestry(type.class).some((Class) => REGISTERS.test(codeOf(Class)));
  };
  const notRun = classesWereUsed ? postProcessorsNotRun[0] : undefined;
  const name = notRun ?? registry.getBeanDefinitionNames().find(registers);
  return name === undefined ? undefined : `the bean "${name}", whose code is not run,`;
}
