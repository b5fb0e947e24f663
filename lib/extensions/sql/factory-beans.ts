// Spring's beans that stand for a data source.
import { failure, type BeanTypes } from '../../extension.js';
import { DataSource, requireDataSource } from './data-source.js';
import type { DatabasePopulator } from './scripts/populators.js';

/** Java's own databases cannot run here, so SQLite stands in for them. */
export const EMBEDDED_TYPES = ['SQLITE', 'PGLITE', 'HSQL', 'H2', 'DERBY'];

/** A database in memory, which its scripts fill before any other bean is given it. */
export class EmbeddedDatabaseFactoryBean {
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: {
      databaseType: String,
      enabled: Boolean,
      databaseName: String,
      generateUniqueDatabaseName: Boolean,
      databasePopulator: undefined,
      databaseCleaner: undefined,
    },
    methods: { getObject: { returns: DataSource } },
  };

  databaseType = 'SQLITE';
  /** Whether the scripts run. */
  enabled = true;
  /** Each bean has a database of its own, so these two change nothing. */
  databaseName = '';
  generateUniqueDatabaseName = false;
  databasePopulator: DatabasePopulator | undefined;
  databaseCleaner: DatabasePopulator | undefined;
  readonly #dataSource = new DataSource();

  setResourceLoader(loader: { readonly classpath: readonly string[] }): void {
    this.#dataSource.setResourceLoader(loader);
  }

  afterPropertiesSet(): Promise<void> | undefined {
    if (!EMBEDDED_TYPES.includes(this.databaseType)) {
      const message = `"${this.databaseType}" is no type of embedded database`;
      throw failure('invalid-database-url', undefined, { message, hint: 'write SQLITE or PGLITE' });
    }
    const url = `jdbc:${this.databaseType === 'PGLITE' ? 'pglite' : 'sqlite'}::memory:`;
    Object.assign(this.#dataSource, { url }).afterPropertiesSet();
    if (!this.enabled) return undefined;
    // A bean that fails to start is not destroyed.
    return this.databasePopulator?.execute(this.#dataSource).catch(async (error: unknown) => {
      await this.#dataSource.close();
      throw error;
    });
  }

  getObject(): DataSource {
    return this.#dataSource;
  }

  getObjectType(): typeof DataSource {
    return DataSource;
  }

  async onBeanDestroy(): Promise<void> {
    try {
      if (this.enabled) await this.databaseCleaner?.execute(this.#dataSource);
    } finally {
      await this.#dataSource.close();
    }
  }
}

/** Every data source joins transactions and connects late, so Spring's proxies for that give their target itself. */
export class DelegatingDataSource {
  static readonly beanTypes: BeanTypes = {
    args: { 'targetDataSource?': DataSource },
    properties: { targetDataSource: DataSource },
    methods: { getObject: { returns: DataSource } },
  };

  constructor(public targetDataSource?: DataSource) {}

  getObject(): DataSource {
    return requireDataSource(this.targetDataSource, 'proxy of a data source');
  }

  getObjectType(): typeof DataSource {
    return DataSource;
  }
}
