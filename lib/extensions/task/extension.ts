import { defineExtension } from '../../extension.js';

export const taskExtension = defineExtension({
  name: 'task',
  namespaces: {
    'http://www.springframework.org/schema/task': async () => (await import('./namespace.js')).TASK_NAMESPACE,
  },
  classes: { 'org.springframework.scheduling.*': async () => (await import('./twins.js')).TASK_TWINS },
  rules: async () => (await import('./rules.js')).TASK_RULES,
  details: async () => (await import('./rules.js')).TASK_DETAILS,
});
