import type { BeanTypes } from '../../../extension.js';
import { DataSource } from '../data-source.js';
import type { Row } from '../drivers/driver.js';
import { InvalidDataAccessApiUsageException } from '../errors.js';
import { replaceInCode, type Dialect } from '../sql-text.js';
import { JdbcTemplate } from './jdbc-template.js';
import { isRowMapper, type RowMapper } from './row-mappers.js';

/** A Map, or any object, whose getters count too. */
export type NamedParameters = object;

/** `::` is PostgreSQL's cast. A colon straight after a name or a number is part of a slice or a label. */
const PARAMETER = /::+|(?<![\p{L}\d_]):[\p{L}_][\p{L}\d_]*(?:\.[\p{L}_][\p{L}\d_]*)*/gu;

/** Takes `:name` in place of `?`. An array or a set becomes a list of marks, as `IN (:ids)` needs. */
export class NamedParameterJdbcTemplate {
  static readonly beanTypes: BeanTypes = {
    args: [{ dataSource: DataSource }, { classicJdbcTemplate: JdbcTemplate }],
  };

  readonly #jdbc: JdbcTemplate;

  constructor(source: DataSource | JdbcTemplate) {
    this.#jdbc = 'batchUpdate' in source ? source : new JdbcTemplate(source);
  }

  getJdbcTemplate(): JdbcTemplate {
    return this.#jdbc;
  }

  getJdbcOperations(): JdbcTemplate {
    return this.#jdbc;
  }

  async update(sql: string, parameters?: NamedParameters): Promise<number> {
    return this.#jdbc.update(...this.#expand(sql, parameters));
  }

  async updateAndReturnKey<Key = number>(sql: string, parameters?: NamedParameters): Promise<Key> {
    return this.#jdbc.updateAndReturnKey<Key>(...this.#expand(sql, parameters));
  }

  async batchUpdate(sql: string, batch: Iterable<NamedParameters>): Promise<number[]> {
    const counts: number[] = [];
    for (const each of Array.from(batch, (parameters) => this.#expand(sql, parameters))) {
      counts.push(await this.#jdbc.update(...each));
    }
    return counts;
  }

  query<T>(sql: string, mapper: RowMapper<T>): Promise<T[]>;
  query<T = Row>(sql: string, parameters?: NamedParameters, mapper?: RowMapper<T>): Promise<T[]>;
  async query<T>(sql: string, parameters?: NamedParameters, mapper?: RowMapper<T>): Promise<T[]> {
    if (isRowMapper(parameters)) return this.query(sql, {}, parameters as RowMapper<T>);
    return this.#jdbc.query<T>(...this.#expand(sql, parameters), ...(mapper ? [mapper] : []));
  }

  queryForList<T = Row>(sql: string, parameters?: NamedParameters, mapper?: RowMapper<T>): Promise<T[]> {
    return this.query(sql, parameters, mapper);
  }

  async queryForMap<T = Row>(sql: string, parameters?: NamedParameters): Promise<T> {
    return this.#jdbc.queryForMap<T>(...this.#expand(sql, parameters));
  }

  async queryForObject<T = unknown>(sql: string, parameters?: NamedParameters, mapper?: RowMapper<T>): Promise<T> {
    return this.#jdbc.queryForObject<T>(...this.#expand(sql, parameters), ...(mapper ? [mapper] : []));
  }

  #expand(sql: string, parameters: NamedParameters = {}): [string, unknown[]] {
    return expandNames(sql, parameters, this.#jdbc.getDataSource().dialect);
  }
}

export function expandNames(sql: string, parameters: NamedParameters, dialect: Dialect): [string, unknown[]] {
  const values: unknown[] = [];
  const mark = (value: unknown): string => (values.push(value), '?');
  const text = replaceInCode(sql, dialect, PARAMETER, (found) => {
    if (found.startsWith('::')) return found;
    const value = valueAt(parameters, found.slice(1));
    if (value === undefined) throw new InvalidDataAccessApiUsageException(`there is no value for ${found} [${sql}]`);
    if (!Array.isArray(value) && !(value instanceof Set)) return mark(value);
    const items = [...(value as Iterable<unknown>)];
    // No text stands for an empty list in both IN and NOT IN.
    if (items.length === 0) throw new InvalidDataAccessApiUsageException(`the list ${found} is empty [${sql}]`);
    return items.map((item) => (Array.isArray(item) ? `(${item.map(mark).join(', ')})` : mark(item))).join(', ');
  });
  return [text, values];
}

function valueAt(parameters: object, path: string): unknown {
  const member = (holder: unknown, name: string): unknown =>
    holder instanceof Map ? holder.get(name) : (holder as Row | null | undefined)?.[name];
  const whole = member(parameters, path);
  return whole === undefined ? path.split('.').reduce(member, parameters) : whole;
}
