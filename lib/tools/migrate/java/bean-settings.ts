// What the annotations of a component or a `@Bean` method say of its definition.
import type { BeanSpec } from '../../../core/definitions/document.js';
import {
  argumentsOf,
  codeOf,
  isFalse,
  type JavaClass,
  type JavaDeclaration,
  type JavaMethodDeclaration,
} from '../../java/declarations.js';
import type { JavaSources } from '../../java/java-sources.js';
import { namesOfBeanMethod } from '../../project/java/beans/java-names.js';
import { annotationNamesOf } from '../../project/java/beans/stereotypes.js';

export function profileOf({ annotations }: JavaDeclaration, owner: JavaClass, java: JavaSources): string | undefined {
  const names = argumentsOf(annotations.get('Profile'), 'value').map(
    (each) => java.textOf(each, owner) ?? codeOf(each),
  );
  return names.join(',') || undefined;
}

export function settingsOf({ annotations }: JavaDeclaration, owner: JavaClass, java: JavaSources): BeanSpec {
  const values = (name: string, ...keys: string[]): string[] =>
    argumentsOf(annotations.get(name), ...keys).map((each) => java.textOf(each, owner) ?? codeOf(each));
  const [scope] = values('Scope', 'value', 'scopeName').map(
    (each) => /SCOPE_(\w+)$/.exec(each)?.[1]!.toLowerCase() ?? each,
  );
  const webScope = ['request', 'session'].find((each) =>
    annotations.has(each === 'request' ? 'RequestScope' : 'SessionScope'),
  );
  const isProxied = webScope !== undefined || /TARGET_CLASS|INTERFACES/.test(values('Scope', 'proxyMode').join());
  const [order] = values('Order', 'value').map(Number).filter(Number.isInteger);
  const [qualifier] = values('Qualifier', 'value');
  const dependsOn = values('DependsOn', 'value');
  const settings = {
    scope: webScope ?? (scope || undefined),
    extensions: isProxied ? [{ $element: 'aop:scoped-proxy' }] : undefined,
    primary: annotations.has('Primary') || undefined,
    fallback: annotations.has('Fallback') || undefined,
    lazyInit: (annotations.has('Lazy') && !isFalse(annotations.get('Lazy'), 'value')) || undefined,
    order,
    qualifiers: qualifier ? [{ value: qualifier }] : undefined,
    dependsOn: dependsOn.length > 0 ? dependsOn : undefined,
    initMethod: values('Bean', 'initMethod')[0] || undefined,
    destroyMethod: values('Bean', 'destroyMethod')[0] || undefined,
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

/** The other `@Bean` methods that one calls, itself or through helpers, each with its bean. Spring intercepts those calls. */
export function beanCallsIn(start: JavaMethodDeclaration, type: JavaClass, java: JavaSources): Record<string, string> {
  const isProxied =
    annotationNamesOf(type, java).has('Configuration') &&
    ![...type.annotations.values()].some((each) => isFalse(each, 'proxyBeanMethods'));
  if (!isProxied || start.modifiers.has('static')) return {};
  const methods = java.lineageOf(type).classes.flatMap((owner) => owner.methods.map((method) => ({ owner, method })));
  const calls = new Map<string, string>();
  const callers = new Set([start]);
  for (const { body = '' } of callers) {
    const names = new Set<string>(body.match(/(?<=(?<![\w.])|\bthis\.)\w+(?=\s*\()/g));
    for (const { owner, method } of methods.filter((each) => names.has(each.method.name))) {
      if (method.modifiers.has('static') || method.name === start.name) continue;
      if (method.annotations.has('Bean')) calls.set(method.name, namesOfBeanMethod(method, owner, java)[0]!);
      else callers.add(method);
    }
  }
  return Object.fromEntries(calls);
}
