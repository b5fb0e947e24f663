// Decides what is set on and called on a bean once its instance is there.
import { looksTyped } from '../../classes/conversion/scalars.js';
import { describeType } from '../../classes/types/describe-type.js';
import { parsePropertyPath } from '../../classes/property-path.js';
import { ANY, UNKNOWN, type PropertyInfo, type Type } from '../../classes/types/type.js';
import type { Definition, Property } from '../../definitions/definition.js';
import { diagnosticsOf } from '../../diagnostics/beans-error.js';
import { error, placed, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/near-names.js';
import type { Place } from '../../diagnostics/source.js';
import { linkCalls } from './link-calls.js';
import { autowireProperties } from './link-autowired-properties.js';
import { declaredProperty, propertyTarget } from './properties.js';
import { linkValue, untypedValue } from '../values/link-value.js';
import type { Linking, RuntimeFacts, Subject } from '../linking.js';
import type { PropertyPlan, Wiring } from '../plan.js';

const MOST_LISTED_PROPERTIES = 8;

const NO_WIRING: Wiring = {
  injections: [],
  autowired: [],
  properties: [],
  calls: [],
  initializers: [],
  destroyers: [],
  isOpen: false,
};

export function linkWiring(
  definition: Definition,
  subject: Subject,
  linking: Linking,
  facts: RuntimeFacts = {},
): Wiring {
  const { autowire = 'no', dependencyCheck = 'none' } = definition;
  const looksAtEveryProperty = (autowire !== 'no' && autowire !== 'constructor') || dependencyCheck !== 'none';
  if (definition.properties.length + definition.calls.length === 0 && !looksAtEveryProperty) return NO_WIRING;

  const { reflector } = linking.environment;
  const autowired = looksAtEveryProperty ? autowireProperties(definition, subject.type, linking) : [];
  const properties = definition.properties.map((property) => linkProperty(property, subject, linking));
  const calls = linkCalls(definition.calls, subject, linking, facts);
  const isOpen =
    !subject.isExact &&
    (looksAtEveryProperty ||
      properties.some(({ by }) => by === 'look-up') ||
      calls.some(({ method }) => !reflector.methods(subject.type, method)));
  return { ...NO_WIRING, autowired, properties, calls, isOpen };
}

function linkProperty(property: Property, subject: Subject, linking: Linking): PropertyPlan {
  const { at } = property;
  const isPath = /[.[]/.test(property.name);
  const name = isPath ? property.name : declaredSpelling(property.name, subject.type, linking);
  const info = isPath ? undefined : findProperty(subject, name, at, linking);
  if (info && !info.isWritable) {
    const message = `property "${name}" of ${describeType(subject.type)} is read-only`;
    const hint = 'pass it to the constructor, or add a setter';
    linking.diagnostics.push(error('read-only-property', at, { message, subject: name, hint }));
  }
  // Where the property is not declared, the instance converts the value, so there is nothing to warn of yet.
  const type = isPath ? typeAtPath(property, subject, linking) : !info || info.startsWithValue ? ANY : info.type;
  const value = linkValue(property.value, propertyTarget(name, type, at), linking, name);
  const needsInstance = !info || (info.type.kind === 'unknown' && info.setter === undefined);
  return needsInstance
    ? { name, at, value, by: 'look-up', setter: undefined, ifUntyped: type === ANY ? doubtAbout(property) : undefined }
    : declaredProperty(name, at, value, info);
}

/** As in Spring, `DataSource` means the property `dataSource`, where the class has only that. */
function declaredSpelling(name: string, type: Type, { environment: { reflector } }: Linking): string {
  if (!/^[A-Z]/.test(name) || reflector.property(type, name)) return name;
  const lowered = name[0]!.toLowerCase() + name.slice(1);
  return reflector.property(type, lowered) ? lowered : name;
}

function doubtAbout({ name, value, at }: Property): Diagnostic | undefined {
  if (value.kind !== 'text' || !looksTyped(value.text)) return undefined;
  const target = propertyTarget(name, UNKNOWN, value.at ?? at);
  const isSecret = target.isSecret || !!value.origin?.placeholders.some((use) => use.isSecret);
  return untypedValue(value.text, { ...target, isSecret });
}

function findProperty(
  subject: Subject,
  name: string,
  at: Place | undefined,
  linking: Linking,
): PropertyInfo | undefined {
  const { reflector } = linking.environment;
  const { type, isExact } = subject;
  const info = reflector.property(type, name);
  if (!info && isExact && reflector.knowsAllProperties(type)) {
    linking.diagnostics.push(
      error('unknown-property', at, {
        message: `${describeType(type)} has no property "${name}"`,
        subject: name,
        hint: didYouMean(name, reflector.propertyNames(type)) ?? listOfProperties(reflector.propertyNames(type)),
      }),
    );
  }
  return info;
}

/** Follows `address.city` or `tags[0]` as far as declarations go. */
function typeAtPath({ name, at }: Property, subject: Subject, linking: Linking): Type {
  try {
    const type = parsePropertyPath(name).reduce((owner, step, index): Type => {
      if (step.kind === 'property') {
        const isExact = subject.isExact && index === 0;
        return findProperty({ type: owner, isExact }, step.name, at, linking)?.type ?? UNKNOWN;
      }
      if (owner.kind === 'array' || owner.kind === 'set') return owner.element;
      return owner.kind === 'map' || owner.kind === 'record' ? owner.value : UNKNOWN;
    }, subject.type);
    return type.kind === 'unknown' ? ANY : type;
  } catch (thrown) {
    linking.diagnostics.push(...diagnosticsOf(thrown).map((each) => placed(each, at)));
    return ANY;
  }
}

function listOfProperties(names: readonly string[]): string {
  const isListable = names.length > 0 && names.length <= MOST_LISTED_PROPERTIES;
  return isListable ? `it has ${names.join(', ')}` : 'give the class a field or a setter for it';
}
