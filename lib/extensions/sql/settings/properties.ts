// The properties of Spring's own data sources and of dbcp, dbcp2, Hikari, c3p0, Druid and Tomcat's pool.
import type { BeanTypes } from '../../../extension.js';
import type { IsolationLevel } from '../drivers/driver.js';
import { applyParameters, ignored, unsupported } from './parameters.js';
import { timeOf, type SettingProblem, type Settings } from './settings.js';
import { parseUrl } from './url.js';

export type PropertyValues = Readonly<Record<string, unknown>>;

interface Honoured {
  readonly names: readonly string[];
  readonly type: NonNullable<BeanTypes['properties']>[string];
  /** False refuses the value. */
  apply(settings: Settings, value: never): unknown;
}

const words = (text: string): string[] => text.trim().split(/\s+/);
const honoured = (names: string, type: Honoured['type'], apply: Honoured['apply']): Honoured => ({
  names: words(names),
  type,
  apply,
});
const time = (key: 'maxWait' | 'idleTimeout' | 'maxLifetime' | 'closeTimeout', unit: number, names: string): Honoured =>
  honoured(names, Number, (settings, value: number) => (settings[key] = timeOf(value * unit)));

/** By the constants of java.sql.Connection. */
const LEVELS = new Map<string, IsolationLevel>([
  ['1', 'READ UNCOMMITTED'],
  ['2', 'READ COMMITTED'],
  ['4', 'REPEATABLE READ'],
  ['8', 'SERIALIZABLE'],
]);

const URL_NAMES = ['url', 'jdbcUrl'];
const PARAMETER_NAMES = words('connectionProperties connectProperties dataSourceProperties dbProperties properties');

const HONOURED: readonly Honoured[] = [
  honoured('username user', String, (settings, value: string) => (settings.user = value || settings.user)),
  honoured('password', String, (settings, value: string) => (settings.password = value || settings.password)),
  honoured('maximumPoolSize maxTotal maxActive maxPoolSize', Number, (settings, value: number) => {
    settings.maxSize = value > 0 ? Math.ceil(value) : Infinity;
  }),
  honoured('minimumIdle minIdle minPoolSize', Number, (settings, value: number) => {
    settings.minIdle = value;
    return settings.kind !== 'mysql' || value === 0;
  }),
  time('maxWait', 1, 'connectionTimeout maxWait maxWaitMillis checkoutTimeout'),
  time('maxWait', 1000, 'loginTimeout'),
  time('idleTimeout', 1, 'idleTimeout minEvictableIdleTimeMillis softMinEvictableIdleTimeMillis'),
  time('idleTimeout', 1000, 'maxIdleTime maxIdleTimeExcessConnections'),
  time('maxLifetime', 1, 'maxLifetime maxConnLifetimeMillis maxAge phyTimeoutMillis'),
  time('maxLifetime', 1000, 'maxConnectionAge'),
  time('closeTimeout', 1, 'closeTimeout'),
  honoured('readOnly defaultReadOnly', Boolean, (settings, value: boolean) => {
    settings.readOnly ||= value;
  }),
  honoured('transactionIsolation defaultTransactionIsolation', String, (settings, value: string) => {
    const name = value.replace(/^TRANSACTION_/, '').replace('_', ' ');
    settings.isolation = LEVELS.get(value) ?? [...LEVELS.values()].find((level) => level === name);
    return settings.isolation !== undefined || value === '-1';
  }),
  honoured('connectionInitSql initSQL', String, (settings, value: string) => settings.initSql.push(value)),
  honoured('connectionInitSqls', undefined, (settings, value: string | Iterable<string>) =>
    settings.initSql.push(...(typeof value === 'string' ? [value] : value)),
  ),
  honoured('schema defaultSchema', String, (settings, value: string) => {
    settings.schema = value;
    return settings.kind === 'postgres' || settings.kind === 'pglite';
  }),
  honoured('catalog defaultCatalog', String, (settings, value: string) =>
    settings.kind === 'mysql' ? (settings.database = value) : settings.database === value,
  ),
  honoured('autoCommit defaultAutoCommit', Boolean, (_, value: boolean) => value),
  honoured('filters', String, (_, value: string) => !/wall|config/.test(value)),
];

/** To ignore a value of these would send statements elsewhere, or with less protection, than the file says. */
const BEARS_ON_SAFETY = /isolation|schema|catalog|filters/i;

/** The URL chooses the driver, and a name changes nothing. */
const WITHOUT_MEANING = words('driverClassName driverClass driver dbType name poolName dataSourceName description');

const UNSUPPORTED = words(`passwordCallback passwordCallbackClassName userCallback proxyFilters dataSourceClassName
  dataSourceJNDI connectionCustomizerClassName overrideDefaultUser overrideDefaultPassword`);

const IGNORED = words(`initialSize initialPoolSize maxIdle acquireIncrement acquireRetryAttempts acquireRetryDelay
  breakAfterAcquireFailure validationQuery validationQueryTimeout validationTimeout validationInterval validatorClassName
  connectionTestQuery preferredTestQuery automaticTestTable connectionTesterClassName testOnBorrow testOnReturn
  testOnCreate testOnConnect testWhileIdle testConnectionOnCheckin testConnectionOnCheckout idleConnectionTestPeriod
  timeBetweenEvictionRunsMillis numTestsPerEvictionRun maxEvictableIdleTimeMillis evictionPolicyClassName keepAlive
  keepaliveTime keepAliveBetweenTimeMillis removeAbandoned removeAbandonedTimeout removeAbandonedTimeoutMillis
  removeAbandonedOnBorrow removeAbandonedOnMaintenance logAbandoned abandonWhenPercentageFull abandonedUsageTracking
  suspectTimeout leakDetectionThreshold unreturnedConnectionTimeout debugUnreturnedConnectionStackTraces
  poolPreparedStatements maxOpenPreparedStatements maxPoolPreparedStatementPerConnectionSize sharePreparedStatements
  maxStatements maxStatementsPerConnection statementCacheNumDeferredCloseThreads numHelperThreads
  maxAdministrativeTaskTime propertyCycle autoCommitOnClose forceIgnoreUnresolvedTransactions commitOnReturn
  rollbackOnReturn autoCommitOnReturn enableAutoCommitOnReturn cacheState lifo fairQueue useUnfairLock useEquals
  jmxEnabled jmxName registerMbeans jdbcInterceptors metricRegistry metricsTrackerFactory healthCheckRegistry
  initializationFailTimeout initializationFailFast isolateInternalQueries allowPoolSuspension threadFactory
  exceptionSorter exceptionSorterClassName validConnectionCheckerClassName connectionErrorRetryAttempts
  timeBetweenConnectErrorMillis timeBetweenLogStatsMillis useGlobalDataSourceStat asyncInit failFast fastFailValidation
  disconnectionSqlCodes notFullTimeoutRetryCount maxWaitThreadCount accessToUnderlyingConnectionAllowed
  logValidationErrors logExpiredConnections defaultQueryTimeout queryTimeout transactionQueryTimeout connectTimeout
  socketTimeout suppressClose`);

const typed = (names: readonly string[], type?: Honoured['type']): [string, Honoured['type']][] =>
  names.map((name) => [name, type]);

export const PROPERTY_TYPES: NonNullable<BeanTypes['properties']> = Object.fromEntries([
  ...typed(URL_NAMES, String),
  ...HONOURED.flatMap(({ names, type }) => typed(names, type)),
  ...typed([...PARAMETER_NAMES, ...WITHOUT_MEANING, ...UNSUPPORTED, ...IGNORED]),
]);

/** For the start and for `validate` alike. There are no settings if the URL is refused. */
export function readSettings(values: PropertyValues): { settings: Settings | undefined; problems: SettingProblem[] } {
  const given = (names: readonly string[]): string[] => givenOf(names, values);
  const [urlName = 'url'] = given(URL_NAMES);
  const { settings, parameters, problem } = parseUrl((values[urlName] as string | undefined) ?? '');
  const problems: SettingProblem[] = problem ? [{ ...problem, property: urlName }] : [];
  if (!settings) return { settings, problems };

  for (const each of HONOURED) {
    for (const name of given(each.names)) {
      if (each.apply(settings, values[name] as never) === false) problems.push(refusal(name));
    }
  }
  const listed = given(PARAMETER_NAMES).flatMap((name) =>
    entriesOf(values[name]).map((each) => [...each, name] as const),
  );
  problems.push(
    ...applyParameters(settings, [...listed, ...parameters.map((each) => [...each, urlName] as const)]),
    ...settingsWithoutUrl(values),
  );
  return { settings, problems };
}

/** The problems that are the same for every database. */
export function settingsWithoutUrl(values: PropertyValues): SettingProblem[] {
  return [
    ...givenOf(UNSUPPORTED, values).map((name) => unsupported(name, `the property ${name}`)),
    ...givenOf(IGNORED, values).map((name) => ignored(name, `the property ${name}`)),
  ];
}

function givenOf(names: readonly string[], values: PropertyValues): string[] {
  return names.filter((name) => values[name] !== undefined && values[name] !== null);
}

function refusal(name: string): SettingProblem {
  const what = `this value of ${name}`;
  if (BEARS_ON_SAFETY.test(name)) return unsupported(name, what);
  return ignored(name, what, /commit/i.test(name) ? 'a statement outside a transaction commits at once' : undefined);
}

/** From `<props>`, a map, or text such as `a=1;b=2`. */
function entriesOf(value: unknown): [string, string][] {
  if (typeof value === 'string') {
    const pairs = value.split(/[;\n]/).filter((each) => each.trim() !== '');
    return pairs.map((each) => [each.split('=')[0]!.trim(), each.replace(/^[^=]*=?/, '').trim()]);
  }
  const entries = value instanceof Map ? [...(value as Map<unknown, unknown>)] : Object.entries(value as object);
  return entries.map(([name, each]) => [String(name), String(each)]);
}
