import type { Settings } from '../settings/settings.js';
import type { Driver } from './driver.js';
import type { PackageLoader } from './load-package.js';
import { MysqlDriver } from './mysql.js';
import { PGliteDriver } from './pglite.js';
import { PostgresDriver } from './postgres.js';
import { SqliteDriver } from './sqlite.js';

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
