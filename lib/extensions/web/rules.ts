import {
  diagnosticsAt,
  warning,
  type BeanDetail,
  type Class,
  type Diagnostic,
  type ExtensionRule,
  type Inspection,
} from '../../extension.js';
import { CONTROLLERS, DISPATCHER_BEAN } from './class-names.js';
import { hasMappings } from './plan/controllers.js';
import { definitionsOf, planWeb } from './plan/plan.js';
import { describeRoute, type WebPlan } from './plan/route.js';

export function planOf(inspection: Inspection): WebPlan {
  const { registry, environment, classes } = inspection;
  const classOf = (bean: string): Class | undefined => [inspection.bean(bean)?.type].find((type) => type !== Object);
  return planWeb({ registry, environment, classes, classOf });
}

const hasRoutes = ({ registry }: Inspection): boolean => registry.containsBeanDefinition(DISPATCHER_BEAN);

async function faultyRoutes(inspection: Inspection): Promise<Diagnostic[]> {
  if (!hasRoutes(inspection)) return [];
  const { routes, diagnostics } = planOf(inspection);
  // Spring lets the later of two view controllers win, and Java's files are judged by Spring's rules.
  if (!inspection.classesWereUsed && !routes.some(({ call }) => call)) return [];
  for (const { call, at } of routes) {
    for (const schema of call?.parameters.flatMap((each) => each.schema ?? []) ?? []) {
      try {
        (await import('./plan/validators.js')).compileSchema(schema, at);
      } catch (thrown) {
        diagnostics.push(...diagnosticsAt(thrown, at));
      }
    }
  }
  return diagnostics;
}

function* viewsWithoutResolver(inspection: Inspection): Iterable<Diagnostic> {
  if (!hasRoutes(inspection) || !inspection.classesWereUsed) return;
  const mayResolve = inspection.beans.some(
    ({ methods, definition }) => (methods?.includes('resolveViewName') ?? true) && !isEmptyList(definition.properties),
  );
  for (const route of mayResolve ? [] : planOf(inspection).routes) {
    const { view } = route.answer;
    if (view === undefined || view.startsWith('redirect:')) continue;
    yield warning('missing-view-resolver', route.at, {
      message: `${describeRoute(route)} answers with a view, but no bean resolves views`,
      hint: 'declare a bean with a method resolveViewName(name); JSP is out of scope',
    });
  }
}

/** As that of a `<mvc:view-resolvers>` with nothing in it. */
function isEmptyList(properties: unknown): boolean {
  return (properties as { resolvers?: unknown[] } | undefined)?.resolvers?.length === 0;
}

function* ignoredMappings(inspection: Inspection): Iterable<Diagnostic> {
  if (definitionsOf(CONTROLLERS, inspection).length > 0) return;
  for (const { name, type, at, isInner } of inspection.beans) {
    if (!type || isInner || !hasMappings({ class: type })) continue;
    const message = `"${name}" has request mappings, but nothing turns them on`;
    yield warning('ignored-decorator', at, { message, subject: name, hint: 'add <mvc:annotation-driven/>' });
  }
}

export const WEB_RULES: readonly ExtensionRule[] = [faultyRoutes, viewsWithoutResolver, ignoredMappings];

export function routeDetails(inspection: Inspection): BeanDetail[] {
  return (hasRoutes(inspection) ? planOf(inspection).routes : []).map((route) => {
    const { call, answer, owner, at } = route;
    const sources = call?.parameters.map(({ source, key }) => (key && key !== source ? `${source} ${key}` : source));
    const fixed = answer.redirect?.url ?? (answer.view === undefined ? answer.status : `view ${answer.view}`.trim());
    const target = call ? `${call.method}(${sources!.join(', ')})` : fixed;
    return { bean: owner, label: 'route', value: `${describeRoute(route)} → ${target}`, at };
  });
}
