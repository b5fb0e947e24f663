// Which operations a method has. The interceptor, the labels and the rules all ask here.
import type { DeclaredBean, DeclaredBeans } from '../../core/aop/index.js';
import {
  allOf,
  annotationsOn,
  didYouMean,
  failure,
  matchesName,
  oneOf,
  ParsedExpression,
  type Class,
  type Place,
} from '../../extension.js';
import { CacheConfig, DECORATORS_BY_KIND, type CacheableOptions, type CacheEvictOptions } from './decorators.js';

type OperationKind = keyof typeof DECORATORS_BY_KIND;

/** An element of `cache:advice`, or a decorator. */
export interface OperationSpec extends CacheableOptions, CacheEvictOptions {
  readonly kind: OperationKind;
  /** A pattern of method names. */
  readonly method?: string;
  readonly placeOf?: (property?: string) => Place | undefined;
}

export interface CacheOperation extends Omit<OperationSpec, 'cacheNames' | 'key' | 'condition' | 'unless'> {
  readonly cacheNames: readonly string[];
  readonly key: ParsedExpression | undefined;
  readonly condition: ParsedExpression | undefined;
  readonly unless: ParsedExpression | undefined;
}

const TEXTS = { kind: String, method: String, cacheNames: String, key: String, condition: String, unless: String };
const NAMES = { cacheManager: String, keyGenerator: String };
const FLAGS = { sync: Boolean, allEntries: Boolean, beforeInvocation: Boolean };
const SPEC_TYPES = { ...TEXTS, ...NAMES, ...FLAGS };

/** An inner bean for each element, so that the container resolves its placeholders and knows its places. */
export class CacheOperationBean {
  static readonly beanTypes = { properties: SPEC_TYPES };
}

/** Undefined for an interceptor that goes by decorators. */
export function specsOf(interceptor: DeclaredBean): OperationSpec[] | undefined {
  return interceptor.property<DeclaredBean[]>('operations')?.map((bean) => {
    const stated = Object.entries(SPEC_TYPES).map(([name, type]) => [name, bean.property(name, type)]);
    return { ...Object.fromEntries(stated), placeOf: (property) => bean.placeOf(property) } as OperationSpec;
  });
}

/** As in Spring, a method's own name outranks every pattern, and a longer pattern a shorter one. */
export function specsFor(
  specs: readonly OperationSpec[] | undefined,
  type: Class,
  method: string,
  beans?: DeclaredBeans,
): OperationSpec[] {
  if (!specs) return decoratedSpecs(type, method, () => beans?.placeOf(type, method));
  const patterns = specs.map((spec) => spec.method!).filter((pattern) => matchesName(pattern, method));
  const best = patterns.includes(method) ? method : patterns.sort((a, b) => a.length - b.length).at(-1);
  return specs.filter((spec) => spec.method === best);
}

/** Those of the nearest method that has any, or else of the nearest class. */
function decoratedSpecs(type: Class, method: string, placeOf: () => Place | undefined): OperationSpec[] {
  const optionsOf = (given: string | object = {}): object =>
    typeof given === 'string' ? { cacheNames: given } : given;
  const shared = optionsOf(oneOf(annotationsOn(type), CacheConfig)?.args[0]);
  for (const member of [method, undefined]) {
    for (let each: unknown = type; typeof each === 'function'; each = Object.getPrototypeOf(each)) {
      const inherited = annotationsOn(Object.getPrototypeOf(each) as Class, member);
      const own = annotationsOn(each as Class, member).filter((annotation) => !inherited.includes(annotation));
      const specs = Object.entries(DECORATORS_BY_KIND).flatMap(([kind, decorator]) =>
        allOf(own, decorator).map(({ args }) => ({
          ...shared,
          ...optionsOf(args[0]),
          kind: kind as OperationKind,
          placeOf,
        })),
      );
      if (specs.length > 0) return specs;
    }
  }
  return [];
}

/** Throws where the operations cannot work. `parameters` is undefined where their names are not known. */
export function toOperations(
  specs: readonly OperationSpec[],
  method: string,
  parameters: readonly (string | undefined)[] | undefined,
): CacheOperation[] {
  return specs.map((spec) => {
    const refuse = (property: string | undefined, problem: string, hint?: string): Error =>
      failure('invalid-cache', spec.placeOf?.(property), {
        message: `the caching of ${method}() ${problem}`,
        subject: method,
        hint,
      });
    const unknown = Object.keys(spec).find((key) => key !== 'placeOf' && !Object.hasOwn(SPEC_TYPES, key));
    if (unknown) throw refuse(undefined, `has no option "${unknown}"`, didYouMean(unknown, Object.keys(SPEC_TYPES)));
    const cacheNames = cacheNamesOf(spec);
    if (cacheNames.length === 0) throw refuse(undefined, 'names no cache');
    if (spec.key && spec.keyGenerator) throw refuse('key', 'has both a key and a key generator');
    if (spec.sync && specs.length > 1) throw refuse('sync', 'shares calls, and so can have no second operation');

    function parse(property: 'key' | 'condition' | 'unless'): ParsedExpression | undefined {
      if (!spec[property]) return undefined;
      const expression = new ParsedExpression(spec[property], spec.placeOf?.(property));
      const hasResult = property === 'unless' || (spec.kind !== 'cacheable' && !spec.beforeInvocation);
      const known = [...(parameters ?? []).flatMap((name) => name ?? []), ...(hasResult ? ['result'] : [])];
      // Spring reads an unknown variable as null, which gives every call the same key.
      const stray = parameters && expression.variables.find((name) => !known.includes(name) && !/^[pa]\d+$/.test(name));
      if (!stray) return expression;
      throw refuse(
        property,
        `reads #${stray}, which it does not have`,
        didYouMean(stray, known) ?? 'name a parameter, or write #p0 for the first',
      );
    }
    return { ...spec, cacheNames, key: parse('key'), condition: parse('condition'), unless: parse('unless') };
  });
}

export function cacheNamesOf({ cacheNames = [] }: OperationSpec): string[] {
  const names = typeof cacheNames === 'string' ? cacheNames.split(',') : cacheNames;
  return names.map((name) => name.trim()).filter(Boolean);
}

export function labelOf(specs: readonly OperationSpec[]): string | undefined {
  const verbs = { cacheable: 'cached in', put: 'put in', evict: 'evicts from' };
  const labels = specs.map(
    (spec) =>
      `${spec.allEntries ? 'clears' : verbs[spec.kind]} ${cacheNamesOf(spec).join(', ')}${spec.key ? ` by ${spec.key}` : ''}`,
  );
  return labels.join('; ') || undefined;
}
