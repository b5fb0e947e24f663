import type { DatabaseKind, Settings } from '../settings/settings.js';
import type { Driver } from './driver.js';
import type { PackageLoader } from './load-package.js';
import { MysqlDriver } from './mysql.js';
import { PGliteDriver } from './pglite.js';
import { PostgresDriver } from './postgres.js';
import { SqliteDriver } from './sqlite.js';

/** With the versions that a new project should ask for. */
export const DRIVER_PACKAGES: Readonly<Record<DatabaseKind, Readonly<Record<string, string>>>> = {
  postgres: { pg: '^8.16.0' },
  pglite: { pg: '^8.16.0', '@electric-sql/pglite': '^0.6.0' },
  mysql: { mysql2: '^3.10.0' },
  sqlite: { 'node-sqlite3-wasm': '^0.8.40' },
};

/** Loads the driver's package. It connects to nothing yet. */
export function openDriver(settings: Settings, load: PackageLoader): Driver {
  switch (settings.kind) {
    case 'postgres':
      return new PostgresDriver(load('pg', 'PostgreSQL'), settings);
    case 'pglite':
      return new PGliteDriver(load('pg', 'PGlite'), load('@electric-sql/pglite', 'PGlite'), settings);
    case 'mysql':
      return new MysqlDriver(load('mysql2', 'MySQL or MariaDB'), settings);
    case 'sqlite':
      return new SqliteDriver(load('node-sqlite3-wasm', 'SQLite'), settings);
  }
}
