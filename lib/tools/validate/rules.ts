import { partsOf } from '../../assembly/extensions.js';
import { diagnosticsOf, messageOf } from '../../core/diagnostics/beans-error.js';
import { error, warning, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../analysis.js';
import { inspect } from '../analysis/inspection.js';
import type { Rule, RuleFinding } from './rule.js';
import { capturedScope } from './rules/captured-scope.js';
import { faultyAdvice } from './rules/faulty-advice.js';
import { fragileCycle } from './rules/fragile-cycle.js';
import { hiddenBean } from './rules/hidden-bean.js';
import { hiddenValue } from './rules/hidden-value.js';
import { negatedProfiles } from './rules/negated-profiles.js';
import { overriddenBean } from './rules/overridden-bean.js';
import { plainPassword } from './rules/plain-password.js';
import { proxyCycle } from './rules/proxy-cycle.js';
import { uncalledDestroy } from './rules/uncalled-destroy.js';
import { undeclaredMembers } from './rules/undeclared-members.js';
import { unknownMembers } from './rules/unknown-members.js';
import { unmarkedReference } from './rules/unmarked-reference.js';
import { unprovenAutowiring } from './rules/unproven-autowiring.js';
import { unrelatedVariable } from './rules/unrelated-variable.js';
import { unsetField } from './rules/unset-field.js';

/** What the linker does not find, since it does not stop a bean from being linked. */
const RULES: readonly ((analysis: Analysis) => Iterable<Diagnostic> | Promise<Iterable<Diagnostic>>)[] = [
  faultyAdvice,
  unknownMembers,
  undeclaredMembers,
  unsetField,
  capturedScope,
  overriddenBean,
  hiddenBean,
  fragileCycle,
  proxyCycle,
  unprovenAutowiring,
  hiddenValue,
  unrelatedVariable,
  negatedProfiles,
  plainPassword,
  uncalledDestroy,
  unmarkedReference,
];

export async function applyRules(analysis: Analysis, usersRules: readonly Rule[] = []): Promise<Diagnostic[]> {
  const findings: Diagnostic[] = [];
  for (const rule of RULES) for (const finding of await rule(analysis)) findings.push(finding);
  const ofExtensions = await partsOf('rules', analysis).catch((thrown: unknown) => {
    findings.push(...diagnosticsOf(thrown));
    return [];
  });
  const inspection = await inspect(analysis);
  const calls = [
    ...ofExtensions.map((rule) => ({ rule, call: () => rule(inspection) })),
    ...usersRules.map((rule) => ({ rule, call: () => rule(analysis) })),
  ];
  for (const { rule, call } of calls) {
    try {
      for (const finding of await call()) findings.push(toDiagnostic(finding, analysis));
    } catch (thrown) {
      const name = rule?.name ? `the rule ${rule.name}` : 'a rule';
      findings.push(error('rule-failed', undefined, { message: `${name} failed: ${messageOf(thrown)}` }));
    }
  }
  return findings;
}

function toDiagnostic(finding: RuleFinding & Partial<Diagnostic>, { linker }: Analysis): Diagnostic {
  const { bean, property, at: given, code, message, hint, severity = 'warning', ...rest } = finding;
  if (typeof code !== 'string' || typeof message !== 'string') throw new Error('a finding needs a code and a message');
  if (!['error', 'warning', 'note'].includes(severity)) throw new Error('a severity is error, warning or note');
  const definition = bean === undefined ? undefined : linker.catalog.definitionOf(bean);
  const at = given ?? definition?.properties.find(({ name }) => name === property)?.at ?? definition?.at;
  return { ...warning(code, at, { message, hint, subject: bean }), ...rest, severity };
}
