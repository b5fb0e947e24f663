import { defineDecorator, type AnnotationType } from '../../extension.js';

export interface CacheOptions {
  readonly cacheNames?: string | readonly string[];
  /** The names of beans. */
  readonly cacheManager?: string;
  readonly keyGenerator?: string;
}

interface OperationOptions extends CacheOptions {
  /** An expression, such as `#isbn`. Without one, the key is made of all arguments. */
  readonly key?: string;
  readonly condition?: string;
}

export interface CachePutOptions extends OperationOptions {
  /** An expression that may read `#result`. Where it holds, the result is not stored. */
  readonly unless?: string;
}

export interface CacheableOptions extends CachePutOptions {
  /** Callers who miss the same key at the same time share one call. */
  readonly sync?: boolean;
}

export interface CacheEvictOptions extends OperationOptions {
  readonly allEntries?: boolean;
  /** Evicts before the method runs, and so even if it fails. */
  readonly beforeInvocation?: boolean;
}

/** Part of each operation, so that one advisor serves all three. */
export const OPERATION_MARK = 'CacheOperation';
const CacheOperation = defineDecorator(OPERATION_MARK);

type OperationDecorator<Options> = ReturnType<typeof defineDecorator<[cacheOrOptions?: string | Options]>>;

function operation<Options>(name: string): OperationDecorator<Options> {
  return defineDecorator<[cacheOrOptions?: string | Options]>(name, { compose: () => [CacheOperation()] });
}

export const Cacheable = operation<CacheableOptions>('Cacheable');
export const CachePut = operation<CachePutOptions>('CachePut');
export const CacheEvict = operation<CacheEvictOptions>('CacheEvict');
/** On a class: what its operations take unless they say otherwise. */
export const CacheConfig = defineDecorator<[cacheOrOptions: string | CacheOptions]>('CacheConfig');

export const DECORATORS_BY_KIND = { cacheable: Cacheable, put: CachePut, evict: CacheEvict } satisfies Record<
  string,
  AnnotationType
>;
