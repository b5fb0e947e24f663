// A plan holds arguments by position alone. This finds again which parameter each one went to.
import type { Signature } from '../../core/classes/type.js';
import type { Argument, Value } from '../../core/definitions/definition.js';
import { looksSecret } from '../../core/diagnostics/secrets.js';
import { classOf } from '../../core/linker/catalog/predict-types.js';
import type { ClassWiring } from '../../core/linker/beans/class-wiring.js';
import { startLinking } from '../../core/linker/beans/link-bean.js';
import { autowiresConstructor } from '../../core/linker/beans/link-creation.js';
import type { Linker } from '../../core/linker/linker.js';
import { matchArguments } from '../../core/linker/beans/match-arguments.js';
import { NOTHING, type BeanPlan, type ValuePlan } from '../../core/linker/plan.js';
import { classWiringOf } from './injections.js';

export interface Binding {
  /** The parameter's name where that is known, else the argument's index. */
  readonly name: string;
  /** Absent where autowiring fills the parameter. */
  readonly value: Value | undefined;
  readonly planned: ValuePlan;
  readonly isSecret: boolean;
}

interface Invocation {
  readonly written: readonly Argument[];
  readonly planned: readonly ValuePlan[];
  readonly signatures: readonly Signature[];
  readonly isAutowired: boolean;
  readonly own?: ClassWiring | undefined;
}

export function creationBindings(plan: BeanPlan, linker: Linker): Binding[] {
  const { definition, creation } = plan;
  const hasArguments = definition.args.length + creation.args.length > 0;
  const signatures = (hasArguments && creationSignatures(plan, linker)) || [];
  const own = creation.kind === 'construct' ? classWiringOf(plan, linker) : undefined;
  const isAutowired = own?.autowiresConstructor || autowiresConstructor(definition, signatures);
  return bindings({ written: definition.args, planned: creation.args, signatures, isAutowired, own }, plan, linker);
}

export function callBindings(plan: BeanPlan, index: number, linker: Linker): Binding[] {
  const { method, args: planned } = plan.wiring.calls[index]!;
  const signatures = linker.reflector.methods(plan.type, method) ?? [];
  const written = plan.definition.calls[index]!.args;
  return bindings({ written, planned, signatures, isAutowired: false }, plan, linker);
}

function creationSignatures({ creation, definition }: BeanPlan, linker: Linker): readonly Signature[] | undefined {
  const { reflector, classes, catalog } = linker;
  switch (creation.kind) {
    case 'construct':
      return reflector.constructors(creation.class);
    case 'static':
      return reflector.factoryMethod(classOf(definition, classes)!, creation.method)?.signatures;
    case 'instance':
      return reflector.methods(catalog.typeOf(creation.factory.name), creation.method);
    case 'supply':
      return reflector.signaturesOf(creation.supplier);
    case 'unknown':
      return undefined;
  }
}

/** Among overloads, a parameter is named only if all agree on it, and is secret if any says so. */
function bindings(invocation: Invocation, plan: BeanPlan, linker: Linker): Binding[] {
  const { written, planned, signatures, isAutowired, own } = invocation;
  const matches = signatures.map(({ parameters }) => {
    const fixed = parameters.filter(({ isRest }) => !isRest);
    return matchArguments(written, fixed, isAutowired, startLinking(plan, linker)).matched;
  });
  const namesAt = (position: number): string[] => [
    ...new Set(signatures.flatMap(({ parameters }) => parameters[position]?.name ?? [])),
  ];
  const nameAt = (position: number): string | undefined => {
    const names = namesAt(position);
    return names.length === 1 ? names[0] : undefined;
  };

  const byPosition = new Map<number, Binding>();
  const surplus: Binding[] = [];
  const isInWrittenOrder = plan.creation.kind === 'unknown' || signatures.length === 0;
  written.forEach((arg, order) => {
    const positions = matches.map((matched) => matched.indexOf(arg)).filter((each) => each >= 0);
    const position = positions[0] ?? (isInWrittenOrder ? order : (arg.index ?? order));
    const name = arg.name ?? nameAt(position) ?? String(arg.index ?? position);
    const isSecret = [name, ...positions.flatMap(namesAt), keyIn(written[order - 1])].some(looksSecret);
    if (byPosition.has(position)) surplus.push({ name, value: arg.value, planned: NOTHING, isSecret });
    else byPosition.set(position, { name, value: arg.value, planned: planned[position] ?? NOTHING, isSecret });
  });
  planned.forEach((each, position) => {
    if (byPosition.has(position) || each === NOTHING) return;
    const name = nameAt(position) ?? String(position);
    const asked = own?.args.find(({ index }) => index === position);
    const isSecret = namesAt(position).some(looksSecret);
    byPosition.set(position, { name, value: asked && own?.resolve(asked.value, []), planned: each, isSecret });
  });
  return [...[...byPosition].sort(([a], [b]) => a - b).map(([, binding]) => binding), ...surplus];
}

/** In `set('session.secret', value)`, one argument names the next. */
function keyIn(arg: Argument | undefined): string {
  return arg?.value.kind === 'text' && /^[\w.-]+$/.test(arg.value.text) ? arg.value.text : '';
}
