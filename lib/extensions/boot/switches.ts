// The properties that steer a run.
import {
  diagnosticsOf,
  failure,
  toBoolean,
  type Environment,
  type Place,
  type PropertySource,
} from '../../extension.js';
import type { Switches } from './application.js';
import { amountOf } from './binding/units.js';

export function switchesOf(environment: Environment, given: Switches): Switches {
  const main = (name: string): boolean | undefined => flagOf(environment, `spring.main.${name}`);
  const bannerMode = settingOf(environment, 'spring.main.banner-mode')?.text;
  return {
    lazyInitialization: main('lazy-initialization') ?? given.lazyInitialization,
    allowOverriding: main('allow-bean-definition-overriding') ?? given.allowOverriding,
    allowCircularReferences: main('allow-circular-references') ?? given.allowCircularReferences,
    registerShutdownHook: main('register-shutdown-hook') ?? given.registerShutdownHook ?? true,
    shutdownTimeout: durationOf(environment, 'beanwire.shutdown-timeout') ?? given.shutdownTimeout,
    stopTimeout: durationOf(environment, 'spring.lifecycle.timeout-per-shutdown-phase') ?? given.stopTimeout,
    logStartupInfo: main('log-startup-info') ?? given.logStartupInfo ?? true,
    banner: bannerMode === undefined ? (given.banner ?? true) : !/^(off|false)$/i.test(bannerMode),
  };
}

export function flagOf(environment: Environment, key: string): boolean | undefined {
  const setting = settingOf(environment, key);
  try {
    // A bare --name among the arguments turns it on.
    return setting && (setting.text === '' || toBoolean(setting.text));
  } catch (thrown) {
    const { message, hint } = diagnosticsOf(thrown)[0]!;
    throw failure('type-mismatch', setting?.at, { message: `the property "${key}": ${message}`, subject: key, hint });
  }
}

function durationOf(environment: Environment, key: string): number | undefined {
  const setting = settingOf(environment, key);
  if (!setting) return undefined;
  const milliseconds = /^\d+$/.test(setting.text) ? Number(setting.text) : amountOf(setting.text);
  if (milliseconds !== undefined && milliseconds >= 0 && !/b$/i.test(setting.text)) return milliseconds;
  const message = `the property "${key}" is not a duration`;
  throw failure('type-mismatch', setting.at, { message, subject: key, hint: 'write it as 45s, 2m or 500ms' });
}

/** A list is text with commas, or `key[0]`, `key[1]` … as YAML gives it. The first source that has either decides. */
export function listOf(environment: Environment, key: string): string[] {
  for (const source of environment.propertySources) {
    const items = itemsOf((each) => valueIn(source, each), key);
    if (items) return splitItems(items.map((item) => environment.resolveRequiredPlaceholders(item)));
  }
  return [];
}

export function itemsOf(get: (key: string) => unknown, key: string): string[] | undefined {
  const items: unknown[] = [get(key) ?? []].flat();
  if (items.length > 0) return items.map(String);
  const nextItem = (): unknown => get(`${key}[${items.length}]`);
  for (let item = nextItem(); item !== undefined; item = nextItem()) items.push(item);
  return items.length > 0 ? items.map(String) : undefined;
}

export function splitItems(items: readonly string[]): string[] {
  return items.flatMap((item) => item.split(',').map((each) => each.trim())).filter(Boolean);
}

/** As a variable, Spring Boot spells `lazy-initialization` with no mark between the words. */
export function valueIn(source: PropertySource, key: string): unknown {
  const value =
    source.getProperty(key) ?? (key.includes('-') ? source.getProperty(key.replaceAll('-', '')) : undefined);
  return value ?? undefined;
}

function settingOf(environment: Environment, key: string): { text: string; at: Place | undefined } | undefined {
  for (const source of environment.propertySources) {
    const value = valueIn(source, key);
    if (value === undefined) continue;
    return { text: environment.resolveRequiredPlaceholders(`${value as string}`).trim(), at: source.placeOf?.(key) };
  }
  return undefined;
}
