import { didYouMean, error, placeOf, warning, type BeanSpec, type Diagnostic } from '../../../extension.js';
import { CONTROLLERS, ERROR_MAPPING, ROUTE } from '../class-names.js';
import { planController } from './controllers.js';
import { declaredErrorStatus, declaredRoute } from './declared-routes.js';
import { attempt, type PlanInput } from './planner.js';
import { describeRoute, type PlannedRoute, type WebPlan } from './route.js';

/** The routes of a context, and all that is wrong with them. It builds no bean. */
export function planWeb(input: PlanInput): WebPlan {
  const plan: WebPlan = { routes: [], errorHandlers: [], errorStatuses: [], diagnostics: [] };
  for (const [name, definition] of definitionsOf(ROUTE, input))
    attempt(plan, placeOf(definition), () => plan.routes.push(declaredRoute(name, definition, input)));
  for (const [, definition] of definitionsOf(ERROR_MAPPING, input))
    attempt(plan, placeOf(definition), () => plan.errorStatuses.push(declaredErrorStatus(definition)));
  if (definitionsOf(CONTROLLERS, input).length > 0)
    for (const bean of input.classes.beans()) planController(bean, plan, input);
  plan.diagnostics.push(...plan.routes.flatMap((route) => untakenVariables(route, input)), ...clashes(plan.routes));
  return plan;
}

export function definitionsOf(className: string, { registry }: Pick<PlanInput, 'registry'>): [string, BeanSpec][] {
  return registry.getBeanDefinitionNames().flatMap((name): [string, BeanSpec][] => {
    const definition = name.startsWith(className) ? registry.getBeanDefinition(name) : undefined;
    return definition?.class === className ? [[name, definition]] : [];
  });
}

/** Spring lets a controller leave a variable unused, so there it is only suspect. */
function untakenVariables(route: PlannedRoute, input: PlanInput): Diagnostic[] {
  const { call, path, answer, at } = route;
  if (!call || !input.classOf(call.bean) || call.parameters.some(({ source }) => source === 'request')) return [];
  return path.variables.flatMap(({ name }) => {
    if (!name || call.parameters.some(({ source, key }) => source === 'path' && key === name)) return [];
    const others = call.parameters.flatMap(({ source, key }) => (source === 'query' ? key : []));
    const details = {
      message: `no parameter of ${call.method}() takes {${name}} of ${describeRoute(route)}`,
      subject: name,
      hint: didYouMean(name, others) ?? 'give the variable the name of a parameter, or write * in its place',
    };
    return answer.style === 'plain'
      ? error('unbound-path-variable', at, details)
      : warning('unbound-path-variable', at, details);
  });
}

function* clashes(routes: readonly PlannedRoute[]): Iterable<Diagnostic> {
  const seen = new Map<string, PlannedRoute>();
  for (const route of routes) {
    const { consumes, produces, params, headers } = route.conditions;
    const lists = [consumes, produces, params, headers].map((list) => list.toSorted());
    const key = JSON.stringify([route.verb, route.path.url, lists]);
    const earlier = seen.get(key);
    if (!earlier) seen.set(key, route);
    else {
      const target = earlier.call ? `, which goes to ${earlier.call.bean}.${earlier.call.method}()` : '';
      yield error('route-clash', route.at, {
        message: `${describeRoute(route)} takes the same requests as ${describeRoute(earlier)}${target}`,
        hint: 'change the verb or the path of one of them',
      });
    }
  }
}
