import {
  InfrastructureBean,
  type AopDeclaration,
  type DeclaredBean,
  type DeclaredBeans,
  type Interceptor,
  type Method,
} from '../../core/aop/index.js';
import { didYouMean, failure, membersOf, ParsedExpression, type Class } from '../../extension.js';
import type { Cache, CacheErrorHandler, CacheManager, KeyGenerator } from './cache.js';
import { CachedMethod, type BoundOperation } from './cached-method.js';
import { GuardedCache } from './guarded-cache.js';
import { labelOf, specsFor, specsOf, toOperations, type CacheOperation, type OperationSpec } from './operations.js';

/** On the cache, so that two pieces of advice on one cache know of each other's loads. */
const GUARDED = Symbol('guarded');

/** The advice behind `cache:advice` and, with no `operations`, behind `cache:annotation-driven`. */
export class CacheInterceptor extends InfrastructureBean {
  static readonly beanTypes = {
    properties: { cacheManager: undefined, keyGenerator: undefined, errorHandler: undefined, operations: Array },
  };
  cacheManager!: CacheManager;
  keyGenerator: KeyGenerator | undefined;
  errorHandler: CacheErrorHandler | undefined;
  operations: OperationSpec[] | undefined;
  #name = '';

  static declareAop(bean: DeclaredBean): AopDeclaration {
    const specs = specsOf(bean);
    return { kind: 'advice', label: ({ candidate, name }) => labelOf(specsFor(specs, candidate.class, name)) };
  }

  override setBeanName(name: string): void {
    super.setBeanName((this.#name = name));
  }

  /** A call cannot wait for an import, so the classes that any expression names are loaded at the start. */
  async afterSingletonsInstantiated(): Promise<void> {
    const decorated = (type: Class | undefined): OperationSpec[] =>
      type
        ? ['', ...membersOf(type).map(({ member }) => String(member))].flatMap((name) =>
            specsFor(undefined, type, name, this.beans),
          )
        : [];
    for (const spec of this.#specs() ?? this.beans.all().flatMap((bean) => decorated(bean.class))) {
      for (const property of ['key', 'condition', 'unless'] as const)
        if (spec[property])
          await new ParsedExpression(spec[property], spec.placeOf?.(property)).loadClasses(this.factory);
    }
  }

  interceptorFor(method: Method): Interceptor {
    const { factory, beans, errorHandler } = this;
    const specs = specsFor(this.#specs(), method.candidate.class, method.name, beans);
    if (specs.length === 0) return (call) => call.proceed();
    const parameters = parameterNames(beans, method.candidate.class, method.name);
    const operations = toOperations(specs, method.name, parameters).map((operation) => this.#bind(operation));
    const cached = new CachedMethod({ method, operations, parameters: parameters ?? [], factory, errorHandler });
    return (call) => cached.invoke(call);
  }

  #specs(): OperationSpec[] | undefined {
    const declared =
      this.operations && this.factory.containsBean(this.#name) ? this.beans.named(this.#name) : undefined;
    const places = declared?.property<DeclaredBean[]>('operations');
    return this.operations?.map((spec, index) => ({
      ...spec,
      placeOf: (property) => places?.[index]?.placeOf(property),
    }));
  }

  #bind(operation: CacheOperation): BoundOperation {
    const manager = operation.cacheManager
      ? this.factory.getBean<CacheManager>(operation.cacheManager)
      : this.cacheManager;
    const generator = operation.keyGenerator
      ? this.factory.getBean<KeyGenerator>(operation.keyGenerator)
      : this.keyGenerator;
    const caches = operation.cacheNames.map((name) => {
      const cache: (Cache & { [GUARDED]?: GuardedCache }) | null | undefined = manager.getCache(name);
      if (!cache) throw missingCache(name, manager.getCacheNames(), operation);
      return (cache[GUARDED] ??= new GuardedCache(cache));
    });
    return { ...operation, caches, generator };
  }
}

export function parameterNames(beans: DeclaredBeans, type: Class, method: string): (string | undefined)[] | undefined {
  return beans.parametersOf(type, method)?.map(({ name }) => name);
}

export function missingCache(
  name: string,
  names: Iterable<string>,
  { placeOf }: Pick<OperationSpec, 'placeOf'>,
): Error {
  const hint = didYouMean(name, names) ?? 'add it to the cache manager';
  return failure('missing-cache', placeOf?.('cacheNames'), {
    message: `no cache is named "${name}"`,
    subject: name,
    hint,
  });
}
