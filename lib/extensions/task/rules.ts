import {
  allOf,
  annotationsOn,
  diagnosticsAt,
  membersOf,
  type BeanDetail,
  type BeanDetails,
  type Diagnostic,
  type ExtensionRule,
  type InspectedBean,
  type Inspection,
  type Place,
  type RuleFinding,
} from '../../extension.js';
import { Async, schedulesOf } from './decorators.js';
import { CLASSES, NAMES } from './names.js';
import { describeSchedule, SCHEDULE_TYPES, triggerOf, type Schedule } from './schedule.js';
import { lockWithoutDatabase } from './scheduled-tasks.js';

/** A task as the definitions tell it. */
interface InspectedTask {
  readonly target: InspectedBean | undefined;
  readonly method: string | undefined;
  /** Undefined where a part of it waits for a value. */
  readonly schedule: Schedule | undefined;
  /** The bean that schedules it. */
  readonly group: InspectedBean | undefined;
  readonly placeOf: (option?: string) => Place | undefined;
}

function* tasksIn(inspection: Inspection): Iterable<InspectedTask> {
  const { beans, declaredBeans, environment } = inspection;
  for (const bean of beans) {
    if (bean.class === CLASSES.task) yield declaredTask(bean);
    if (!bean.type || bean.isInner) continue;
    for (const [{ name }, schedule] of schedulesOf(bean.type, (text) => environment.resolvePlaceholders(text))) {
      const isKnown = !Object.values(schedule).some((value) => String(value).includes('${'));
      const placeOf = (): Place | undefined => declaredBeans.placeOf(bean.type!, name) ?? bean.at;
      yield {
        target: bean,
        method: name,
        schedule: isKnown ? schedule : undefined,
        group: inspection.bean(NAMES.scheduledProcessor),
        placeOf,
      };
    }
  }
}

function declaredTask(bean: InspectedBean): InspectedTask {
  const stated = Object.keys(SCHEDULE_TYPES).filter((key) => bean.property(key));
  const texts = stated.map((key) => [key, bean.property(key)!.text] as const);
  const trigger = bean.property('trigger') && { nextExecution: () => null };
  return {
    target: bean.property('target')?.bean,
    method: bean.property('method')?.text,
    schedule: texts.every(([, text]) => text !== undefined) ? { ...Object.fromEntries(texts), trigger } : undefined,
    group: bean,
    placeOf: (option = '') => bean.property(option)?.at ?? bean.at,
  };
}

/** Each of these would stop the start. */
function* faultyTasks(inspection: Inspection): Iterable<Diagnostic | RuleFinding> {
  for (const { target, method, schedule, group, placeOf } of tasksIn(inspection)) {
    if (!group) {
      yield ignored(`${method}() of "${target?.name}" has @Scheduled`, placeOf());
      continue;
    }
    const lacking =
      method && group.class === CLASSES.task
        ? target?.checkMember({ kind: 'method', name: method }, placeOf('method'))
        : [];
    for (const each of lacking ?? []) yield { ...each, severity: 'error' };
    try {
      if (schedule) triggerOf(schedule, placeOf);
      if (schedule?.lock && !group.property('lockStatements'))
        throw lockWithoutDatabase(schedule.lock, placeOf('lock'));
    } catch (thrown) {
      yield* diagnosticsAt(thrown, placeOf());
    }
  }
}

function* asyncMethods(inspection: Inspection): Iterable<RuleFinding> {
  for (const { name, type, at } of inspection.beans) {
    const uses = type
      ? allOf([...annotationsOn(type), ...membersOf(type).flatMap(({ annotations }) => annotations)], Async)
      : [];
    if (uses.length > 0 && !inspection.bean(NAMES.asyncInterceptor)) yield ignored(`"${name}" has @Async`, at);
    for (const {
      args: [executor],
    } of uses) {
      if (!executor || inspection.bean(executor)) continue;
      yield {
        code: 'missing-bean',
        severity: 'error',
        message: `@Async in "${name}" names the executor "${executor}", but no bean has that name`,
        at,
      };
    }
  }
}

function ignored(what: string, at: Place | undefined): RuleFinding {
  return {
    code: 'ignored-decorator',
    message: `${what}, but nothing turns that on`,
    hint: 'add <task:annotation-driven/>',
    at,
  };
}

function* schedules(inspection: Inspection): Iterable<BeanDetail> {
  for (const { target, method, schedule, group, placeOf } of tasksIn(inspection)) {
    const when = schedule ? ` ${describeSchedule(schedule)}` : '';
    if (target && group) yield { bean: target.name, label: 'scheduled', value: `${method}()${when}`, at: placeOf() };
  }
}

export const TASK_RULES: readonly ExtensionRule[] = [faultyTasks, asyncMethods];
export const TASK_DETAILS: readonly BeanDetails[] = [schedules];
