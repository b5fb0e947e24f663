// beanwire/task: the decorators, a clock for tests, and the schedulers for use from code. A bean file needs no import of it.
export { ManualClock, type Clock } from './clock.js';
export { CronExpression } from './cron.js';
export { Async, Scheduled, type ScheduledOptions } from './decorators.js';
export { ThreadPoolTaskExecutor, type Runnable } from './executor.js';
export { ThreadPoolTaskScheduler, type ScheduledFuture } from './scheduler.js';
export { CronTrigger, PeriodicTrigger, type Trigger, type TriggerContext } from './triggers.js';
