import { failure, messageOf, Resource, type BeanTypes } from '../../../extension.js';
import type { Lease } from '../connections/lease.js';
import { DataSource, requireDataSource } from '../data-source.js';
import type { Dialect } from '../sql-text.js';
import { translateError } from '../translate-error.js';
import { splitScript } from './split-script.js';

export interface DatabasePopulator {
  execute(dataSource: DataSource): Promise<void>;
}

/** Runs SQL scripts, in no transaction but those that they begin themselves. */
export class ResourceDatabasePopulator implements DatabasePopulator {
  static readonly beanTypes: BeanTypes = {
    args: { 'scripts?': [Resource] },
    properties: {
      scripts: [Resource],
      sqlScriptEncoding: String,
      separator: String,
      commentPrefix: String,
      continueOnError: Boolean,
      ignoreFailedDrops: Boolean,
    },
  };

  sqlScriptEncoding: string | undefined;
  separator = ';';
  commentPrefix = '--';
  continueOnError = false;
  ignoreFailedDrops = false;

  constructor(public scripts: readonly Resource[] = []) {}

  async execute({ connections }: DataSource): Promise<void> {
    const lease = await connections.lease();
    try {
      for (const script of this.scripts) await this.#run(script, lease, connections.dialect);
    } finally {
      // A script may change the session, or leave a transaction open.
      lease.discard();
    }
  }

  async #run(script: Resource, lease: Lease, dialect: Dialect): Promise<void> {
    await script.load();
    const source = script.source({ encoding: this.sqlScriptEncoding });
    for (const { sql, offset } of splitScript(source.text, dialect, this.separator, this.commentPrefix)) {
      try {
        await lease.use((connection) => connection.query(sql));
      } catch (error) {
        const isExcused = this.continueOnError || (this.ignoreFailedDrops && /^drop\b/i.test(sql));
        if (isExcused && !lease.isOver) continue;
        const at = source.place(offset, offset + sql.split('\n')[0]!.length);
        const message = `this statement failed: ${messageOf(error)}`;
        throw failure('script-failed', at, { message }, { cause: translateError(error, dialect, sql) });
      }
    }
  }
}

export class CompositeDatabasePopulator implements DatabasePopulator {
  static readonly beanTypes: BeanTypes = { args: {}, properties: { populators: [undefined] } };

  populators: readonly DatabasePopulator[] = [];

  async execute(dataSource: DataSource): Promise<void> {
    for (const populator of this.populators) await populator.execute(dataSource);
  }
}

/** Runs its populator at the start, and its cleaner at the close. */
export class DataSourceInitializer {
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: { dataSource: DataSource, databasePopulator: undefined, databaseCleaner: undefined, enabled: Boolean },
  };

  dataSource: DataSource | undefined;
  databasePopulator: DatabasePopulator | undefined;
  databaseCleaner: DatabasePopulator | undefined;
  enabled = true;

  afterPropertiesSet(): Promise<void> | undefined {
    return this.#execute(this.databasePopulator);
  }

  onBeanDestroy(): Promise<void> | undefined {
    return this.#execute(this.databaseCleaner);
  }

  #execute(populator: DatabasePopulator | undefined): Promise<void> | undefined {
    const dataSource = requireDataSource(this.dataSource, 'DataSourceInitializer');
    return this.enabled ? populator?.execute(dataSource) : undefined;
  }
}
