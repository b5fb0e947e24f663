import type { Diagnostic, ExtensionRule, InspectedBean, Inspection, MemberName } from '../../extension.js';
import { CONFIG_PACKAGE } from './config-package.js';
import { splitMember } from './factory-beans/factory-aware.js';

interface Helper {
  readonly kind: MemberName['kind'];
  /** The property that names a class and its static member. */
  readonly qualified?: string;
  /** The property that names a member of the target. */
  readonly ofTarget: string;
}

const INVOKER: Helper = { kind: 'method', qualified: 'staticMethod', ofTarget: 'targetMethod' };

const HELPERS = new Map<unknown, Helper>([
  [
    `${CONFIG_PACKAGE}.FieldRetrievingFactoryBean`,
    { kind: 'property', qualified: 'staticField', ofTarget: 'targetField' },
  ],
  [`${CONFIG_PACKAGE}.MethodInvokingBean`, INVOKER],
  [`${CONFIG_PACKAGE}.MethodInvokingFactoryBean`, INVOKER],
  [`${CONFIG_PACKAGE}.PropertyPathFactoryBean`, { kind: 'property', ofTarget: 'propertyPath' }],
]);

/** A helper bean names a member as text, which a start looks up only when it builds that bean. */
function* unknownHelperMembers(inspection: Inspection): Iterable<Diagnostic> {
  if (!inspection.classesWereUsed) return;
  for (const bean of inspection.beans) {
    const helper = HELPERS.get(bean.class);
    if (helper && !bean.isFaulty) yield* inHelper(bean, helper, inspection);
  }
}

function* inHelper(bean: InspectedBean, helper: Helper, inspection: Inspection): Iterable<Diagnostic> {
  const { kind } = helper;
  const qualified = bean.property(helper.qualified ?? '');
  const [owner, staticName] = splitMember(qualified?.text) ?? [];
  if (owner && staticName) yield* inspection.checkStatic(owner, { kind, name: staticName }, qualified?.at);

  const { text: name, at } = bean.property(helper.ofTarget) ?? {};
  if (name === undefined) return;
  const targetClass = bean.property('targetClass')?.text;
  if (targetClass) yield* inspection.checkStatic(targetClass, { kind, name }, at);

  const named = bean.property('targetBeanName');
  const target = bean.property('targetObject')?.bean ?? named?.bean ?? inspection.bean(named?.text ?? '');
  // As in Java, a static method may be called through an instance.
  if (target?.type && !(name in target.type)) yield* target.checkMember({ kind, name }, at);
}

export const SPRING_RULES: readonly ExtensionRule[] = [unknownHelperMembers];
