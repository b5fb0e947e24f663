import type { BeanSettings, Defaults } from './document.js';
import { matchesName } from './name-pattern.js';
import type { Writable } from './plain-data.js';

export type SettingKey = keyof BeanSettings;

const SETTINGS: Readonly<Record<SettingKey, true>> = {
  class: true,
  parent: true,
  abstract: true,
  scope: true,
  lazyInit: true,
  primary: true,
  fallback: true,
  autowire: true,
  autowireCandidate: true,
  defaultCandidate: true,
  dependencyCheck: true,
  factoryBean: true,
  factoryMethod: true,
  export: true,
  function: true,
  method: true,
  bean: true,
  initMethod: true,
  destroyMethod: true,
  defaultInitMethod: true,
  defaultDestroyMethod: true,
  aware: true,
  order: true,
  role: true,
  description: true,
  when: true,
  bind: true,
  targetType: true,
  supplier: true,
};

export function isSetting(key: string): key is SettingKey {
  return Object.hasOwn(SETTINGS, key);
}

export function copySetting<Key extends SettingKey>(to: Writable<BeanSettings>, from: BeanSettings, key: Key): void {
  to[key] = from[key];
}

/** Fills in what a bean leaves to the `default-…` attributes of its file. `name` is empty for an anonymous bean. */
export function applyDefaults(bean: Writable<BeanSettings>, defaults: Defaults, name: string): void {
  if (defaults.lazyInit) bean.lazyInit ??= true;
  if (defaults.autowire !== undefined) bean.autowire ??= defaults.autowire;
  if (defaults.dependencyCheck !== undefined) bean.dependencyCheck ??= defaults.dependencyCheck;
  if (defaults.autowireCandidates !== undefined) {
    bean.autowireCandidate ??= defaults.autowireCandidates
      .split(',')
      .some((each) => each !== '' && matchesName(each, name));
  }
  if (defaults.initMethod !== undefined && bean.initMethod === undefined)
    bean.defaultInitMethod ??= defaults.initMethod;
  if (defaults.destroyMethod !== undefined && bean.destroyMethod === undefined) {
    bean.defaultDestroyMethod ??= defaults.destroyMethod;
  }
  // An empty init method only turns the default off, whereas an empty destroy method also hides a parent's.
  if (bean.initMethod === '') delete bean.initMethod;
}
