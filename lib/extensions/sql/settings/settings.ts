import type { Diagnostic } from '../../../extension.js';
import type { IsolationLevel } from '../drivers/driver.js';
import type { TlsSettings } from './tls.js';

export type DatabaseKind = 'postgres' | 'mysql' | 'sqlite' | 'pglite';

/** What a data source's properties and URL come to. Times are in milliseconds, and 0 is no limit. */
export interface Settings {
  kind: DatabaseKind;
  host?: string | undefined;
  port?: number | undefined;
  /** For an embedded one, its file or folder. With none it is in memory. */
  database?: string | undefined;
  user?: string | undefined;
  password?: string | undefined;
  tls: TlsSettings;
  maxSize: number;
  minIdle?: number;
  maxWait: number;
  idleTimeout: number;
  maxLifetime: number;
  closeTimeout: number;
  readOnly: boolean;
  isolation?: IsolationLevel | undefined;
  initSql: string[];
  schema?: string;
  applicationName?: string;
  serverOptions?: string;
  timezone?: string;
  allowMultiQueries?: boolean;
}

export interface SettingProblem extends Diagnostic {
  readonly property: string;
}

export function defaultSettings(kind: DatabaseKind): Settings {
  const times = { maxWait: 30_000, idleTimeout: 600_000, maxLifetime: 0, closeTimeout: 5000 };
  return { kind, tls: { mode: 'prefer' }, maxSize: 10, ...times, readOnly: false, initSql: [] };
}

/** Node's timers fire at once if they are given more. */
export const LONGEST_TIME = 2 ** 31 - 1;

/** A negative time means no limit in most pools. */
export const timeOf = (milliseconds: number): number => Math.min(Math.max(milliseconds, 0), LONGEST_TIME);
