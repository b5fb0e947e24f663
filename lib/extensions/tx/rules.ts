// What `validate` can tell of transactions with no database.
import {
  allOf,
  annotationsOn,
  diagnosticsAt,
  didYouMean,
  failure,
  membersOf,
  placeOf,
  warning,
} from '../../extension.js';
import type { AnnotationType, Class, Diagnostic, ExtensionRule, InspectedBean, Inspection } from '../../extension.js';
import type { Place, RuleFinding } from '../../extension.js';
import { attributeOf, fits } from './attribute-sources.js';
import { CLASS_NAMES } from './class-names.js';
import { Transactional, TransactionalEventListener } from './decorators.js';
import { checkPhase } from './event-listeners.js';
import { isAsyncGenerator, RUNS_LATER } from './transaction-interceptor.js';
import { TransactionTemplate } from './transaction-template.js';

/** The patterns of method names that a bean of advice, or a proxy, is given. */
function patternsOf(bean: InspectedBean): { pattern: string; at: Place | undefined }[] {
  const source = bean.property('transactionAttributeSource')?.bean;
  const [holder, property] = source ? [source, 'properties'] : [bean, 'transactionAttributes'];
  const written = holder.definition.properties?.[property];
  if (typeof written !== 'object' || written === null) return [];
  const texts = ('$props' in written ? written.$props : written) as object;
  const patterns = Object.keys(texts).filter((key) => !key.startsWith('$'));
  return patterns.map((pattern) => ({ pattern, at: placeOf(texts, pattern) ?? holder.property(property)?.at }));
}

function* unmatchedPatterns({ beans, advice, classesWereUsed }: Inspection): Iterable<Diagnostic> {
  if (!classesWereUsed) return;
  for (const bean of beans) {
    const isProxy = bean.class === CLASS_NAMES.proxy;
    if (bean.isInner || !(isProxy || bean.class === CLASS_NAMES.interceptor)) continue;
    // The patterns of a parent serve all its children, and need not fit each.
    const sharing = isProxy ? beans.filter((each) => sharesPatterns(each, bean)) : [];
    if (isProxy && sharing[0] !== bean) continue;
    const methods = isProxy
      ? sharing.flatMap((each) => each.property('target')?.bean?.methods ?? [])
      : advice.filter(({ advisor }) => advisor.adviceBean?.name === bean.name).map(({ method }) => method);
    // A pointcut that matches nothing has its own warning.
    if (methods.length === 0) continue;
    for (const { pattern, at } of patternsOf(bean)) {
      if (methods.some((method) => fits(pattern, method))) continue;
      const message = `"${pattern}" matches none of the methods that "${bean.name}" advises`;
      const hint = didYouMean(pattern.replaceAll('*', ''), methods);
      yield warning('unmatched-method-pattern', at ?? bean.at, { message, hint, subject: pattern });
    }
  }
}

function sharesPatterns(one: InspectedBean, other: InspectedBean): boolean {
  const [a, b] = [one, other].map((each) => each.property('transactionAttributes')?.at);
  return one === other || (one.class === other.class && !!a && a.source === b?.source && a.start === b.start);
}

function* asyncGenerators(inspection: Inspection): Iterable<RuleFinding> {
  for (const { bean, method, label } of inspection.advice) {
    const type = inspection.bean(bean)?.type;
    if (!type || !label?.startsWith('transaction:')) continue;
    if (!isAsyncGenerator(Reflect.get(type.prototype as object, method))) continue;
    const hint = 'return an array, or leave this method out of the transactional ones';
    yield { code: 'invalid-transaction-attribute', message: `${type.name}.${method}() ${RUNS_LATER}`, hint, bean };
  }
}

function* usesOf<Args extends readonly unknown[]>(
  type: Class,
  decorator: AnnotationType<Args>,
): Iterable<{ args: Args; member?: string }> {
  for (const { args } of allOf(annotationsOn(type), decorator)) yield { args };
  for (const { annotations, name } of membersOf(type)) {
    for (const { args } of allOf(annotations, decorator)) yield { args, member: String(name) };
  }
}

function* decorators(inspection: Inspection): Iterable<RuleFinding | Diagnostic> {
  const has = (className: string): boolean => inspection.beans.some((bean) => bean.class === className);
  const ignored = (bean: InspectedBean, what: string): RuleFinding => ({
    code: 'ignored-decorator',
    message: `${what} of ${bean.type!.name} will be ignored for "${bean.name}"`,
    hint: 'add <tx:annotation-driven/>',
    bean: bean.name,
  });
  for (const bean of inspection.beans) {
    if (!bean.type || bean.isInner) continue;
    const uses = [...usesOf(bean.type, Transactional)];
    if (uses.length > 0 && !has(CLASS_NAMES.decoratorSource)) yield ignored(bean, '@Transactional');
    const listeners = [...usesOf(bean.type, TransactionalEventListener)];
    if (listeners.length > 0 && !has(CLASS_NAMES.listeners)) yield ignored(bean, 'the phase of a listener');
    const placeOfUse = (member?: string): Place | undefined =>
      inspection.classes.placeOf(bean.type!, member) ?? bean.at;
    for (const { args, member } of listeners) {
      yield* faultsOf(placeOfUse(member), () => checkPhase(typeof args[0] === 'object' ? args[0].phase : undefined));
    }
    for (const { args, member } of uses) {
      yield* faultsOf(placeOfUse(member), () => {
        const { transactionManager } = attributeOf(args[0] ?? {});
        if (!transactionManager || inspection.bean(transactionManager)) return;
        const message = `@Transactional names the manager "${transactionManager}", and no bean has that name`;
        throw failure('missing-bean', undefined, { message, subject: transactionManager });
      });
    }
  }
}

function faultsOf(at: Place | undefined, check: () => unknown): readonly Diagnostic[] {
  try {
    check();
    return [];
  } catch (thrown) {
    return diagnosticsAt(thrown, at);
  }
}

function* templateSettings({ beans }: Inspection): Iterable<Diagnostic> {
  for (const bean of beans.filter((each) => each.class === CLASS_NAMES.template)) {
    for (const name of ['propagationBehaviorName', 'isolationLevelName']) {
      const { text, at } = bean.property(name) ?? {};
      if (text !== undefined) yield* faultsOf(at, () => Reflect.set(new TransactionTemplate(), name, text));
    }
  }
}

function* managers({ beans }: Inspection): Iterable<Diagnostic> {
  const users: unknown[] = [CLASS_NAMES.interceptor, CLASS_NAMES.proxy, CLASS_NAMES.template];
  for (const bean of beans.filter((each) => users.includes(each.class))) {
    const { bean: manager, at } = bean.property('transactionManager') ?? {};
    yield* manager?.checkMember({ kind: 'method', name: 'execute' }, at) ?? [];
  }
}

export const TX_RULES: readonly ExtensionRule[] = [
  unmatchedPatterns,
  asyncGenerators,
  decorators,
  templateSettings,
  managers,
];
