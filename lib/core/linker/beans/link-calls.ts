// Links the methods that a definition calls. After a chained call, the rest are made on its result.
import { describeType } from '../../classes/types/describe-type.js';
import type { CallDefinition } from '../../definitions/definition.js';
import { lacksMethod } from '../catalog/lacks-method.js';
import { typeAfter } from '../catalog/predict-types.js';
import type { Linking, RuntimeFacts, Subject } from '../linking.js';
import type { CallPlan } from '../plan.js';
import { linkUnmatched } from './link-arguments.js';
import { unknownMethod } from './link-creation.js';
import { linkInvocation } from './link-invocation.js';

export function linkCalls(
  calls: readonly CallDefinition[],
  instance: Subject,
  linking: Linking,
  { receiver }: RuntimeFacts,
): CallPlan[] {
  const { reflector } = linking.environment;
  let subject = instance;
  return calls.map((call, index) => {
    const isSeen = receiver?.index === index;
    if (isSeen && receiver.class) subject = { type: reflector.typeOfClass(receiver.class), isExact: false };
    const plan =
      subject === instance ? linkCall(call, subject, linking) : linkCallOnResult(call, subject, isSeen, linking);
    if (call.chain) subject = { type: typeAfter(call, subject.type, reflector), isExact: false };
    return plan;
  });
}

/** With `isFinal`, no later linking will know more. */
function linkCall(call: CallDefinition, { type, isExact }: Subject, linking: Linking, isFinal = isExact): CallPlan {
  const { method, args, chain, at } = call;
  const { reflector } = linking.environment;
  const signatures = reflector.methods(type, method);
  const isMissing = !signatures && isExact && reflector.hasMethod(type, method) === 'no';
  if (isMissing) linking.diagnostics.push(unknownMethod(describeType(type), method, reflector.methodNames(type), at));
  const invocation =
    isMissing || (!signatures && !isFinal)
      ? linkUnmatched(args, linking)
      : linkInvocation(args, { label: () => method, signatures, isAutowired: false, at }, linking);
  return { method, chain, receiver: type, isOpen: false, at, ...invocation };
}

/** The result may be of a subclass, so a name that its type lacks is only likely to be a slip. */
function linkCallOnResult(call: CallDefinition, result: Subject, isSeen: boolean, linking: Linking): CallPlan {
  const { reflector } = linking.environment;
  const { method, at } = call;
  if (!isSeen && lacksMethod(result.type, method, reflector)) {
    const fault = unknownMethod(describeType(result.type), method, reflector.methodNames(result.type), at);
    if (fault.hint !== undefined) linking.diagnostics.push({ ...fault, severity: 'warning' });
  }
  return { ...linkCall(call, result, linking, isSeen), isOpen: !isSeen && !reflector.methods(result.type, method) };
}
