import type { BeanTypes } from '../../../extension.js';
import { DataSource } from '../data-source.js';
import type { Row } from '../drivers/driver.js';
import { InvalidDataAccessApiUsageException } from '../errors.js';
import { JdbcTemplate } from './jdbc-template.js';
import { expandNames, NamedParameterJdbcTemplate, type NamedParameters } from './named-parameter-jdbc-template.js';
import { onlyColumn, onlyRow, type RowMapper } from './row-mappers.js';

type ParameterSource = DataSource | JdbcTemplate | NamedParameterJdbcTemplate;

const SOURCES = [{ dataSource: DataSource }, { jdbcTemplate: JdbcTemplate }, { named: NamedParameterJdbcTemplate }];

/** Both templates behind one chain of calls: `client.sql(…).param(…).query(Book).list()`. */
export class JdbcClient {
  static readonly beanTypes: BeanTypes = {
    args: SOURCES,
    methods: { create: SOURCES.map((args) => ({ args, returns: JdbcClient })) },
  };

  readonly #jdbc: JdbcTemplate;

  constructor(source: ParameterSource) {
    this.#jdbc = ('getJdbcTemplate' in source ? source : new NamedParameterJdbcTemplate(source)).getJdbcTemplate();
  }

  static create(source: ParameterSource): JdbcClient {
    return new JdbcClient(source);
  }

  sql(sql: string): StatementSpec {
    return new StatementSpec(this.#jdbc, sql);
  }
}

export class StatementSpec {
  readonly #values: unknown[] = [];
  readonly #named = new Map<string, unknown>();
  #source: NamedParameters | undefined;

  constructor(
    private readonly jdbc: JdbcTemplate,
    private readonly sql: string,
  ) {}

  /** The next value, a value by its name, or a value by its position from 1. */
  param(...args: [value: unknown] | [key: string | number, value: unknown]): this {
    if (args.length === 1) this.#values.push(args[0]);
    else if (typeof args[0] === 'number') this.#values[args[0] - 1] = args[1];
    else this.#named.set(args[0], args[1]);
    return this;
  }

  /** Values in order, one by one or as an array, or by their names in a plain object or a Map. */
  params(...args: unknown[]): this {
    const only = args.length === 1 ? args[0] : undefined;
    const isPlain =
      typeof only === 'object' && only !== null && [Object, undefined].includes(only.constructor as never);
    const named = only instanceof Map ? (only as Map<string, unknown>) : isPlain ? Object.entries(only) : undefined;
    if (named) for (const [name, value] of named) this.param(name, value);
    else for (const value of Array.isArray(only) ? only : args) this.param(value);
    return this;
  }

  /** An object whose properties are the named values. */
  paramSource(source: NamedParameters): this {
    this.#source = source;
    return this;
  }

  async update(): Promise<number> {
    return this.jdbc.update(...this.#statement());
  }

  async updateAndReturnKey<Key = number>(): Promise<Key> {
    return this.jdbc.updateAndReturnKey<Key>(...this.#statement());
  }

  query<T = Row>(mapper?: RowMapper<T>): QuerySpec<T> {
    return new QuerySpec(this.sql, async () => this.jdbc.query<T>(...this.#statement(), ...(mapper ? [mapper] : [])));
  }

  #statement(): [string, unknown[]] {
    const ways = [this.#values.length > 0, this.#named.size > 0, this.#source !== undefined];
    if (ways.filter(Boolean).length > 1) {
      throw new InvalidDataAccessApiUsageException(`give values in order, by name, or by a source [${this.sql}]`);
    }
    if (this.#named.size === 0 && !this.#source) return [this.sql, this.#values];
    return expandNames(this.sql, this.#source ?? this.#named, this.jdbc.getDataSource().dialect);
  }
}

/** Each method runs the query. */
export class QuerySpec<T> {
  constructor(
    private readonly sql: string,
    readonly list: () => Promise<T[]>,
  ) {}

  async set(): Promise<Set<T>> {
    return new Set(await this.list());
  }

  async single(): Promise<T> {
    return onlyRow(await this.list(), this.sql);
  }

  /** One row, or undefined if there is none. */
  async optional(): Promise<T | undefined> {
    const rows = await this.list();
    return rows.length === 0 ? undefined : onlyRow(rows, this.sql);
  }

  listOfRows(): Promise<T[]> {
    return this.list();
  }

  singleRow(): Promise<T> {
    return this.single();
  }

  async singleColumn(): Promise<unknown[]> {
    return ((await this.list()) as Row[]).map(onlyColumn);
  }

  async singleValue(): Promise<unknown> {
    return onlyColumn((await this.single()) as Row);
  }
}
