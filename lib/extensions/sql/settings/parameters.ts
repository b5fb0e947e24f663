// The parameters of a URL, and the connection properties, under the names that the JDBC drivers give them.
import { error, warning } from '../../../extension.js';
import { timeOf, type DatabaseKind, type SettingProblem, type Settings } from './settings.js';
import { TLS_MODES, type TlsSettings } from './tls.js';

/** False refuses the value. */
type Apply = (settings: Settings, value: string) => unknown;

const TLS_MODE_ALIASES: Readonly<Record<string, string>> = {
  ...{ disabled: 'disable', allow: 'prefer', preferred: 'prefer', required: 'require', trust: 'require' },
  ...{ verify_ca: 'verify-ca', verify_identity: 'verify-full', 'no-verify': 'require' },
};

const isTrue = (value: string): boolean => ['', 'true', 'yes', '1'].includes(value.toLowerCase());
const isFalse = (value: string): boolean => ['false', 'no', '0'].includes(value.toLowerCase());

const flag =
  (apply: (settings: Settings, isOn: boolean) => unknown): Apply =>
  (settings, value) =>
    (isTrue(value) || isFalse(value)) && (apply(settings, isTrue(value)), true);

const text =
  (key: 'user' | 'password' | 'schema' | 'applicationName' | 'serverOptions'): Apply =>
  (settings, value) =>
    (settings[key] = value);

const tlsText =
  (key: Exclude<keyof TlsSettings, 'mode'>): Apply =>
  (settings, value) =>
    (settings.tls[key] = value);

const raiseTls = (mode: TlsSettings['mode']): Apply =>
  flag(({ tls }, isOn) => isOn && TLS_MODES.indexOf(mode) > TLS_MODES.indexOf(tls.mode) && (tls.mode = mode));

const wait =
  (unit: number): Apply =>
  (settings, value) =>
    /^\d+$/.test(value) && ((settings.maxWait = timeOf(Number(value) * unit)), true);

const sslMode: Apply = ({ tls }, value) => {
  const name = value.toLowerCase();
  const mode = TLS_MODES.find((each) => each === (TLS_MODE_ALIASES[name] ?? name));
  return mode !== undefined && (tls.mode = mode);
};

const timezone: Apply = (settings, value) => {
  const found = /^(?:UTC|GMT|Z)?(?:[ +]?(-?\d\d:\d\d))?$/i.exec(value);
  if (!found) return value.toUpperCase() === 'LOCAL';
  return (settings.timezone = found[1]?.replace(/^\d/, '+$&') ?? 'Z');
};

const alreadySo: Apply = () => true;
const COMMON = { user: text('user'), password: text('password') };

/** By their names in lower case. They are applied in this order, so `sslmode` outranks the older switches. */
const PARAMETERS: Readonly<Record<DatabaseKind, Readonly<Record<string, Apply>>>> = {
  postgres: {
    ...COMMON,
    ssl: raiseTls('verify-full'),
    sslfactory: ({ tls }, value) =>
      value.endsWith('.NonValidatingFactory') ? (tls.mode = 'require') : /\.(LibPQ|DefaultJavaSSL)Factory$/.test(value),
    sslmode: sslMode,
    sslrootcert: tlsText('ca'),
    sslcert: tlsText('cert'),
    sslkey: tlsText('key'),
    sslpassword: tlsText('passphrase'),
    currentschema: text('schema'),
    applicationname: text('applicationName'),
    application_name: text('applicationName'),
    options: text('serverOptions'),
    readonly: flag((settings, isOn) => (settings.readOnly = isOn)),
    connecttimeout: wait(1000),
    logintimeout: wait(1000),
    tcpkeepalive: alreadySo,
  },
  mysql: {
    ...COMMON,
    // Connector/J would fall back to plain text. MariaDB's driver would not, and the stricter reading is the safe one.
    usessl: flag(({ tls }, isOn) => (tls.mode = isOn ? 'require' : 'disable')),
    requiressl: raiseTls('require'),
    verifyservercertificate: raiseTls('verify-ca'),
    trustservercertificate: flag(({ tls }, isOn) => !isOn && tls.mode !== 'disable' && (tls.mode = 'verify-full')),
    sslmode: sslMode,
    serversslcert: tlsText('ca'),
    allowpublickeyretrieval: (_, value) => isTrue(value),
    allowmultiqueries: flag((settings, isOn) => (settings.allowMultiQueries = isOn)),
    sessionvariables: (settings, value) => settings.initSql.push(`SET ${value}`),
    connecttimeout: wait(1),
    servertimezone: timezone,
    connectiontimezone: timezone,
    useunicode: alreadySo,
    characterencoding: (_, value) => /^utf-?8/i.test(value),
    tcpkeepalive: alreadySo,
  },
  sqlite: {
    foreign_keys: flag((settings, isOn) => settings.initSql.push(`PRAGMA foreign_keys = ${isOn}`)),
    busy_timeout: (settings, value) => /^\d+$/.test(value) && settings.initSql.push(`PRAGMA busy_timeout = ${value}`),
    mode: (settings, value) => (value === 'ro' ? (settings.readOnly = true) : value === 'rwc'),
  },
  pglite: {},
};

const BEARS_ON_SAFETY = new RegExp(
  'ssl|tls|cert|key|trust|cipher|crypt|gss|kerberos|jaas|sspi|auth|channel_?binding|' +
    'socketfactory|targetserver|read_?only|^mode$|^(host|port|dbname)$',
  'i',
);

export function applyParameters(
  settings: Settings,
  parameters: Iterable<readonly [name: string, value: string, property: string]>,
): SettingProblem[] {
  const known = PARAMETERS[settings.kind];
  const order = Object.keys(known);
  const rank = ([name]: readonly string[]): number => order.indexOf(name!.toLowerCase());
  const problems: SettingProblem[] = [];
  for (const parameter of [...parameters].sort((a, b) => rank(a) - rank(b))) {
    const [name, value, property] = parameter;
    const isKnown = rank(parameter) >= 0;
    if (isKnown && known[name.toLowerCase()]!(settings, value) !== false) continue;
    const what = isKnown ? `this value of the parameter ${name}` : `the parameter ${name}`;
    problems.push(BEARS_ON_SAFETY.test(name) ? unsupported(property, what) : ignored(property, what));
  }
  return problems;
}

export function ignored(property: string, what: string, consequence = 'is ignored'): SettingProblem {
  const message = `${what} has no counterpart in this database's driver, and ${consequence}`;
  return { ...warning('ignored-setting', undefined, { message }), property };
}

export function unsupported(property: string, what: string): SettingProblem {
  const message = `${what} bears on safety, and cannot be honoured`;
  const hint = 'remove it, or say the same with one of the settings in docs/sql.md';
  return { ...error('unsupported-setting', undefined, { message, hint }), property };
}
