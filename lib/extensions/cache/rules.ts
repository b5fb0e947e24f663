import type { DeclaredBean } from '../../core/aop/index.js';
import {
  annotationsOn,
  diagnosticsAt,
  didYouMean,
  matchesName,
  membersOf,
  type Class,
  type Diagnostic,
  type ExtensionRule,
  type Inspection,
  type RuleFinding,
} from '../../extension.js';
import { OPERATION_MARK } from './decorators.js';
import { missingCache, parameterNames } from './interceptor.js';
import { INTERCEPTOR } from './namespace.js';
import { cacheNamesOf, specsFor, specsOf, toOperations, type OperationSpec } from './operations.js';

/** A cache's first use would fail with each of these, which may be long after the start. */
function* faultyOperations(inspection: Inspection): Iterable<Diagnostic | RuleFinding> {
  const { declaredBeans } = inspection;
  for (const { interceptor, specs, methods } of interceptorsIn(inspection)) {
    for (const { type, method } of methods) {
      const own = specsFor(specs, type, method, declaredBeans);
      yield* faultsOf(() => toOperations(own, method, parameterNames(declaredBeans, type, method)));
      for (const spec of own) yield* missingCaches(spec, interceptor, inspection);
    }
    for (const spec of specs ?? []) {
      if (methods.some(({ method }) => matchesName(spec.method!, method))) continue;
      yield* faultsOf(() => toOperations([spec], spec.method!, undefined));
      yield* missingCaches(spec, interceptor, inspection);
      // An advisor that reaches nothing at all has a warning of its own.
      if (methods.length === 0) continue;
      const hint = didYouMean(
        spec.method!,
        methods.map(({ method }) => method),
      );
      const message = `"${spec.method}" matches no method that the advice "${interceptor.name}" reaches`;
      yield { code: 'unmatched-pointcut', message, hint, at: spec.placeOf?.('method') };
    }
  }
}

function* ignoredDecorators(inspection: Inspection): Iterable<RuleFinding> {
  if (interceptorsIn(inspection).some(({ specs }) => !specs)) return;
  for (const { name, type, at } of inspection.beans) {
    const annotations = type
      ? [...annotationsOn(type), ...membersOf(type).flatMap(({ member }) => annotationsOn(type, member))]
      : [];
    if (!annotations.some((each) => each.name === OPERATION_MARK)) continue;
    const message = `"${name}" has caching decorators, but nothing turns them on`;
    yield { code: 'ignored-decorator', message, hint: 'add <cache:annotation-driven/>', at };
  }
}

interface InterceptorUse {
  readonly interceptor: DeclaredBean;
  readonly specs: OperationSpec[] | undefined;
  readonly methods: readonly { readonly type: Class; readonly method: string }[];
}

function interceptorsIn(inspection: Inspection): InterceptorUse[] {
  return inspection.beans.flatMap(({ name, class: written, isInner, isFaulty }) => {
    if (written !== INTERCEPTOR || isInner || isFaulty) return [];
    const interceptor = inspection.declaredBeans.named(name);
    const methods = inspection.advice.flatMap(({ advisor, bean, method }) => {
      const type = advisor.adviceBean?.name === name ? inspection.bean(bean)?.type : undefined;
      return type ? { type, method } : [];
    });
    return ifKnown(() => ({ interceptor, specs: specsOf(interceptor), methods })) ?? [];
  });
}

function* missingCaches(
  spec: OperationSpec,
  interceptor: DeclaredBean,
  { declaredBeans }: Inspection,
): Iterable<Diagnostic> {
  const manager = (): DeclaredBean | undefined =>
    spec.cacheManager ? declaredBeans.named(spec.cacheManager) : interceptor.reference('cacheManager');
  const names = ifKnown(() => cachesOf(manager()));
  for (const name of cacheNamesOf(spec))
    if (names && !names.includes(name)) yield* diagnosticsAt(missingCache(name, names, spec), undefined);
}

/** Undefined for a manager that makes its caches on demand, or whose definition does not tell them. */
function cachesOf(manager: DeclaredBean | undefined): string[] | undefined {
  if (manager?.class?.name !== 'SimpleCacheManager') return manager?.property<string[]>('cacheNames', [String]);
  const names = manager.property<DeclaredBean[]>('caches')?.map((cache) => cache.property<string>('name', String));
  return names?.every((name) => name !== undefined) ? names : undefined;
}

/** A definition may hold what only a start can tell, such as an expression. */
function ifKnown<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function faultsOf(work: () => unknown): readonly Diagnostic[] {
  try {
    work();
    return [];
  } catch (thrown) {
    return diagnosticsAt(thrown, undefined);
  }
}

export const CACHE_RULES: readonly ExtensionRule[] = [faultyOperations, ignoredDecorators];
