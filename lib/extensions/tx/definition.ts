import { didYouMean, failure, type Place } from '../../extension.js';
import type { RollbackRule } from './rollback-rules.js';

/** In the order of Spring's constants. */
export const PROPAGATIONS = [
  'REQUIRED',
  'SUPPORTS',
  'MANDATORY',
  'REQUIRES_NEW',
  'NOT_SUPPORTED',
  'NEVER',
  'NESTED',
] as const;
export const ISOLATIONS = ['DEFAULT', 'READ_UNCOMMITTED', 'READ_COMMITTED', 'REPEATABLE_READ', 'SERIALIZABLE'] as const;

export type Propagation = (typeof PROPAGATIONS)[number];
export type Isolation = (typeof ISOLATIONS)[number];

export interface TransactionDefinition {
  /** REQUIRED by default. */
  readonly propagation?: Propagation | undefined;
  /** This and the next two count only where a transaction begins. */
  readonly isolation?: Isolation | undefined;
  readonly readOnly?: boolean | undefined;
  /** In seconds. -1 leaves it to the manager. */
  readonly timeout?: number | undefined;
  /** Every error rolls back, unless the rule that is nearest to its class says otherwise. */
  readonly rules?: readonly RollbackRule[] | undefined;
  /** What errors call it. */
  readonly name?: string | undefined;
}

export function invalidAttribute(at: Place | undefined, message: string, hint?: string): Error {
  return failure('invalid-transaction-attribute', at, { message, hint });
}

export function choiceOf<T extends string>(text: unknown, choices: readonly T[], what: string, at?: Place): T {
  const found = choices.find((each) => each === text);
  if (found) return found;
  const hint = didYouMean(String(text), choices) ?? `it is one of ${choices.join(', ')}`;
  throw invalidAttribute(at, `"${String(text)}" is no ${what}`, hint);
}

export function timeoutOf(value: unknown, at?: Place): number {
  const seconds = value === '' ? NaN : Number(value);
  if (seconds >= 0 || seconds === -1) return seconds;
  throw invalidAttribute(at, `"${String(value)}" is no time-out`, 'give it in seconds, or -1 for none');
}

/** Reads Spring's text, such as `PROPAGATION_REQUIRED,ISOLATION_SERIALIZABLE,readOnly,timeout_5,-Refusal,+Notice`. */
export function parseAttribute(text: string, at?: Place): TransactionDefinition {
  const rules: RollbackRule[] = [];
  let definition: TransactionDefinition = { rules };
  const settingOf = (token: string): TransactionDefinition => {
    const [, prefix, rest] = /^(PROPAGATION|ISOLATION|timeout)_(.*)$/.exec(token) ?? [];
    if (prefix === 'PROPAGATION') return { propagation: choiceOf(rest, PROPAGATIONS, 'propagation', at) };
    if (prefix === 'ISOLATION') return { isolation: choiceOf(rest, ISOLATIONS, 'isolation level', at) };
    if (prefix === 'timeout') return { timeout: timeoutOf(rest, at) };
    if (token === 'readOnly') return { readOnly: true };
    const hint = 'write PROPAGATION_…, ISOLATION_…, readOnly, timeout_…, -Error or +Error, with commas between';
    throw invalidAttribute(at, `"${token}" is no part of a transaction attribute`, hint);
  };
  for (const token of text.split(',').map((each) => each.trim())) {
    if (/^[+-]\S+$/.test(token)) rules.push({ error: token.slice(1), rollsBack: token.startsWith('-') });
    else if (token !== '') definition = { ...definition, ...settingOf(token) };
  }
  return definition;
}

/** For `graph` and `explain`. */
export function describe({
  propagation,
  isolation,
  readOnly,
  timeout = -1,
  rules = [],
}: TransactionDefinition): string {
  const ruleText = ({ error, rollsBack }: RollbackRule): string =>
    `${rollsBack ? 'rolls back' : 'commits'} on ${typeof error === 'string' ? error : error.name}`;
  const parts = [
    propagation ?? 'REQUIRED',
    isolation !== 'DEFAULT' && isolation,
    readOnly && 'read-only',
    timeout >= 0 && `${timeout} s`,
    ...rules.map(ruleText),
  ];
  return `transaction: ${parts.filter(Boolean).join(', ')}`;
}
