const PACKAGE = 'org.springframework.scheduling';

export const CLASSES = {
  asyncInterceptor: `${PACKAGE}.annotation.AnnotationAsyncExecutionInterceptor`,
  clock: `${PACKAGE}.support.SystemClock`,
  cronTrigger: `${PACKAGE}.support.CronTrigger`,
  executor: `${PACKAGE}.concurrent.ThreadPoolTaskExecutor`,
  jdbcTemplate: 'org.springframework.jdbc.core.JdbcTemplate',
  periodicTrigger: `${PACKAGE}.support.PeriodicTrigger`,
  scheduledProcessor: `${PACKAGE}.annotation.ScheduledAnnotationBeanPostProcessor`,
  scheduler: `${PACKAGE}.concurrent.ThreadPoolTaskScheduler`,
  task: `${PACKAGE}.config.ScheduledTask`,
};

/** Of the beans that the namespace registers. */
export const NAMES = {
  asyncAdvisor: `${PACKAGE}.config.internalAsyncAdvisor`,
  asyncInterceptor: `${PACKAGE}.config.internalAsyncInterceptor`,
  clock: 'taskClock',
  executor: `${PACKAGE}.config.internalTaskExecutor`,
  scheduledProcessor: 'org.springframework.context.annotation.internalScheduledAnnotationProcessor',
  scheduler: `${PACKAGE}.config.internalTaskScheduler`,
};
