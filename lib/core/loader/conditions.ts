// Decides conditions, and notes why, for the report and for the hint on a bean that is missing.
import { isBuiltin } from 'node:module';
import type { Class, ConditionsSpec } from '../definitions/document.js';
import { placeOf } from '../definitions/places.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import { BeansError, diagnosticsAt } from '../diagnostics/beans-error.js';
import { abridged } from '../diagnostics/render.js';
import { maskValue } from '../diagnostics/secrets.js';
import type { Place } from '../diagnostics/source.js';
import type { Environment } from '../environment/environment.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import type { BeanQuery } from './deferred.js';

export interface ConditionSources {
  readonly registry: BeanDefinitionRegistry;
  readonly environment: Environment;
  readonly resources: ResourceLoader;
  /** Needed only by the conditions on beans. */
  readonly beans: BeanQuery | undefined;
}

/** What the conditions stand on. */
export interface ConditionSubject {
  readonly subject: string;
  /** The bean's name, where it is a bean and has one. */
  readonly name: string | undefined;
  readonly at: Place | undefined;
}

interface ConditionResult {
  readonly holds: boolean;
  readonly reason: string;
}

/** `wanted` is the value of the check's own key in the condition, and `from` the file that holds it. */
type Check = (wanted: never, condition: ConditionsSpec, from?: string) => ConditionResult | Promise<ConditionResult>;

/** All must hold. Modules are asked about first, so that a type may be named whose package is perhaps absent. */
export async function evaluateConditions(
  conditions: readonly ConditionsSpec[],
  subject: ConditionSubject,
  sources: ConditionSources,
): Promise<boolean> {
  const reasons: string[] = [];
  const conclude = (holds: boolean, why: readonly string[]): boolean => {
    sources.registry.conditionOutcomes.push({ ...subject, holds, reasons: why });
    return holds;
  };
  for (const [key, check] of checksIn(sources)) {
    for (const condition of conditions.filter((each) => each[key] !== undefined)) {
      const at = placeOf(condition, key) ?? subject.at;
      try {
        const { holds, reason } = await check(condition[key] as never, condition, at?.source.file);
        if (!holds) return conclude(false, [reason]);
        reasons.push(reason);
      } catch (thrown) {
        throw new BeansError(diagnosticsAt(thrown, at));
      }
    }
  }
  return conclude(true, reasons);
}

function checksIn({ environment, resources, beans }: ConditionSources): [keyof ConditionsSpec, Check][] {
  const module = (name: string, _: unknown, from?: string): ConditionResult => {
    const holds = isBuiltin(name) || resources.hasModule(name, from);
    return { holds, reason: `the module "${name}" is ${holds ? '' : 'not '}there` };
  };
  const bean = (name: string): ConditionResult => {
    const holds = beans!.has(name);
    return { holds, reason: `${holds ? 'a' : 'no'} bean is named "${name}"` };
  };
  const ofType = async (type: string | Class, _: unknown, from?: string): Promise<ConditionResult> => {
    const names = (await beans!.namesOfType(type, from)).map((name) => `"${name}"`);
    const verb = names.length > 1 ? 'are' : 'is';
    const found = `${abridged(names).join(', ') || 'no bean'} ${verb}`;
    return { holds: names.length > 0, reason: `${found} of type ${typeof type === 'string' ? type : type.name}` };
  };
  return [
    ['module', module],
    ['missingModule', not(module)],
    ['property', (key: string, condition) => onProperty(key, condition, environment)],
    ['bean', bean],
    ['missingBean', not(bean)],
    ['beanOfType', ofType],
    ['missingBeanOfType', not(ofType)],
  ];
}

function not(check: Check): Check {
  return async (...args) => {
    const { holds, reason } = await check(...args);
    return { holds: !holds, reason };
  };
}

function onProperty(
  key: string,
  { havingValue, matchIfMissing = false }: ConditionsSpec,
  environment: Environment,
): ConditionResult {
  const value = environment.getProperty(key);
  if (value === undefined) return { holds: matchIfMissing, reason: `the property "${key}" is not set` };
  const is = (text: unknown): boolean => value.trim().toLowerCase() === String(text).toLowerCase();
  const isAny = havingValue === undefined || havingValue === '';
  const holds = isAny ? !is(false) : is(havingValue);
  const wanted = holds || isAny ? '' : `, not "${maskValue(String(havingValue), key)}"`;
  return { holds, reason: `the property "${key}" is "${environment.maskSecrets(maskValue(value, key))}"${wanted}` };
}
