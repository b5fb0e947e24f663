import { defineExtension, type Namespace } from '../../extension.js';

type Load = () => Promise<Namespace>;

const SPRING = 'http://www.springframework.org/schema/';
const CXF = 'http://cxf.apache.org/';

const ADAPTERS = `amqp event feed file ftp groovy http ip jdbc jms jmx jpa kafka mail mongodb mqtt redis rmi scripting sftp
  stomp stream syslog webflux websocket ws xml xmpp`;
const STORES = 'cassandra couchbase elasticsearch jpa keyvalue ldap mongo neo4j repository solr';

/** Gives one description to several URIs, whose endings have spaces between them. */
function under(start: string, endings: string, load: Load): Record<string, Load> {
  return Object.fromEntries(endings.split(/\s+/).map((ending) => [start + ending, load]));
}

const dubbo: Load = async () => (await import('./remoting.js')).DUBBO;

/** The namespaces of Java libraries. Their elements cannot run, but `validate` knows what they define and need. */
export const javaNamespacesExtension = defineExtension({
  name: 'java-namespaces',
  namespaces: {
    [`${SPRING}batch`]: async () => (await import('./batch.js')).BATCH,
    [`${SPRING}batch-integration`]: async () => (await import('./batch.js')).BATCH_INTEGRATION,
    [`${SPRING}integration`]: async () => (await import('./integration.js')).INTEGRATION,
    ...under(`${SPRING}integration/`, ADAPTERS, async () => (await import('./integration.js')).INTEGRATION_ADAPTER),
    [`${SPRING}jms`]: async () => (await import('./messaging.js')).JMS,
    [`${SPRING}rabbit`]: async () => (await import('./messaging.js')).RABBIT,
    'http://activemq.apache.org/schema/core': async () => (await import('./messaging.js')).ACTIVEMQ,
    'http://camel.apache.org/schema/spring': async () => (await import('./messaging.js')).CAMEL,
    ...under(`${SPRING}data/`, STORES, async () => (await import('./data.js')).SPRING_DATA),
    [`${SPRING}ldap`]: async () => (await import('./data.js')).LDAP,
    [`${SPRING}redis`]: async () => (await import('./data.js')).REDIS,
    'http://mybatis.org/schema/mybatis-spring': async () => (await import('./data.js')).MYBATIS,
    'http://ehcache-spring-annotations.googlecode.com/svn/schema/ehcache-spring': async () =>
      (await import('./data.js')).EHCACHE,
    [`${SPRING}security`]: async () => (await import('./security.js')).SECURITY,
    ...under(`${SPRING}security/`, 'oauth oauth2', async () => (await import('./security.js')).OAUTH),
    [`${SPRING}websocket`]: async () => (await import('./web.js')).WEBSOCKET,
    [`${SPRING}webflow-config`]: async () => (await import('./web.js')).WEBFLOW,
    [`${SPRING}web-services`]: async () => (await import('./web.js')).WEB_SERVICES,
    [`${SPRING}oxm`]: async () => (await import('./web.js')).OXM,
    [`${SPRING}lang`]: async () => (await import('./lang.js')).LANG,
    'http://dubbo.apache.org/schema/dubbo': dubbo,
    'http://code.alibabatech.com/schema/dubbo': dubbo,
    ...under(CXF, 'core jaxws jaxrs jaxrs-client simple', async () => (await import('./remoting.js')).CXF),
    'http://www.directwebremoting.org/schema/spring-dwr': async () => (await import('./remoting.js')).DWR,
  },
});
