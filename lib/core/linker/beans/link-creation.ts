// Decides how a bean's instance comes to be: by a constructor, a factory method or a supplier.
import type { FoundClass } from '../../classes/registry/class-registry.js';
import { describeType } from '../../classes/types/describe-type.js';
import type { Reflector } from '../../classes/reflection/reflector.js';
import { ANY, type Signature, type Type } from '../../classes/types/type.js';
import { ancestry, isClass } from '../../classes/values.js';
import type { Argument, Definition, Value } from '../../definitions/definition.js';
import type { Class } from '../../definitions/document.js';
import { givenValueOf } from '../../definitions/given.js';
import { NONE } from '../../definitions/plain-data.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { error, placed, warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/near-names.js';
import type { Place } from '../../diagnostics/source.js';
import { classOf, returnType } from '../catalog/predict-types.js';
import type { Linking, RuntimeFacts } from '../linking.js';
import type { Creation, Invocation, OverridePlan } from '../plan.js';
import { linkReference } from '../values/link-reference.js';
import { linkValue } from '../values/link-value.js';
import type { Callee } from './callee.js';
import type { ClassWiring } from './class-wiring.js';
import { linkUnmatched } from './link-arguments.js';
import { linkInvocation } from './link-invocation.js';

type ArgumentLinker = (
  label: Callee['label'],
  signatures: readonly Signature[] | undefined,
  own?: ClassWiring,
) => Invocation;

const WAYS_TO_MAKE = ['export', 'function', 'method', 'class', 'factoryBean', 'factoryMethod', 'supplier'] as const;
const NO_ARGUMENTS: Invocation = { args: NONE, bindings: NONE };

export function linkCreation(definition: Definition, linking: Linking, facts: RuntimeFacts): Creation {
  if (facts.skips === 'creation') return { kind: 'unknown', ...NO_ARGUMENTS };
  const given = givenValueOf(definition);
  if (given) return linkGiven(given, definition, linking);
  const argumentsFor: ArgumentLinker = (label, signatures, own) => {
    if (facts.skips === 'arguments') return NO_ARGUMENTS;
    const isAutowired = own?.autowiresConstructor || autowiresConstructor(definition, signatures);
    return linkInvocation(definition.args, { label, signatures, isAutowired, own, at: definition.at }, linking);
  };
  const creation =
    definition.supplier && !passesOverSupplier(definition, linking, facts)
      ? ({
          kind: 'supply',
          supplier: definition.supplier,
          ...argumentsFor(() => 'the supplier', supplierSignatures(definition, linking)),
        } as const)
      : definition.factoryBean === undefined
        ? linkFromClass(definition, argumentsFor, linking)
        : linkFromFactoryBean(definition, argumentsFor, linking, facts);
  if (creation && creation.kind !== 'construct' && definition.overrides.length > 0) {
    const message = 'methods can be overridden only on a bean that its constructor makes';
    linking.diagnostics.push(error('invalid-definition', definition.overrides[0]!.at, { message }));
  }
  return creation ?? { kind: 'unknown', ...linkUnmatched(definition.args, linking) };
}

/** Spring 1's `autodetect` means the constructor, unless that can do without arguments. */
export function autowiresConstructor({ autowire }: Definition, signatures: readonly Signature[] | undefined): boolean {
  if (autowire !== 'autodetect') return autowire === 'constructor';
  return signatures?.every(({ parameters }) => parameters.some((each) => !each.isOptional && !each.isRest)) ?? false;
}

export function unknownMethod(
  owner: string,
  name: string,
  others: readonly string[],
  at: Place | undefined,
): Diagnostic {
  return error('unknown-method', at, {
    message: `${owner} has no method "${name}"`,
    subject: name,
    hint: didYouMean(name, others),
  });
}

function linkGiven(written: Value, definition: Definition, linking: Linking): Creation {
  const { places, args, overrides, at } = definition;
  const [first, second] = WAYS_TO_MAKE.filter((key) => definition[key] !== undefined);
  const surplus = args[0] ?? overrides[0];
  if (second !== undefined || surplus) {
    const other = second === undefined ? (args[0] ? 'arguments' : 'overridden methods') : `"${second}"`;
    linking.diagnostics.push(
      error('invalid-definition', (second === undefined ? surplus!.at : places[second]) ?? at, {
        message: `a bean with "${first}" is taken as it is, so it cannot have ${other}`,
        hint: 'to call a function and take its result, use class and factory-method',
      }),
    );
  }
  const value = linkValue(written, { type: ANY, label: 'the bean', isSecret: false, at }, linking);
  return {
    kind: 'given',
    args: [value],
    bindings: [{ parameter: first!, written, value, by: undefined, isSecret: false }],
  };
}

/** A caller's arguments would be lost on a supplier that takes none, so they go to the class or the factory method. */
function passesOverSupplier(definition: Definition, { environment }: Linking, { skips }: RuntimeFacts): boolean {
  if (skips !== 'arguments' || !(definition.class ?? definition.factoryMethod)) return false;
  const signatures = environment.reflector.signaturesOf(definition.supplier!);
  return signatures?.every(({ parameters }) => parameters.length === 0) ?? false;
}

function supplierSignatures(
  { supplier, args, autowire }: Definition,
  linking: Linking,
): readonly Signature[] | undefined {
  return args.length > 0 || autowire ? linking.environment.reflector.signaturesOf(supplier!) : undefined;
}

function linkFromClass(definition: Definition, argumentsFor: ArgumentLinker, linking: Linking): Creation | undefined {
  const { environment, diagnostics } = linking;
  const { reflector } = environment;
  const found = findClass(definition, linking);
  if (!found) return undefined;
  const { factoryMethod: method, places, at } = definition;
  const type = found.value;
  const isFromCode = !environment.classes.origins.of(type) && isClass(type);
  if (isFromCode && !('beanTypes' in type) && hangsOnTypes(definition)) reflector.discover(type);

  if (method) {
    const factory = reflector.factoryMethod(found, method);
    if (factory) {
      const invocation = argumentsFor(() => `${found.name}.${method}`, factory.signatures);
      return { kind: 'static', target: factory.target, method, ...invocation };
    }
    if (environment.ignoresUnknownClasses || environment.catalog.registry.isUnresolved(method)) return undefined;
    const fault = unknownMethod(found.name, method, reflector.factoryMethodNames(found), places.factoryMethod ?? at);
    diagnostics.push({ ...fault, message: `${found.name} has no static method or export "${method}"` });
    return undefined;
  }
  if (!isClass(type)) {
    diagnostics.push(error('not-a-class', places.class ?? at, notAClass(found)));
    return undefined;
  }
  const own = environment.classWiring?.(type);
  const wanted = own?.lookups.length ? withLookups(definition.overrides, own.lookups) : definition.overrides;
  if (wanted.length === 0 && reflector.isAbstract(type)) {
    const hint = 'name a subclass, or supply its abstract methods with lookup-method';
    diagnostics.push(error('not-a-class', places.class ?? at, { message: `${type.name} is an abstract class`, hint }));
  }
  const overrides = wanted.length > 0 ? linkOverrides(wanted, reflector.typeOfClass(type), linking) : NONE;
  const isDecisive = own?.autowiresConstructor || signatureMatters(definition, type, reflector);
  const signatures = isDecisive ? reflector.constructors(type) : undefined;
  const { args, bindings, overload } = argumentsFor(() => `new ${type.name}`, signatures, own);
  return { kind: 'construct', class: type, overrides, args, bindings, overload };
}

/** Reading a constructor is the dearest part of linking, and often could change nothing. */
function signatureMatters({ args, autowire }: Definition, type: Class, reflector: Reflector): boolean {
  if (autowire || reflector.statesTypes(type)) return true;
  if (args.length === 0) return ancestry(type).some(({ length }) => length > 0);
  // In plain JavaScript only a default gives a parameter a type, and `length` counts those before the first default.
  return args.length > Reflect.get(type, 'length') || !args.every(isBareReference) || !reflector.isPlain(type);
}

function isBareReference({ value, name, type }: Argument): boolean {
  return value.kind === 'ref' && !value.method && !name && !type;
}

/** References and ready-made values need no types, so for those the source of a class given in code is not looked for. */
function hangsOnTypes({ autowire = 'no', args, properties, calls }: Definition): boolean {
  const given = [...args, ...properties, ...calls.flatMap((call) => call.args)];
  return autowire !== 'no' || given.some(({ value }) => !['ref', 'bean', 'constant'].includes(value.kind));
}

function findClass(definition: Definition, { environment, diagnostics, causes }: Linking): FoundClass | undefined {
  const { class: named, places, at } = definition;
  if (named === undefined) {
    const hint = 'give it a class, a parent that has one, or a factory bean; or make it abstract';
    diagnostics.push(error('missing-class', at, { message: 'the bean has no class', hint }));
    return undefined;
  }
  if (typeof named === 'string' && environment.catalog.registry.isUnresolved(named)) return undefined;
  try {
    return classOf(definition, environment.classes, environment.ignoresUnknownClasses ? 'lookUp' : 'find');
  } catch (thrown) {
    if (!(thrown instanceof BeansError)) throw thrown;
    if (environment.ignoresUnknownClasses) return undefined;
    diagnostics.push(...thrown.diagnostics.map((each) => placed(each, places.class ?? at)));
    if (thrown.cause !== undefined) causes.push(thrown.cause);
    return undefined;
  }
}

function linkFromFactoryBean(
  definition: Definition,
  argumentsFor: ArgumentLinker,
  linking: Linking,
  { factoryClass }: RuntimeFacts,
): Creation | undefined {
  const { catalog, reflector } = linking.environment;
  const { factoryMethod: method, places, at } = definition;
  const factory = linkReference({ name: definition.factoryBean!, at: places.factoryBean ?? at }, linking);
  if (!method) {
    const message = `the bean is to come from "${factory.name}", but names no factory method`;
    linking.diagnostics.push(error('invalid-definition', factory.at, { message, hint: 'add factory-method' }));
    return undefined;
  }
  const type = factoryClass ? reflector.typeOfClass(factoryClass) : catalog.typeOf(factory.name);
  const signatures = reflector.methods(type, method);
  if (signatures || factoryClass) {
    const invocation = argumentsFor(() => `${factory.name}.${method}`, signatures);
    return { kind: 'instance', factory, method, isOpen: false, ...invocation };
  }
  const isExact = catalog.isOfExactClass(factory.name);
  if (
    isExact &&
    type.kind === 'class' &&
    reflector.hasMethod(type, method) === 'no' &&
    !readsProperty(type, method, linking)
  ) {
    const owner = `bean "${factory.name}" (${describeType(type)})`;
    linking.diagnostics.push(unknownMethod(owner, method, reflector.methodNames(type), places.factoryMethod ?? at));
  }
  return { kind: 'instance', factory, method, isOpen: true, ...linkUnmatched(definition.args, linking) };
}

/** A file from Java says `getPool` where the JavaScript class has a plain `pool`. */
function readsProperty(type: Type, method: string, { environment: { reflector } }: Linking): boolean {
  const [, initial, rest] = /^(?:get|is)([A-Z])(.*)/.exec(method) ?? [];
  return initial !== undefined && reflector.property(type, initial.toLowerCase() + rest) !== undefined;
}

function withLookups(overrides: Definition['overrides'], lookups: Definition['overrides']): Definition['overrides'] {
  return [...overrides, ...lookups.filter(({ method }) => !overrides.some((each) => each.method === method))];
}

function linkOverrides(overrides: Definition['overrides'], type: Type, linking: Linking): OverridePlan[] {
  const { reflector } = linking.environment;
  return overrides.map((override) => {
    const { method, bean, at } = override;
    if (bean !== '') checkOverrideBean(bean, method, at, linking);
    // An abstract method is only in the source.
    if (reflector.hasMethod(type, method) === 'no' && !reflector.methods(type, method)) {
      linking.diagnostics.push(unknownMethod(describeType(type), method, reflector.methodNames(type), at));
    }
    // As in Spring, argument types count only where they have overloads to tell apart.
    const signatures = override.argTypes && reflector.methods(type, method);
    const isSole = signatures?.length === 1 && signatures[0]!.isStrict;
    const hasRival = overrides.some((other) => other !== override && other.method === method);
    return {
      ...override,
      ...(isSole && !hasRival && { argTypes: NONE }),
      returns: returnType(bean === '' ? reflector.methods(type, method) : [], 0),
    };
  });
}

/** The bean is asked for only when the method is called, so the start does not need it. */
function checkOverrideBean(name: string, method: string, at: Place | undefined, linking: Linking): void {
  const faults: Diagnostic[] = [];
  linkReference({ name, at }, { ...linking, diagnostics: faults });
  for (const { message, subject, hint } of faults) {
    linking.diagnostics.push(
      warning('failing-override', at, { message: `${method}() will fail: ${message}`, subject, hint }),
    );
  }
}

function notAClass({ name, value, exports = {} }: FoundClass): { message: string; hint: string } {
  const hint = 'name an export after "#", or call a function with factory-method';
  if (value !== undefined) return { message: `"${name}" is not a class`, hint };
  const example = Object.keys(exports).find((each) => /^[A-Z]/.test(each));
  const message = `"${name}" has no default export`;
  return { message, hint: example ? `name an export after "#", as in "${name}#${example}"` : hint };
}
