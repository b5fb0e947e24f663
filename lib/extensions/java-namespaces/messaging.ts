import { openNamespace, REFERENCE_LIST } from './open-namespace.js';

export const JMS = openNamespace(
  {},
  {
    'annotation-driven': {
      references: 'registry container-factory handler-method-factory',
      registers: 'org.springframework.jms.config.internalJmsListenerEndpointRegistry',
    },
    'listener-container jca-listener-container': {
      ids: 'factory-id',
      references: `connection-factory task-executor destination-resolver message-converter error-handler
        transaction-manager back-off resource-adapter activation-spec-factory observation-registry`,
      classes: 'container-class',
    },
    listener: { references: 'ref' },
  },
);

export const RABBIT = openNamespace(
  { references: 'ref connection-factory message-converter task-executor transaction-manager error-handler' },
  {
    'annotation-driven': {
      references: 'registry container-factory handler-method-factory',
      registers: 'org.springframework.amqp.rabbit.config.internalRabbitListenerEndpointRegistry',
    },
    'connection-factory': { references: 'executor thread-factory' },
    template: { references: 'reply-queue retry-template recovery-callback confirm-callback return-callback' },
    'queue direct-exchange topic-exchange fanout-exchange headers-exchange': {
      ids: 'name',
      attributes: { 'declared-by': REFERENCE_LIST },
    },
    binding: { references: 'queue exchange' },
    'listener-container': { ids: 'group', references: 'advice-chain' },
    listener: { references: 'admin', attributes: { queues: REFERENCE_LIST } },
  },
);

/** Each element is a bean, and each attribute one of its properties. `#null` is the value null. */
export const ACTIVEMQ = openNamespace({
  references: '*-ref',
  registers: 'null',
  attributes: { '*': { referencePrefix: '#' }, 'depends-on': REFERENCE_LIST },
});

export const CAMEL = openNamespace(
  {},
  {
    camelContext: {
      registers: 'template consumerTemplate fluentTemplate',
      attributes: { 'depends-on': REFERENCE_LIST },
    },
    'routeBuilder routeContextRef restContextRef': { references: 'ref' },
    proxy: { classes: 'serviceInterface' },
  },
);
