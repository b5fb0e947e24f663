// Which methods are transactional, and how.
import { findDecorator, type DeclaredBean, type Method } from '../../core/aop/index.js';
import { didYouMean, type BeanTypes, type Class, type Place } from '../../extension.js';
import { choiceOf, invalidAttribute, ISOLATIONS, parseAttribute, PROPAGATIONS, timeoutOf } from './definition.js';
import type { Isolation, Propagation, TransactionDefinition } from './definition.js';
import type { RollbackRule } from './rollback-rules.js';

export interface TransactionAttribute extends TransactionDefinition {
  /** The name of the manager's bean, where it is not the interceptor's own. */
  readonly transactionManager?: string | undefined;
}

export interface TransactionAttributeSource {
  getTransactionAttribute(method: Method): TransactionAttribute | undefined;
}

export type AttributeTexts = Readonly<Record<string, string>> | ReadonlyMap<string, string>;

type Errors = Class | string | readonly (Class | string)[];

export interface TransactionalOptions {
  readonly propagation?: Propagation;
  readonly isolation?: Isolation;
  readonly readOnly?: boolean;
  /** In seconds. */
  readonly timeout?: number;
  /** Classes, or parts of their names. */
  readonly rollbackFor?: Errors;
  readonly noRollbackFor?: Errors;
  /** The name of a manager's bean. */
  readonly transactionManager?: string;
}

const OPTIONS = [
  'propagation',
  'isolation',
  'readOnly',
  'timeout',
  'rollbackFor',
  'noRollbackFor',
  'transactionManager',
];

export class AnnotationTransactionAttributeSource implements TransactionAttributeSource {
  static readonly beanTypes: BeanTypes = { args: { 'publicMethodsOnly?': Boolean } };

  getTransactionAttribute(method: Method): TransactionAttribute | undefined {
    const found = findDecorator<TransactionalOptions | string | true>(method, 'Transactional');
    return found === undefined ? undefined : attributeOf(found);
  }
}

export function attributeOf(given: TransactionalOptions | string | true): TransactionAttribute {
  if (typeof given !== 'object') return { transactionManager: given === true ? undefined : given };
  const unknown = Object.keys(given).find((key) => !OPTIONS.includes(key));
  if (unknown)
    throw invalidAttribute(undefined, `@Transactional has no option "${unknown}"`, didYouMean(unknown, OPTIONS));
  const rules = (errors: Errors = [], rollsBack: boolean): RollbackRule[] =>
    [errors].flat().map((error) => {
      if (error && ['string', 'function'].includes(typeof error)) return { error, rollsBack };
      throw invalidAttribute(undefined, 'a rollback rule takes a class or a name', 'is the class imported in a cycle?');
    });
  return {
    propagation: choiceOf(given.propagation ?? 'REQUIRED', PROPAGATIONS, 'propagation'),
    isolation: choiceOf(given.isolation ?? 'DEFAULT', ISOLATIONS, 'isolation level'),
    readOnly: given.readOnly,
    timeout: timeoutOf(given.timeout ?? -1),
    rules: [...rules(given.rollbackFor, true), ...rules(given.noRollbackFor, false)],
    transactionManager: given.transactionManager,
  };
}

export class MatchAlwaysTransactionAttributeSource implements TransactionAttributeSource {
  static readonly beanTypes: BeanTypes = { args: {}, properties: { transactionAttribute: String } };

  transactionAttribute = 'PROPAGATION_REQUIRED';

  getTransactionAttribute(): TransactionAttribute {
    return parseAttribute(this.transactionAttribute);
  }
}

/** A method's own name wins, and then the longest pattern that fits it. */
export class NameMatchTransactionAttributeSource implements TransactionAttributeSource {
  static readonly beanTypes: BeanTypes = { args: {}, properties: { properties: { $record: String } } };

  #attributes = new Map<string, TransactionAttribute | undefined>();

  static of(texts: AttributeTexts, at?: Place): NameMatchTransactionAttributeSource {
    const source = new NameMatchTransactionAttributeSource();
    source.#read(texts, at);
    return source;
  }

  set properties(texts: AttributeTexts) {
    this.#read(texts, undefined);
  }

  getTransactionAttribute({ name }: Method): TransactionAttribute | undefined {
    const fitting = inJavaOrder([...this.#attributes.keys()]).filter((pattern) => fits(pattern, name));
    const best = this.#attributes.has(name) ? name : fitting.sort((a, b) => a.length - b.length).at(-1);
    return best === undefined ? undefined : this.#attributes.get(best);
  }

  #read(texts: AttributeTexts, at: Place | undefined): void {
    const entries = texts instanceof Map ? [...(texts as Map<string, string>)] : Object.entries(texts);
    const parse = (text: string): TransactionAttribute | undefined =>
      text.trim() ? parseAttribute(text, at) : undefined;
    this.#attributes = new Map(entries.map(([pattern, text]) => [pattern, parse(String(text))]));
  }
}

/** `*` stands for any characters. */
export function fits(pattern: string, name: string): boolean {
  const [first = '', ...parts] = pattern.split('*');
  const last = parts.pop();
  if (last === undefined) return pattern === name;
  let from = name.startsWith(first) ? first.length : Infinity;
  for (const part of parts) from = name.includes(part, from) ? name.indexOf(part, from) + part.length : Infinity;
  return name.endsWith(last) && from <= name.length - last.length;
}

/** Of two patterns of one length, Spring takes the later in the order of a HashMap. */
function inJavaOrder(keys: string[]): string[] {
  const buckets = Math.max(16, 2 ** Math.ceil(Math.log2(keys.length / 0.75)));
  const bucketOf = (key: string): number => {
    const hash = key.split('').reduce((sum, unit) => (Math.imul(sum, 31) + unit.charCodeAt(0)) | 0, 0);
    return (hash ^ (hash >>> 16)) & (buckets - 1);
  };
  return keys.sort((a, b) => bucketOf(a) - bucketOf(b));
}

/** The source that the definition of an interceptor or a proxy gives it. Undefined if only a start can tell. */
export function declaredSourceOf(bean: DeclaredBean): TransactionAttributeSource | undefined {
  const named = (holder: DeclaredBean, property: string): TransactionAttributeSource | undefined => {
    const texts = holder.property<AttributeTexts>(property, { $record: String });
    return texts && NameMatchTransactionAttributeSource.of(texts, holder.placeOf(property));
  };
  const source = bean.reference('transactionAttributeSource');
  if (!source) return named(bean, 'transactionAttributes');
  if (source.class === AnnotationTransactionAttributeSource) return new AnnotationTransactionAttributeSource();
  if (source.class === NameMatchTransactionAttributeSource) return named(source, 'properties');
  if (source.class !== MatchAlwaysTransactionAttributeSource) return undefined;
  const text = source.property<string>('transactionAttribute', String) ?? 'PROPAGATION_REQUIRED';
  return NameMatchTransactionAttributeSource.of({ '*': text }, source.placeOf('transactionAttribute'));
}
