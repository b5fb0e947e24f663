import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../../analysis.js';
import type { Adjustment } from './exemption.js';

/** What fails where a lenient configurer has left a placeholder standing. */
const CONSEQUENCES = [
  'invalid-expression',
  'invalid-location',
  'missing-bean',
  'missing-resource',
  'type-mismatch',
  'unknown-class',
  'unknown-method',
  'unknown-scope',
];

/** CI seldom has production's values, so a placeholder without one is a warning, and so is all that follows from it. */
export function deploymentValues(analysis: Analysis): Adjustment {
  const unseen = unseenConfigurer(analysis);
  const lacking = (finding: Diagnostic): Diagnostic =>
    unseen === undefined
      ? { ...finding, severity: 'warning' }
      : { ...finding, severity: 'note', hint: `the configurer "${unseen}" may have it, but was not run` };

  return (finding) => {
    if (finding.code === 'unresolved-placeholder') return lacking(finding);
    const key = CONSEQUENCES.includes(finding.code) ? /\$\{([^${}:]+)\}/.exec(finding.message)?.[1] : undefined;
    if (key === undefined) return finding;
    const message = `no property is named "${key}", so ${finding.message}`;
    const hint = `define it, or pass --set ${key}=…`;
    return lacking({ ...finding, code: 'unresolved-placeholder', subject: key, message, hint });
  };
}

/** A Java subclass of a configurer is known only by its name. */
function unseenConfigurer({
  registry,
  factory,
  linker,
  classesWereUsed,
  postProcessorsNotRun,
}: Analysis): string | undefined {
  return (classesWereUsed ? postProcessorsNotRun : registry.getBeanDefinitionNames()).find((name) => {
    const definition = linker.catalog.definitionOf(name);
    const className = typeof definition?.class === 'function' ? definition.class.name : (definition?.class ?? '');
    const isConfigurer = /(Placeholder|Propert(y|ies))\w*Configurer$/i.test(className) && !/Override/.test(className);
    return isConfigurer && !definition?.abstract && !factory.containsSingleton(name);
  });
}
