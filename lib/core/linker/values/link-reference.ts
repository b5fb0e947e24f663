import type { PlacedName } from '../../definitions/definition.js';
import { error, locationOf, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { renderLocation } from '../../diagnostics/render.js';
import type { Place } from '../../diagnostics/source.js';
import { isFactoryReference, withoutFactoryPrefix } from '../bean-name.js';
import type { Catalog } from '../catalog/catalog.js';
import type { Linking } from '../linking.js';
import { reference, type Reference } from '../plan.js';

/** Checks that the name leads to a bean that can be built. */
export function linkReference({ name, at }: PlacedName, linking: Linking, toParent = false): Reference {
  const { catalog } = linking.environment;
  const fault = catalog.registry.isUnresolved(name) ? undefined : faultOf(name, at, catalog, toParent);
  if (fault) linking.diagnostics.push(fault);
  return reference(name, at, toParent);
}

export function missingBean(name: string, at: Place | undefined, catalog: Catalog): Diagnostic {
  const written = withoutFactoryPrefix(name);
  const beanName = catalog.beanName(name);
  const viaAlias = beanName === written ? '' : `, which the alias "${written}" stands for`;
  return error('missing-bean', at, {
    message: `no bean is named "${beanName}"${viaAlias}`,
    subject: written,
    hint: suggestion(beanName, catalog),
  });
}

export function abstractBean(name: string, at: Place | undefined, definedAt: Place | undefined): Diagnostic {
  return error('abstract-bean', at, {
    message: `"${name}" is abstract, so it cannot be built`,
    subject: name,
    related: definedAt && [{ message: 'it is defined here', at: definedAt }],
    hint: 'an abstract bean is only a template: refer to a bean that has it as its parent',
  });
}

export function notAFactory(name: string, at: Place | undefined): Diagnostic {
  const beanName = withoutFactoryPrefix(name);
  return error('not-a-factory', at, {
    message: `"${name}" asks for a factory bean, but "${beanName}" is not one`,
    subject: beanName,
    hint: 'leave out the "&"; a factory bean has both getObject() and getObjectType()',
  });
}

function faultOf(name: string, at: Place | undefined, local: Catalog, toParent: boolean): Diagnostic | undefined {
  const catalog = toParent ? local.parent : local;
  if (!catalog) {
    const message = `"${name}" is to come from the parent context, but there is none`;
    return error('missing-parent-context', at, { message, subject: name, hint: 'give the context a `parent`' });
  }
  const definition = catalog.definitionOf(name);
  if (!definition && !catalog.holderOf(name)) return missingBean(name, at, catalog);
  if (definition?.abstract) return abstractBean(name, at, definition.at);
  if (!isFactoryReference(name)) return undefined;
  const { instance, product } = catalog.typesOf(name);
  return !product && instance.kind === 'class' && !definition?.factoryMethod ? notAFactory(name, at) : undefined;
}

export function suggestion(name: string, catalog: Catalog): string | undefined {
  const leftOut = catalog.registry.conditionOutcomes.find((each) => each.name === name && !each.holds);
  if (leftOut) {
    const where = leftOut.at ? ` (${renderLocation(locationOf(leftOut.at))})` : '';
    return `a condition left it out${where}: ${leftOut.reasons.join('; ')}`;
  }
  const nearest = catalog.nearestName(name);
  if (nearest === undefined) return undefined;
  const { file, line } = locationOf(catalog.definitionOf(nearest)?.at);
  return `did you mean "${nearest}"${file === undefined ? '' : ` (${renderLocation({ file, line: line! })})`}?`;
}
