import { impliedSetter } from '../../classes/implied-setter.js';
import { UNKNOWN, type Signature, type Type } from '../../classes/types/type.js';
import type { Class } from '../../definitions/document.js';
import type { Place } from '../../diagnostics/source.js';
import { evaluateTemplate, type ExpressionHost } from '../../expression/evaluate.js';
import type { Linker } from '../../linker/linker.js';
import { reference, type ExpressionPlan } from '../../linker/plan.js';
import { construct } from './construct.js';
import type { FactoryState } from '../factory-state.js';
import type { Building } from '../tasks/fiber.js';
import { obtain } from '../look-up/obtain.js';
import { refuseCapture } from '../stores/scope-isolation.js';
import type { Task } from '../tasks/task.js';
import { blame } from '../tasks/user-code.js';

/** As in Spring, a bean that an expression names is built first, but is not recorded as a dependency. */
export function* evaluate(
  state: FactoryState,
  holder: Building,
  { template, at, isSecret }: ExpressionPlan,
  wanted?: Type,
): Task {
  const evaluation = evaluateTemplate(
    template,
    expressionHost(state.linker, at, holder.store?.objects),
    isSecret,
    wanted,
  );
  try {
    let step = evaluation.next();
    const named = new Map<string, unknown>();
    while (!step.done) {
      const bean = yield obtain(state, step.value, at);
      named.set(step.value, bean);
      step = evaluation.next(bean);
    }
    for (const [name, bean] of named) refuseCapture(state, holder, reference(name, at), bean !== step.value);
    if (isSecret && typeof step.value === 'string') state.linker.secrets.addPassing(step.value);
    return step.value ?? null;
  } catch (thrown) {
    throw blame(thrown, 'an expression', { name: holder.plan.name, at }, holder);
  }
}

/** `objects` are those that the bean's scope offers. */
export function expressionHost(
  linker: Linker,
  at: Place | undefined,
  objects: Readonly<Record<string, unknown>> = {},
): ExpressionHost {
  const { catalog, classes, reflector, conversion } = linker;
  const converted = (signatures: readonly Signature[] | undefined, args: unknown[]): unknown[] => {
    // Among overloads, the arguments' own types choose.
    const parameters = signatures?.length === 1 ? signatures[0]!.parameters : [];
    const rest = parameters.find(({ isRest }) => isRest);
    return args.map((arg, index) => conversion.convert(arg, (parameters[index] ?? rest)?.type ?? UNKNOWN, at));
  };
  return {
    containsBean: (name) => catalog.holderOf(name) !== undefined,
    beanNames: () => catalog.allNames(),
    findClass(name) {
      const { value, exports } = classes.find(name, at?.source.file);
      return value ?? exports;
    },
    construct: (type, args) => construct(type as Class, converted(reflector.constructors(type as Class), args)),
    convertArguments: (target, method, args) =>
      converted(
        typeof target === 'function'
          ? reflector.factoryMethod({ name: target.name, value: target }, method)?.signatures
          : (impliedSetter(target, method, conversion) ?? reflector.methods(reflector.typeOfValue(target), method)),
        args,
      ),
    contextualObject: (name) => (Object.hasOwn(objects, name) ? objects[name] : undefined),
  };
}
