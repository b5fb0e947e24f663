import { diagnosticsOf } from '../../diagnostics/beans-error.js';
import { error, placed, warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { looksSecret, MASK } from '../../diagnostics/secrets.js';
import type { Place } from '../../diagnostics/source.js';
import { LITERAL_KEYS } from '../../environment/literal-keys.js';
import { namesIn, parseTemplate, type Template } from '../../expression/template.js';
import type { Catalog } from '../catalog/catalog.js';
import { linkReference, suggestion } from './link-reference.js';
import type { Linking } from '../linking.js';
import type { ExpressionPlan, Target } from '../plan.js';

const AS_IT_IS = `to take a value as it is, list its key in the property ${LITERAL_KEYS}`;

/** `isInSecret` says that the expression came with a secret's value, so that each word of it is a part of the secret. */
export function linkExpression(
  text: string,
  { at, label, isSecret }: Target,
  linking: Linking,
  isInSecret = false,
): ExpressionPlan | undefined {
  const { catalog, limits, scopeObjects } = linking.environment;
  let template: Template;
  try {
    template = parseTemplate(text, limits);
  } catch (thrown) {
    const faults = diagnosticsOf(thrown).map((each) => placed(each, at));
    // The parser's message quotes the expression.
    const unquoted = {
      message: `the expression for ${label} cannot be parsed`,
      hint: isInSecret ? AS_IT_IS : undefined,
    };
    linking.diagnostics.push(...(isSecret ? [error('invalid-expression', at, unquoted)] : faults));
    return undefined;
  }
  if (isInSecret && template.parts.some((part) => typeof part === 'string' && /[a-z\d]$/i.test(part))) {
    const message = `the secret for ${label} holds #{…}, which is evaluated, so the bean gets another value`;
    linking.diagnostics.push(warning('expression-in-secret', at, { message, hint: AS_IT_IS }));
  }
  const names = namesIn(template);
  for (const name of names.classes) {
    const faults = faultsOfClass(name, at, linking);
    const unnamed = { message: `the expression for ${label} names a class that cannot be used`, hint: AS_IT_IS };
    linking.diagnostics.push(...(isInSecret ? faults.map(({ code }) => error(code, at, unnamed)) : faults));
  }
  const beans = names.beans.flatMap(({ name, isCertain, isExplicit }) => {
    if (catalog.holderOf(name)) return { reference: linkReference({ name, at }, linking), isCertain };
    if (!isExplicit && scopeObjects.get(linking.scope)?.includes(name)) return [];
    linking.diagnostics.push(unknownName(name, isExplicit && isCertain, { at, isSecret, isInSecret }, catalog));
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
  { at, isSecret, isInSecret }: Pick<Target, 'at' | 'isSecret'> & { isInSecret: boolean },
  catalog: Catalog,
): Diagnostic {
  const hint = isInSecret ? AS_IT_IS : suggestion(name, catalog);
  // A name that is close to a bean's is a slip. Any other may be the secret itself.
  const shown = isInSecret || (isSecret && hint === undefined) ? MASK : name;
  const details = {
    message: `the expression names "${shown}", but no bean is named so`,
    subject: shown,
    hint: hint ?? 'that is right only if the scope supplies it',
  };
  return mustBeABean ? error('missing-bean', at, details) : warning('unknown-expression-name', at, details);
}

function faultsOfClass(name: string, at: Place | undefined, { environment }: Linking): Diagnostic[] {
  try {
    if (!environment.ignoresUnknownClasses) environment.classes.find(name, at?.source.file);
    return [];
  } catch (thrown) {
    return diagnosticsOf(thrown).map((each) => placed(each, at));
  }
}
