import type { Definition, PlacedName } from '../../definitions/definition.js';
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { looksSecret } from '../../diagnostics/secrets.js';
import type { Linking, Subject } from '../linking.js';
import { NOTHING, type InjectionPlan, type Wiring } from '../plan.js';
import { linkValue } from '../values/link-value.js';
import type { ClassWiring } from './class-wiring.js';

/** Adds what the class asks for to what the definition does. */
export function withClassWiring(wiring: Wiring, definition: Definition, subject: Subject, linking: Linking): Wiring {
  const { classWiring, reflector } = linking.environment;
  if (!classWiring) return wiring;
  const type = reflector.classOf(subject.type);
  const own = type && classWiring(type);
  // What a factory makes may be of a class that asks for more.
  const open = subject.isExact ? wiring : { ...wiring, isOpen: true };
  return own ? joined(open, own, definition, linking) : open;
}

function joined(wiring: Wiring, own: ClassWiring, definition: Definition, linking: Linking): Wiring {
  const { initializers, destroyers } = own;
  const given = new Set<string | undefined>(definition.properties.map(({ name }) => name));
  const wanted = own.injections.filter(({ property }) => !given.has(property));
  const injections = wanted.map(({ property, targets, ...plan }): InjectionPlan => {
    const asked = targets.map(({ name, label, type, value }) => {
      const written = own.resolve(value, linking.diagnostics);
      return { name, label, type, written, isSecret: name !== undefined && looksSecret(name), at: plan.at };
    });
    return { ...plan, asked, values: asked.map((target) => linkValue(target.written, target, linking, target.name)) };
  });

  for (const { name } of wiring.autowired) given.add(name);
  for (const [index, { property, isOptional }] of wanted.entries()) {
    if (!isOptional || !injections[index]!.values.includes(NOTHING)) given.add(property);
  }
  const unset = own.required.filter(({ name }) => !given.has(name));
  linking.diagnostics.push(...own.diagnostics, ...unset.map((property) => notSet(property, definition)));
  return { ...wiring, injections, initializers, destroyers };
}

function notSet({ name, at }: PlacedName, definition: Definition): Diagnostic {
  return error('unsatisfied-dependency', definition.at ?? at, {
    message: `property "${name}" is required, but the definition does not set it`,
    subject: name,
    related: at && [{ message: 'the class requires it here', at }],
  });
}
