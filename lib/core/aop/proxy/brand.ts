import { hasMembers } from '../../classes/values.js';
import type { Advised } from './advised.js';

/** Every proxy answers to it. An application may hold two copies of this library, so it is a shared symbol. */
export const PROXY = Symbol.for('beanwire.proxy');

export interface Brand {
  /** Absent for an opaque proxy. */
  readonly advised: Advised | undefined;
  /** The object behind all proxies, where there is just one. */
  readonly root: object | undefined;
  /** Any look at it may fetch a target. */
  readonly isDynamic: boolean;
  /** A scoped proxy or a proxy of one, whose targets are advised in its stead. */
  readonly isInfrastructure: boolean;
}

export function brandOf(value: unknown): Brand | undefined {
  return hasMembers(value) ? (Object.getOwnPropertyDescriptor(value, PROXY)?.value as Brand | undefined) : undefined;
}

export function isProxy(value: unknown): boolean {
  return brandOf(value) !== undefined;
}

/** The advisors and the target behind a proxy. Undefined for an opaque proxy, and for what is no proxy. */
export function advisedOf(proxy: unknown): Advised | undefined {
  return brandOf(proxy)?.advised;
}
