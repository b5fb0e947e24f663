import type { Pool as MysqlPool } from 'mysql2';
import type { Pool as PostgresPool } from 'pg';
import { failure, type BeanTypes } from '../../extension.js';
import { ConnectionSource } from './connections/connection-source.js';
import type { Driver } from './drivers/driver.js';
import { packageLoader } from './drivers/load-package.js';
import { openDriver } from './drivers/open-driver.js';
import { InvalidDataAccessApiUsageException } from './errors.js';
import { transactionAwareMysqlPool } from './pools/mysql-pool.js';
import { transactionAwarePostgresPool } from './pools/postgres-pool.js';
import { PROPERTY_TYPES, readSettings, type PropertyValues } from './settings/properties.js';
import type { Settings } from './settings/settings.js';
import type { Dialect } from './sql-text.js';
import { translateError } from './translate-error.js';

/** The other names in docs/sql.md are taken too. Times are in milliseconds. */
export interface DataSourceOptions extends PropertyValues {
  readonly url?: string;
  readonly username?: string;
  readonly password?: string;
  readonly maximumPoolSize?: number;
  readonly connectionTimeout?: number;
}

interface Opened {
  readonly settings: Settings;
  readonly driver: Driver;
  readonly connections: ConnectionSource;
}

/** The twin of DriverManagerDataSource and of each pool. It connects at the first statement. */
export class DataSource {
  static readonly beanTypes: BeanTypes = {
    args: [{}, { url: String, 'username?': String, 'password?': String }, { config: Object }],
    properties: PROPERTY_TYPES,
  };

  static {
    // The values stay private, so that printing a data source shows no password.
    for (const name of Object.keys(PROPERTY_TYPES)) {
      Object.defineProperty(this.prototype, name, {
        get(this: DataSource): unknown {
          return this.#values[name];
        },
        set(this: DataSource, value: unknown) {
          this.#values[name] = value;
        },
      });
    }
  }

  readonly #values: Record<string, unknown>;
  #folders: readonly string[] = [process.cwd()];
  #opened: Opened | undefined;
  #pool: object | undefined;
  #closing: Promise<void> | undefined;

  constructor(url?: string | DataSourceOptions, username?: string, password?: string) {
    this.#values = typeof url === 'object' ? { ...url } : { url, username, password };
    const unknown = Object.keys(this.#values).find((name) => !Object.hasOwn(PROPERTY_TYPES, name));
    if (unknown) throw new TypeError(`a data source has no setting "${unknown}"`);
  }

  setResourceLoader({ classpath }: { readonly classpath: readonly string[] }): void {
    this.#folders = [...classpath, process.cwd()];
  }

  /** Checks the settings and loads the driver. */
  afterPropertiesSet(): void {
    this.#open();
  }

  /** What Druid's definitions name as their init method. */
  init(): void {
    this.#open();
  }

  get dialect(): Dialect {
    return this.connections.dialect;
  }

  /** What a transaction manager builds on. */
  get connections(): ConnectionSource {
    return this.#open().connections;
  }

  /** The pool of pg or of mysql2, for code that is written against the driver. It joins the current transaction. */
  getPool<Pool = unknown>(): Pool {
    const { driver, connections } = this.#open();
    if (!driver.pool) {
      throw new InvalidDataAccessApiUsageException(
        'SQLite has no pool: use JdbcTemplate, or jdbc:pglite: in its place',
      );
    }
    this.#pool ??=
      driver.dialect === 'mysql'
        ? transactionAwareMysqlPool(driver.pool as MysqlPool, connections)
        : transactionAwarePostgresPool(driver.pool as PostgresPool, connections);
    return this.#pool as Pool;
  }

  /** Rejects if the database does not answer a trivial statement. */
  async checkHealth(): Promise<void> {
    try {
      await this.connections.useAlone((connection) => connection.query('SELECT 1'));
    } catch (error) {
      throw translateError(error, this.dialect, 'SELECT 1');
    }
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#opened?.connections.close(this.#opened.settings.closeTimeout) ?? Promise.resolve());
  }

  onBeanDestroy(): Promise<void> {
    return this.close();
  }

  #open(): Opened {
    if (this.#opened) return this.#opened;
    if (this.#closing) throw new InvalidDataAccessApiUsageException('the data source is closed');
    const { settings, problems } = readSettings(this.#values);
    const error = problems.find(({ severity }) => severity === 'error');
    if (error) throw failure(error.code, undefined, { message: error.message, hint: error.hint });
    const driver = openDriver(settings!, packageLoader(this.#folders));
    return (this.#opened = {
      settings: settings!,
      driver,
      connections: new ConnectionSource(driver, settings!.maxWait),
    });
  }
}

/** Holds settings for the constructor of a data source. */
export class HikariConfig {
  static readonly beanTypes: BeanTypes = { args: {}, properties: PROPERTY_TYPES };

  constructor() {
    for (const name of Object.keys(PROPERTY_TYPES)) Reflect.set(this, name, undefined);
  }
}

/** For a bean that is given none. */
export function requireDataSource(dataSource: DataSource | undefined, holder: string): DataSource {
  if (dataSource?.connections) return dataSource;
  throw failure('missing-property', undefined, {
    message: `a ${holder} needs a data source`,
    hint: 'set its property dataSource to a DriverManagerDataSource, or to one of the pools in docs/sql.md',
  });
}
