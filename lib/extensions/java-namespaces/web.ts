import { openNamespace } from './open-namespace.js';

export const WEBSOCKET = openNamespace(
  { references: 'ref scheduler' },
  {
    mapping: { references: 'handler' },
    sockjs: { references: 'message-codec' },
    'message-broker': {
      references: 'path-matcher path-helper validator',
      registers: `clientInboundChannel clientOutboundChannel brokerChannel clientInboundChannelExecutor
        clientOutboundChannelExecutor brokerChannelExecutor brokerMessagingTemplate brokerMessageConverter userRegistry
        userSessionRegistry subProtocolWebSocketHandler messageBrokerScheduler messageBrokerSockJsScheduler
        webSocketMessageBrokerStats`,
    },
  },
);

export const WEBFLOW = openNamespace(
  { references: 'ref' },
  {
    'flow-executor': { references: 'flow-registry' },
    'flow-registry': { references: 'flow-builder-services parent' },
    'flow-builder-services': {
      references: 'view-factory-creator conversion-service expression-parser validator validation-hint-resolver',
    },
    'flow-builder': { classes: 'class' },
  },
);

export const WEB_SERVICES = openNamespace({ references: 'marshaller unmarshaller' });

export const OXM = openNamespace(
  {},
  {
    'class-to-be-bound': { classes: 'name' },
    'jibx-marshaller castor-marshaller': { classes: 'target-class' },
    'xmlbeans-marshaller': { references: 'options' },
  },
);
