import { openNamespace } from './open-namespace.js';

/** A transition such as `next` names the `id` of a step, a decision or a flow, and each `id` counts as a bean. */
export const BATCH = openNamespace(
  { references: 'ref parent job-repository transaction-manager task-executor' },
  {
    job: { references: 'incrementer' },
    'step split flow': { references: 'next' },
    next: { references: 'to' },
    stop: { references: 'restart' },
    decision: { references: 'decider' },
    chunk: { references: 'reader processor writer skip-policy retry-policy chunk-completion-policy' },
    partition: { references: 'step partitioner aggregator handler' },
    'include exclude': { classes: 'class' },
    'job-repository': { defaultId: 'jobRepository', references: 'data-source lob-handler serializer' },
  },
);

export const BATCH_INTEGRATION = openNamespace(
  {},
  {
    'job-launching-gateway': { ids: 'request-channel', references: 'reply-channel job-launcher' },
    'remote-chunking-manager remote-chunking-master remote-chunking-worker remote-chunking-slave': { registers: '*' },
  },
);
