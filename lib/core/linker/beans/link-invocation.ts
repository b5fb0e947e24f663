import { describeType } from '../../classes/types/describe-type.js';
import type { Signature, Type } from '../../classes/types/type.js';
import type { Argument } from '../../definitions/definition.js';
import { NONE } from '../../definitions/plain-data.js';
import { isError, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Linking } from '../linking.js';
import type { Invocation } from '../plan.js';
import { namedType, typeOfValue } from '../values/value-types.js';
import { UNKNOWN_SIGNATURE, type Callee } from './callee.js';
import { linkArguments } from './link-arguments.js';
import { matchArguments } from './match-arguments.js';

export function linkInvocation(args: readonly Argument[], callee: Callee, linking: Linking): Invocation {
  const { signatures = NONE } = callee;
  if (signatures.length <= 1) return linkArguments(signatures[0] ?? UNKNOWN_SIGNATURE, args, callee, linking);

  // Of the overloads that work, Spring takes the one that autowires most, then the one that converts least.
  const attempts = signatures.map((signature) => {
    const diagnostics: Diagnostic[] = [];
    const invocation = linkArguments(signature, args, callee, { ...linking, diagnostics });
    const filled = callee.isAutowired ? signature.parameters.length : 0;
    const conversions = countConversions(signature, args, linking) + countAutowiredNumbers(signature, invocation);
    const errors = diagnostics.filter(isError).length;
    // A bean of unknown type may yet fill such a parameter, but an overload that is sure of its beans is better.
    const doubts = invocation.args.filter((value) => value.kind === 'autowire' && value.fault).length;
    const distance = errors > 0 ? Math.abs(signature.parameters.length - args.length) : 0;
    return { ...invocation, signature, diagnostics, errors, doubts, distance, filled, conversions };
  });
  attempts.sort(
    (a, b) =>
      a.errors - b.errors ||
      a.distance - b.distance ||
      a.doubts - b.doubts ||
      b.filled - a.filled ||
      a.conversions - b.conversions,
  );
  const [best, next] = [attempts[0]!, attempts[1]!];
  linking.diagnostics.push(...best.diagnostics);

  let merit = 'is the first that suits the arguments best';
  if (next.errors > 0) merit = best.errors > 0 ? 'comes nearest to the arguments' : 'alone takes the arguments';
  else if (best.doubts < next.doubts) merit = 'has the fewest parameters that no known bean fits';
  else if (best.filled > next.filled) merit = 'has the most parameters that can be filled';
  else if (best.conversions < next.conversions) merit = 'needs the fewest conversions';
  const parameters = best.signature.parameters.map(({ name = '_', type }) => `${name}: ${describeType(type)}`);
  const signature = `${callee.label()}(${parameters.join(', ')})`;
  // Which overload the user meant is not certain enough to show what another would hide.
  const secrets = new Set(attempts.flatMap(({ bindings }) => bindings.map((each) => each.isSecret && each.written)));
  const bindings = best.bindings.map((each) => ({ ...each, isSecret: secrets.has(each.written) }));
  return { args: best.args, bindings, overload: { signature, reason: `of ${attempts.length} overloads, it ${merit}` } };
}

/** Any bean that is a number fits an integer's parameter, which Java would fill from an Integer alone. */
function countAutowiredNumbers({ parameters }: Signature, { bindings }: Invocation): number {
  const autowired = bindings.filter(({ written }) => !written).map(({ parameter }) => parameter);
  return parameters.filter(({ name, type }, index) => type.kind === 'number' && autowired.includes(name ?? index))
    .length;
}

function countConversions({ parameters }: Signature, args: readonly Argument[], linking: Linking): number {
  const { matched } = matchArguments(args, parameters, false, linking);
  const ownType = (arg: Argument): Type =>
    (arg.type === undefined ? undefined : namedType(arg.type, arg.at, linking)) ?? typeOfValue(arg.value, linking);
  const { reflector } = linking.environment;
  return matched.filter((arg, index) => arg && reflector.fits(ownType(arg), parameters[index]!.type) !== 'yes').length;
}
