import { diagnosticsOf } from '../diagnostics/beans-error.js';
import { error, placed, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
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
    linking.diagnostics.push(unknownName(name, isExplicit && isCertain, at, catalog));
    return [];
  });
  return { kind: 'expression', template, at, beans };
}

function unknownName(name: string, mustBeABean: boolean, at: Place | undefined, catalog: Catalog): Diagnostic {
  const details = {
    message: `the expression names "${name}", but no bean is named so`,
    subject: name,
    hint: suggestion(name, catalog) ?? 'that is right only if the scope supplies it',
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
