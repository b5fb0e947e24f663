import { AsyncExecutionInterceptor } from './async-interceptor.js';
import { SystemClock } from './clock.js';
import { ThreadPoolTaskExecutor } from './executor.js';
import { CLASSES } from './names.js';
import { ScheduledAnnotationBeanPostProcessor, ScheduledTask } from './scheduled-tasks.js';
import { ThreadPoolTaskScheduler } from './scheduler.js';
import { CronTrigger, PeriodicTrigger } from './triggers.js';

export const TASK_TWINS = {
  [CLASSES.asyncInterceptor]: AsyncExecutionInterceptor,
  [CLASSES.clock]: SystemClock,
  [CLASSES.cronTrigger]: CronTrigger,
  [CLASSES.executor]: ThreadPoolTaskExecutor,
  [CLASSES.periodicTrigger]: PeriodicTrigger,
  [CLASSES.scheduledProcessor]: ScheduledAnnotationBeanPostProcessor,
  [CLASSES.scheduler]: ThreadPoolTaskScheduler,
  [CLASSES.task]: ScheduledTask,
};
