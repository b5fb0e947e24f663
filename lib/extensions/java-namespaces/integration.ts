import { openNamespace, type ElementFacts } from './open-namespace.js';

/** An endpoint makes the channel that it reads from, if no bean has that name. */
const SHARED: ElementFacts = {
  ids: 'input-channel',
  references: `ref channel output-channel reply-channel error-channel discard-channel default-output-channel
    task-executor transaction-manager message-store error-handler`,
  registers: `errorChannel nullChannel taskScheduler integrationConversionService integrationEvaluationContext
    integrationHeaderChannelRegistry integrationGlobalProperties integrationLifecycleRoleController messageBuilderFactory
    datatypeChannelMessageConverter {id}.handler {id}.adapter {id}.source`,
};

export const INTEGRATION = openNamespace(SHARED, {
  // Annotated methods make endpoints and channels.
  'annotation-config': { registers: '*' },
  gateway: {
    references: 'default-request-channel default-reply-channel request-channel mapper',
    classes: 'service-interface',
  },
  'method enricher': { references: 'request-channel' },
  poller: { references: 'trigger synchronization-factory' },
  'aggregator resequencer': { references: 'correlation-strategy release-strategy lock-registry scheduler' },
  'exception-type-router payload-type-router header-value-router router': { references: 'channel-resolver' },
  // A router may put a prefix or a suffix to the name.
  mapping: { attributes: { channel: 'text' } },
  'spel-function': { classes: 'class' },
});

/** The adapters give the same meaning to the same attribute, so one description serves them all. */
export const INTEGRATION_ADAPTER = openNamespace(
  {
    ...SHARED,
    ids: 'input-channel request-channel',
    references: `${SHARED.references} connection-factory session-factory client-factory consumer-factory data-source
      jdbc-operations entity-manager-factory jms-template amqp-template kafka-template redis-template rest-template
      mongo-template listener-container destination request-destination reply-destination destination-resolver
      message-converter header-mapper marshaller unmarshaller mail-sender request-factory filename-generator
      serializer deserializer`,
  },
  {
    'inbound-gateway tcp-inbound-gateway': { references: 'request-channel' },
    // Where it is not JMS's, a destination is the name of a topic.
    'outbound-channel-adapter inbound-channel-adapter': { attributes: { destination: 'text' } },
    'message-driven-channel-adapter': { registers: '{id}.container' },
  },
);
