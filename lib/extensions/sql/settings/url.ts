// No message quotes a URL, since it may hold a password.
import { error, warning, type Diagnostic } from '../../../extension.js';
import { defaultSettings, type DatabaseKind, type Settings } from './settings.js';

export interface ParsedUrl {
  readonly settings: Settings | undefined;
  readonly parameters: readonly (readonly [string, string])[];
  readonly problem?: Diagnostic;
}

const SERVERS: Readonly<Record<string, readonly [DatabaseKind, port: number]>> = {
  postgresql: ['postgres', 5432],
  postgres: ['postgres', 5432],
  mysql: ['mysql', 3306],
  mariadb: ['mysql', 3306],
};

const FORMS =
  'write jdbc:postgresql://host/db, jdbc:mysql://host/db, jdbc:mariadb://host/db, jdbc:sqlite:file or jdbc:pglite:folder';

export function isDatabaseUrl(text: string): boolean {
  return /^(jdbc:|(postgres(ql)?|mysql|mariadb):\/\/)/i.test(text);
}

export function parseUrl(url: string): ParsedUrl {
  const [, written, rest = ''] = /^(?:jdbc:)?([a-z][\w-]*):(.*)$/is.exec(url.trim()) ?? [];
  const scheme = written?.toLowerCase();
  if (scheme === undefined) return refused('the URL names no database');
  if (scheme === 'sqlite' || scheme === 'pglite') return embedded(scheme, rest);
  if (/^(h2:mem|hsqldb:mem|derby:memory):/i.test(`${scheme}:${rest}`)) return substitute(scheme, rest);
  if (!Object.hasOwn(SERVERS, scheme)) return refused(`there is no driver for this kind of ${scheme} database`);
  const [kind, port] = SERVERS[scheme]!;
  if (/^(\w+:)?\/\/([^/?@]*@)?[^/?@]*[,(][^/?@]*([/?]|$)|^\w+:\/\//.test(rest)) {
    return refused('the URL names several hosts, and a data source has one', 'name a proxy, or the primary server');
  }
  try {
    // jdbc:postgresql:shop and jdbc:mysql:///shop are on this machine.
    const parsed = new URL(`db:${rest.startsWith('//') ? rest : `///${rest}`}`.replaceAll('#', '%23'));
    const part = (text: string): string | undefined => decodeURIComponent(text) || undefined;
    const settings = {
      ...defaultSettings(kind),
      host: part(parsed.hostname.replace(/^\[|\]$/g, '')) ?? 'localhost',
      port: Number(parsed.port || port),
      database: part(parsed.pathname.slice(1)),
      user: part(parsed.username),
      password: part(parsed.password),
    };
    return { settings, parameters: [...parsed.searchParams] };
  } catch {
    return refused('the URL is malformed');
  }
}

function embedded(kind: DatabaseKind, rest: string): ParsedUrl {
  const [path = '', query] = rest.replace(/^file:/, '').split('?');
  const database = ['', ':memory:'].includes(path) ? undefined : path;
  return { settings: { ...defaultSettings(kind), database }, parameters: [...new URLSearchParams(query)] };
}

/** Java's own databases cannot run here. One that is in memory has no data to lose. */
function substitute(scheme: string, rest: string): ParsedUrl {
  const isPostgres = /;(MODE=PostgreSQL|sql\.syntax_pgs=true)/i.test(rest);
  if (/;INIT=/i.test(rest)) return refused('INIT in the URL is not run', 'use <jdbc:initialize-database>');
  return {
    settings: defaultSettings(isPostgres ? 'pglite' : 'sqlite'),
    parameters: [],
    problem: warning('substitute-database', undefined, {
      message: `${isPostgres ? 'PGlite' : 'SQLite'} stands in for ${scheme}, and its SQL differs in places`,
      hint: 'to choose, write jdbc:sqlite::memory: or jdbc:pglite::memory:',
    }),
  };
}

function refused(message: string, hint = FORMS): ParsedUrl {
  const problem = error('invalid-database-url', undefined, { message, hint });
  return { settings: undefined, parameters: [], problem };
}
