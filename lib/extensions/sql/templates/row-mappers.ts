import type { BeanTypes } from '../../../extension.js';
import type { Row } from '../drivers/driver.js';
import { EmptyResultDataAccessException, IncorrectResultSetColumnCountException } from '../errors.js';
import { IncorrectResultSizeDataAccessException, TypeMismatchDataAccessException } from '../errors.js';

/** A function, an object with `mapRow`, a class to fill, or `Number`, `BigInt`, `String` or `Boolean` for one column. */
export type RowMapper<T> =
  ((row: Row, index: number) => T) | ((value: never) => T) | { mapRow(row: Row, index: number): T } | (new () => T);

export function isRowMapper(value: unknown): value is RowMapper<unknown> {
  return typeof value === 'function' || typeof (value as { mapRow?: unknown } | null)?.mapRow === 'function';
}

export function mapRows<T>(rows: Row[], mapper: RowMapper<T>): T[] {
  if (typeof mapper !== 'function') return rows.map((row, index) => mapper.mapRow(row, index));
  const convert = CONVERSIONS.get(mapper);
  if (convert) return rows.map(onlyColumn).map((value) => (value === null ? null : convert(value)) as T);
  const isClass = /^class\b/.test(Function.prototype.toString.call(mapper));
  if (isClass) return mapRows(rows, new BeanPropertyRowMapper(mapper as new () => T & object));
  return rows.map((row, index) => (mapper as (row: Row, index: number) => T)(row, index));
}

export function onlyColumn(row: Row): unknown {
  const values = Object.values(row);
  if (values.length === 1) return values[0];
  throw new IncorrectResultSetColumnCountException(`one column was expected, but there are ${values.length}`);
}

export function onlyRow<T>(rows: readonly T[], sql: string): T {
  if (rows.length === 1) return rows[0]!;
  throw new (rows.length === 0 ? EmptyResultDataAccessException : IncorrectResultSizeDataAccessException)(
    rows.length,
    sql,
  );
}

/** Sets a property for each column: `first_name` is `firstName`, and a field of the class is found in any case. */
export class BeanPropertyRowMapper<T extends object> {
  static readonly beanTypes: BeanTypes = { args: { 'mappedClass?': 'class' }, properties: { mappedClass: 'class' } };

  constructor(public mappedClass: new () => T) {}

  mapRow(row: Row): T {
    const bean = new this.mappedClass();
    const fields = new Map(Object.keys(bean).map((name) => [name.toLowerCase(), name]));
    for (const [column, value] of Object.entries(row)) {
      const spelling = column === column.toUpperCase() ? column.toLowerCase() : column;
      const name = spelling.replace(/_+(.)/g, (_, letter: string) => letter.toUpperCase());
      Reflect.set(bean, fields.get(column.toLowerCase()) ?? fields.get(name.toLowerCase()) ?? name, value);
    }
    return bean;
  }
}

const digitsOf = (text: string): string => text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');

function mismatch(type: string): never {
  throw new TypeMismatchDataAccessException(`a value cannot be given as a ${type} without changing it`);
}

function toNumber(value: unknown): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  const [text, number] = [String(value), Number(value)];
  const isExact = typeof value !== 'object' && /\d/.test(text) && digitsOf(String(number)) === digitsOf(text);
  return isExact && Number.isFinite(number) ? number : mismatch('Number');
}

function toBigInt(value: unknown): bigint {
  const [, whole] = /^(-?\d+)(\.0*)?$/.exec(String(value)) ?? mismatch('BigInt');
  return BigInt(whole!);
}

function toBoolean(value: unknown): boolean {
  const text = String(value instanceof Uint8Array ? value[0] : value);
  return /^(true|1)$/i.test(text) || (/^(false|0)$/i.test(text) ? false : mismatch('Boolean'));
}

function toText(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return Buffer.from(value).toString();
  return typeof value === 'object' ? JSON.stringify(value) : (value as number).toString();
}

const CONVERSIONS: ReadonlyMap<unknown, (value: unknown) => unknown> = new Map<unknown, (value: unknown) => unknown>([
  [Number, toNumber],
  [BigInt, toBigInt],
  [Boolean, toBoolean],
  [String, toText],
  [Date, (value) => new Date(value as string)],
]);
