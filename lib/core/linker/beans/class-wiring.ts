// What a class asks for by itself, as with decorators. It counts for every instance, whichever definition makes it.
import type { Type } from '../../classes/type.js';
import type { Argument, Definition, PlacedName, Value } from '../../definitions/definition.js';
import type { Class } from '../../definitions/document.js';
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { looksSecret } from '../../diagnostics/secrets.js';
import { linkValue } from '../values/link-value.js';
import type { Subject } from './link-wiring.js';
import type { Linking } from '../linking.js';
import { NOTHING, type CallbackPlan, type InjectionPlan, type Wiring } from '../plan.js';

export type ClassWiringSource = (type: Class) => ClassWiring | undefined;

export interface ClassWiring {
  readonly autowiresConstructor: boolean;
  /** By index, for the constructor's parameters that the definition gives no argument. */
  readonly args: readonly Argument[];
  readonly injections: readonly Injection[];
  /** Properties that must be set. */
  readonly required: readonly PlacedName[];
  readonly initializers: readonly CallbackPlan[];
  readonly destroyers: readonly CallbackPlan[];
  readonly diagnostics: readonly Diagnostic[];
  /** Resolves the placeholders in one of the values above, which is asked only for those that are used. */
  resolve(value: Value, diagnostics: Diagnostic[]): Value;
}

export interface Injection extends Omit<InjectionPlan, 'values'> {
  /** A definition that sets this property takes the injection's place. */
  readonly property: string | undefined;
  readonly targets: readonly InjectionTarget[];
}

export interface InjectionTarget {
  readonly name: string | undefined;
  readonly label: string;
  readonly type: Type;
  readonly value: Value;
}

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
    const values = targets.map(({ name, label, type, value }) => {
      const target = { type, label, isSecret: name !== undefined && looksSecret(name), at: plan.at };
      return linkValue(own.resolve(value, linking.diagnostics), target, linking, name);
    });
    return { ...plan, values };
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
