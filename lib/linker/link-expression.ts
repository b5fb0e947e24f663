import { diagnosticsOf } from '../diagnostics/beans-error.js';
import { error, placed, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { looksSecret, MASK } from '../diagnostics/secrets.js';
import type { Place } from '../diagnostics/source.js';
import { namesIn, parseTemplate, type Template } from '../expression/template.js';
import type { Catalog } from './catalog.js';
import { linkReference, suggestion } from './link-reference.js';
import type { Linking } from './linking.js';
import type { ExpressionPlan, Target } from './plan.js';

export function linkExpression(
  text: string,
  { at, label, isSecret }: Target,
  linking: Linking,
): ExpressionPlan | undefined {
  const { catalog, limits, scopeObjects } = linking.environment;
  let template: Template;
  try {
    template = parseTemplate(text, limits);
  } catch (thrown) {
    const faults = diagnosticsOf(thrown).map((each) => placed(each, at));
    // The parser's message quotes the expression.
    const unquoted = [error('invalid-expression', at, { message: `the expression for ${label} cannot be parsed` })];
    linking.diagnostics.push(...(isSecret ? unquoted : faults));
    return undefined;
  }
  const names = namesIn(template);
  for (const name of names.classes) checkClass(name, at, linking);
  const beans = names.beans.flatMap(({ name, isCertain, isExplicit }) => {
    if (catalog.holderOf(name)) return { reference: linkReference({ name, at }, linking), isCertain };
    if (!isExplicit && scopeObjects.get(linking.scope)?.includes(name)) return [];
    linking.diagnostics.push(unknownName(name, isExplicit && isCertain, { at, isSecret }, catalog));
    return [];
  });
  return { kind: 'expression', template, at, beans, isSecret: isSecret || namesASecret(text) };
}

/** As `environment['db.password']` and `pool.password` do. */
function namesASecret(text: string): boolean {
  return text.split(/[^\w.-]+/).some((path) => looksSecret(path) || path.split('.').some(looksSecret));
}

function unknownName(
  name: string,
  mustBeABean: boolean,
  { at, isSecret }: Pick<Target, 'at' | 'isSecret'>,
  catalog: Catalog,
): Diagnostic {
  const hint = suggestion(name, catalog);
  // A name that is close to a bean's is a slip. Any other may be the secret itself.
  const shown = isSecret && hint === undefined ? MASK : name;
  const details = {
    message: `the expression names "${shown}", but no bean is named so`,
    subject: shown,
    hint: hint ?? 'that is right only if the scope supplies it',
  };
  return mustBeABean ? error('missing-bean', at, details) : warning('unknown-expression-name', at, details);
}

function checkClass(name: string, at: Place | undefined, { environment, diagnostics }: Linking): void {
  if (environment.ignoresUnknownClasses) return;
  try {
    environment.classes.find(name, at?.source.file);
  } catch (thrown) {
    diagnostics.push(...diagnosticsOf(thrown).map((each) => placed(each, at)));
  }
}
