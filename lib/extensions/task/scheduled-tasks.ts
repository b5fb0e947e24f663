// The life-cycle beans that put declared tasks on a scheduler.
import { declaredBeansOf } from '../../core/aop/index.js';
import {
  BeanCalls,
  didYouMean,
  failure,
  hasMethod,
  memberNames,
  type ApplicationContext,
  type CalledBean,
  type Place,
} from '../../extension.js';
import { schedulesOf } from './decorators.js';
import { TaskLock, type Statements } from './lock.js';
import { reportFailure } from './report.js';
import { SCHEDULE_TYPES, triggerOf, type Schedule } from './schedule.js';
import type { ScheduledFuture, ThreadPoolTaskScheduler } from './scheduler.js';
import type { Trigger } from './triggers.js';

const SHARED_TYPES = { scheduler: undefined, lockStatements: undefined, lockLease: Number };

interface DeclaredTask {
  readonly owner: CalledBean;
  readonly method: string;
  readonly schedule: Schedule;
  readonly placeOf: (option?: string) => Place | undefined;
  readonly run: () => unknown;
}

abstract class TaskGroup {
  /** It starts after the other beans, and stops before them. */
  readonly phase = 3000;
  scheduler!: ThreadPoolTaskScheduler;
  lockStatements: Statements | undefined;
  lockLease = 30_000;
  protected context!: ApplicationContext;
  protected beanName = '';
  #futures: ScheduledFuture[] | undefined;

  protected abstract tasks(): DeclaredTask[];

  setBeanName(name: string): void {
    this.beanName = name;
  }

  setApplicationContext(context: ApplicationContext): void {
    this.context = context;
  }

  start(): void {
    this.#futures = [];
    for (const task of this.tasks()) {
      const trigger = triggerOf(task.schedule, task.placeOf);
      if (trigger) this.#futures.push(this.#schedule(task, trigger));
    }
  }

  isRunning(): boolean {
    return this.#futures !== undefined;
  }

  async stop(): Promise<void> {
    const futures = this.#futures ?? [];
    this.#futures = undefined;
    await Promise.all(futures.map((future) => future.cancel()));
  }

  #schedule({ owner, method, schedule, placeOf, run }: DeclaredTask, trigger: Trigger): ScheduledFuture {
    const { beanFactory } = this.context;
    const scheduler = schedule.scheduler
      ? beanFactory.getBean<ThreadPoolTaskScheduler>(schedule.scheduler)
      : this.scheduler;
    const what = `scheduled method ${method}()`;
    if (!schedule.lock) return scheduler.scheduleFirings(run, trigger, what, owner);
    if (!this.lockStatements) throw lockWithoutDatabase(schedule.lock, placeOf('lock'));
    const onFailure = (thrown: unknown): void => reportFailure(this.context, `the lock of ${what}`, owner, thrown);
    const options = {
      name: schedule.lock,
      jdbc: this.lockStatements,
      lease: this.lockLease,
      clock: scheduler.getClock(),
    };
    const lock = new TaskLock({ ...options, trigger, onFailure });
    return scheduler.scheduleFirings((scheduled) => lock.run(scheduled, run), trigger, what, owner);
  }
}

/** One `task:scheduled`. */
export class ScheduledTask extends TaskGroup {
  static readonly beanTypes = {
    properties: { ...SHARED_TYPES, ...SCHEDULE_TYPES, trigger: undefined, target: undefined, method: String },
  };
  target: unknown;
  method = '';

  protected tasks(): DeclaredTask[] {
    const { target, method } = this;
    const declared = declaredBeansOf(this.context.beanFactory).named(this.beanName);
    const owner = { name: declared.reference('target')?.name ?? this.beanName, at: declared.placeOf() };
    if (!hasMethod(target, method)) {
      const details = { message: `"${owner.name}" has no method ${method}()`, subject: method };
      throw failure('unknown-method', declared.placeOf('method'), {
        ...details,
        hint: didYouMean(method, memberNames(target)),
      });
    }
    const options = [...Object.keys(SCHEDULE_TYPES), 'trigger'].map((key) => [key, Reflect.get(this, key) as unknown]);
    const schedule = Object.fromEntries(options) as Schedule;
    return [{ owner, method, schedule, placeOf: (option) => declared.placeOf(option), run: () => target[method]!() }];
  }
}

/** Every method with `@Scheduled`. */
export class ScheduledAnnotationBeanPostProcessor extends TaskGroup {
  static readonly beanTypes = { properties: SHARED_TYPES };

  protected tasks(): DeclaredTask[] {
    const { beanFactory } = this.context;
    const [beans, calls] = [declaredBeansOf(beanFactory), new BeanCalls(this.context)];
    return beans.all().flatMap(({ name, class: type, scope }) => {
      if (!name || !type || scope !== 'singleton') return [];
      return schedulesOf(type, (text) => beanFactory.resolveEmbeddedValue(text)).map(([member, schedule]) => {
        const owner = { name, at: beans.placeOf(type, member.name) };
        const run = (): unknown => calls.callMethod(owner, `scheduled method ${member.name}()`, member, []);
        return { owner, method: member.name, schedule, placeOf: () => owner.at, run };
      });
    });
  }
}

export function lockWithoutDatabase(lock: string, at: Place | undefined): Error {
  const hint = 'add data-source="…" to <task:scheduled-tasks> or <task:annotation-driven>';
  return failure('invalid-schedule', at, { message: `the lock "${lock}" has no database to be kept in`, hint });
}
