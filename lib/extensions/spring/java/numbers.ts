import { java } from '../../../extension.js';

/** A whole number with all its 64 bits. */
export function toLong(value: unknown): bigint {
  return BigInt(java.cast('long', value).value);
}

export function isReal(number: Parameters<typeof java.widthOf>[0]): boolean {
  return ['float', 'double'].includes(java.widthOf(number));
}
