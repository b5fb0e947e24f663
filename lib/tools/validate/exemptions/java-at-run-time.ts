import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { SINGLETON, type BeanPlan } from '../../../core/linker/plan.js';
import type { Analysis } from '../../analysis.js';
import { sourceOf } from '../../project/source-of.js';
import { softened, type Circumstances, type Adjustment } from './exemption.js';

/** What Spring's web contexts register by themselves. */
const WEB_BEANS = ['servletContext', 'servletConfig', 'contextParameters', 'contextAttributes'];
const BEFORE_EXPRESSIONS = /spring-beans(-2\.\d)?\.dtd|spring-beans-2\.\d\.xsd/;

/** By code, the doubts that hold whatever the finding is about. */
const DOUBTS: Readonly<Record<string, string>> = {
  'bean-failed': 'the classes, a scope or a deployment may supply what it lacks here',
  'expression-failed': 'the classes, a scope or a deployment may supply what it lacks here',
  'invalid-location': 'that is right only if code or a server supplies the protocol',
  'invalid-override': 'that is right only if the build or another file mends it',
  'placeholder-cycle': 'that is right only if the build fills it in, as Maven does, or a deployment has the key',
  'unhandled-element': 'only Spring can start it, and it is checked only as far as its namespace is described',
  'unknown-scope': 'code that is not loaded may register it',
};

/** Handlers, scopes, protocols and the class path come with the code, so without the code their lack proves nothing. */
export function javaAtRunTime(analysis: Analysis, circumstances: Circumstances): Adjustment {
  return (finding) => {
    if (analysis.classesWereUsed) {
      if (finding.code !== 'unhandled-element') return finding;
      return { ...finding, severity: 'warning', hint: `a start refuses it: ${finding.hint}` };
    }
    const doubt = DOUBTS[finding.code] ?? doubtOf(finding, analysis, circumstances);
    return doubt ? softened(finding, doubt) : finding;
  };
}

function doubtOf(finding: Diagnostic, { registry, linker }: Analysis, { hasClasspath }: Circumstances): string | false {
  const { code, subject = '', path = [], related = [], excerpt, file = '' } = finding;
  const planOf = (name = ''): BeanPlan | undefined =>
    registry.containsBeanDefinition(name) ? linker.plan(name) : undefined;
  const hasUnknownScope = (name?: string): boolean => !linker.scopeNames.has(planOf(name)?.scope ?? SINGLETON);
  const holder = planOf(path.at(-1));

  switch (code) {
    case 'invalid-encoding':
      return file.endsWith('.properties') && 'Java reads it as ISO-8859-1, which garbles these characters';
    case 'missing-bean':
      return WEB_BEANS.includes(subject) && "Spring's web contexts supply it";
    case 'missing-class':
      return (holder?.definition.lazyInit || holder?.scope !== SINGLETON) && 'if it is a template, make it abstract';
    case 'parent-cycle':
      return registry.definition(subject)?.parent === subject && 'that is right only if a parent context has this name';
    case 'import-cycle':
      return (
        !hasClasspath && /classpath\*?:/.test(excerpt?.text ?? '') && 'the class path is a guess: pass --classpath'
      );
    case 'invalid-expression':
      if (BEFORE_EXPRESSIONS.test(sourceOf(file)?.text ?? ''))
        return 'the file names a schema of before Spring 3, where it is plain text';
      return hasUnknownScope(holder?.name) && "the bean's scope may have a syntax of its own";
    case 'circular-reference':
      return related.some(({ message }) => hasUnknownScope(message.split('"')[1])) && 'a scope may hand out a proxy';
    default:
      return false;
  }
}
