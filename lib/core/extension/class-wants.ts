// What a class asks of the container by itself, in the document format, and its way into the linker's terms.
import { callMember, setMember, type DecoratedMember } from '../classes/decorators/members.js';
import type { Type } from '../classes/types/type.js';
import type { ApplicationContext } from '../context/application-context.js';
import type { Definition, Value } from '../definitions/definition.js';
import type { ArgumentSpec, ValueSpec } from '../definitions/document.js';
import { toDefinition, toValue } from '../definitions/normalize.js';
import { TextRewriter, type Rewrite } from '../definitions/text-rewriter.js';
import { isError, placed, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Place } from '../diagnostics/source.js';
import type { ClassWiring, Injection } from '../linker/beans/class-wiring.js';
import type { CallbackPlan } from '../linker/plan.js';

export interface ClassWants {
  /** Where the class is written. */
  readonly at: Place | undefined;
  readonly autowiresConstructor: boolean;
  /** By index, for the constructor's parameters that a definition gives no argument. */
  readonly args: readonly ArgumentSpec[];
  /** In the order in which they are made. */
  readonly injections: readonly WantedInjection[];
  /** Methods that are to give a bean at each call. With no `bean`, it is the one of their return type. */
  readonly lookups: readonly (PlacedMember & { readonly bean: string | undefined })[];
  /** Properties that must be set. */
  readonly required: readonly { readonly name: string; readonly at: Place | undefined }[];
  readonly initializers: readonly PlacedMember[];
  readonly destroyers: readonly PlacedMember[];
  /** Reported for each bean of the class. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface PlacedMember {
  readonly member: DecoratedMember;
  readonly at: Place | undefined;
}

/** A field to set, or a method to call. A definition that sets the member's property takes its place. */
export interface WantedInjection extends PlacedMember {
  /** It is left out, and not given nothing, where an optional bean is missing. */
  readonly isOptional: boolean;
  /** One for a field, and one for each parameter of a method. */
  readonly targets: readonly WantedValue[];
}

export interface WantedValue {
  readonly name: string | undefined;
  /** For messages, as in `field "pool"`. */
  readonly label: string;
  readonly type: Type;
  /** Its placeholders are resolved as those of the definitions are. */
  readonly value: ValueSpec;
}

/** @internal */
export function toClassWiring(wants: ClassWants, context: ApplicationContext): ClassWiring {
  const diagnostics = [...wants.diagnostics];
  const areSound = (values: readonly ValueSpec[], at: Place | undefined): boolean => {
    const faults = values.flatMap((value) => context.registry.check({ properties: { value } }, at)).filter(isError);
    diagnostics.push(...faults.map((each) => placed(each, at)));
    return faults.length === 0;
  };
  const args = wants.args.filter(({ $value }) => areSound([$value], wants.at));
  const injections = wants.injections.filter(({ targets, at }) =>
    areSound(
      targets.map(({ value }) => value),
      at,
    ),
  );
  return {
    autowiresConstructor: wants.autowiresConstructor,
    args: toDefinition({ args }, wants.at).args,
    injections: injections.map(toInjection),
    lookups: wants.lookups.map(({ member, bean = '', at }) => ({ kind: 'lookup', method: member.name, bean, at })),
    required: wants.required,
    initializers: wants.initializers.map(toCallback),
    destroyers: wants.destroyers.map(toCallback),
    diagnostics,
    resolve: (value, faults) => resolved(value, faults, context),
  };
}

function toInjection({ member, at, isOptional, targets }: WantedInjection): Injection {
  const isMethod = member.kind === 'method';
  return {
    member: member.name,
    label: isMethod ? `method ${member.name}()` : `field "${member.name}"`,
    property: member.property ?? member.name,
    at,
    isOptional,
    targets: targets.map((target) => ({ ...target, value: toValue(target.value, at) })),
    inject: isMethod
      ? (bean, values) => callMember(member, bean, values)
      : (bean, [value]) => setMember(member, bean, value),
  };
}

function toCallback({ member, at }: PlacedMember): CallbackPlan {
  return { member: member.name, at, call: (bean) => callMember(member, bean) };
}

/** By whatever has resolved the placeholders of the definitions. Until then, by the environment. */
function resolved(value: Value, diagnostics: Diagnostic[], context: ApplicationContext): Value {
  const { registry, environment, resourceLoader } = context;
  const fromEnvironment: Rewrite = (text) => environment.resolveText(text);
  let holder: Definition = { ...toDefinition({}), properties: [{ name: 'value', value, at: value.at }] };
  for (const rewrite of registry.rewrites.length > 0 ? registry.rewrites : [fromEnvironment]) {
    const rewriter = new TextRewriter(rewrite, resourceLoader.limits);
    holder = rewriter.definition(holder);
    diagnostics.push(...rewriter.diagnostics);
    for (const text of rewriter.failedTexts.keys()) registry.markUnresolved(text);
  }
  return holder.properties[0]!.value;
}
