// What Node projects use in the place of Java's libraries and Spring's other modules.
import type { ForeignElement } from '../../core/definitions/document.js';
import type { MigrationAdvice } from '../../core/extension/extension.js';
import { localName, namespaceOf } from '../../core/formats/foreign.js';

const POOL = 'use the twin of DriverManagerDataSource, with a JDBC URL of PostgreSQL, MySQL, MariaDB or SQLite';
const TRANSACTIONS = 'use the twin of DataSourceTransactionManager, whose transactions Kysely, Drizzle and Knex join';
const ORM = 'MikroORM (the closest to Hibernate) and TypeORM map entities; Prisma and Drizzle start from a schema';
const SQL = "send the SQL through JdbcTemplate's twin, or build it with Kysely or Knex on the data source's pool";
const WEB = 'serve it with the routes and controllers of beanwire/web';
const SCHEDULE = 'schedule it with <task:scheduled-tasks>; for jobs that outlive the process, BullMQ or pg-boss';
const MESSAGING = 'talk to the broker with rhea (AMQP 1.0, which ActiveMQ speaks), amqplib (RabbitMQ) or kafkajs';
const CACHE =
  'use the twin of ConcurrentMapCacheManager in the process, or beanwire/cache#RedisCacheManager for a shared cache';
const SECURITY = 'authenticate with Passport or @fastify/auth, check rights with CASL, and set headers with helmet';
const REMOTE = 'call and serve over HTTP (fetch, Fastify) or gRPC (@grpc/grpc-js); for SOAP there is the package soap';
const JNDI = 'Node has no JNDI: define the resource as a bean, and take its address from a property or a variable';
const BATCH = 'write a job as a pipeline of streams or async iterators, and queue it with BullMQ or pg-boss';
const JMX = 'Node has no JMX: publish figures with prom-client or OpenTelemetry';
const TEMPLATES = 'render templates with Nunjucks, Eta or Handlebars, through @fastify/view';
const XML = 'read and write XML with fast-xml-parser or xmlbuilder2';

/** Matched against an element's namespace, followed by `#` and its name. The first that fits wins. */
const FOR_ELEMENTS: readonly (readonly [RegExp, string])[] = [
  [/#mbean-/, JMX],
  [/#(resources|default-servlet-handler)$/, 'serve files with @fastify/static or express.static'],
  [/#view-resolvers$/, TEMPLATES],
  [/schema\/(tx|aop)#/, TRANSACTIONS],
  [/schema\/(webflow[\w-]*|websocket)#|dwr|webx|citrus|alibaba\.com\/schema\/services/, WEB],
  [/schema\/jee#/, JNDI],
  [/schema\/task#/, SCHEDULE],
  [/schema\/jdbc#/, 'run the scripts from an init method, or as migrations with Knex or node-pg-migrate'],
  [/schema\/(jms|rabbit|integration)|activemq|kafka|camel/, MESSAGING],
  [/schema\/data\/mongo/, 'use the mongodb driver, or Mongoose'],
  [/schema\/data\//, `repositories are not generated from interfaces; ${ORM}`],
  [/mybatis/, SQL],
  [/cache/, CACHE],
  [/security/, SECURITY],
  [/schema\/batch/, BATCH],
  [/schema\/oxm#/, XML],
  [/schema\/lang#/, 'port the script to a module, and name that as the class of a plain bean'],
  [/dubbo/, 'Dubbo has a Node client and server in @apachedubbo/dubbo; otherwise use gRPC (@grpc/grpc-js)'],
  [/cxf|jaxws|jaxrs|web-services/, REMOTE],
];

/** Matched against a class's full name, for the classes of the packages below. The first that fits wins. */
const FOR_CLASSES: readonly (readonly [RegExp, string])[] = [
  [/\.jndi\./, JNDI],
  [/[tT]ransaction(Manager|Template|Interceptor|ProxyFactoryBean|\.)/, TRANSACTIONS],
  [/\.batch\.(?!sample)/, BATCH],
  [/mybatis|ibatis|JdbcTemplate|JdbcClient|\.jdbc\.(core|support)\./, SQL],
  [/DataSource|\.dbcp|\.c3p0\.|\.hikari\./, POOL],
  [/hibernate|\.orm\.|\.jpa\.|\.persistence\.|\.dao\./, ORM],
  [/\.jms\.|activemq.*ConnectionFactory|\.amqp\.|\.kafka\./, MESSAGING],
  [
    /TaskExecutor|\.concurrent\.(?!atomic)/,
    'asynchronous code needs no threads or locks; limit how much runs at once with <task:executor>',
  ],
  [/quartz|\.scheduling\./, SCHEDULE],
  [/redis|jedis/, 'use ioredis'],
  [/cache/, CACHE],
  [/mongo/, 'use the mongodb driver, or Mongoose'],
  [/\.security\.|acegi|shiro/, SECURITY],
  [/\.mail\./, 'send mail with Nodemailer'],
  [/velocity|freemarker|thymeleaf|\.tiles|\.view\./, TEMPLATES],
  [/\.remoting\.|\.ws\.|cxf|RestTemplate|\.http\.(client|impl)|httpclient/, REMOTE],
  [/\.web\.|\.servlet\.|\.jetty\.|\.http\.|struts/, WEB],
  [/\.validation\.|validator/, 'validate with Zod, Ajv or class-validator'],
  [/\.jmx\.|\.management\./, JMX],
  [/\.oxm\.|jaxb|xstream/, XML],
  [/jackson|gson/, 'JSON.parse and JSON.stringify do this'],
  [/log4j|slf4j|logback/, 'log with pino'],
  [/\.ldap\./, 'use ldapts'],
  [/\.retry\./, 'retry with p-retry or cockatiel'],
];

/** Packages that are hardly ever an application's own. */
const LIBRARIES = `java javax jakarta org.springframework org.hibernate org.mybatis org.quartz org.acegisecurity
  org.thymeleaf org.eclipse.jetty org.apache.commons org.apache.tomcat org.apache.ibatis org.apache.shiro
  org.apache.http org.apache.velocity org.apache.cxf org.apache.activemq.pool com.zaxxer com.mchange com.mysql
  com.fasterxml com.thoughtworks com.mongodb com.ibatis com.alibaba.druid net.sf.ehcache redis.clients freemarker`;

/** The advice of extensions comes first, here and for classes. */
export function adviceOnElement(element: ForeignElement, given: readonly MigrationAdvice[]): string {
  const namespace = namespaceOf(element);
  const name = `${namespace}#${localName(element)}`;
  const advice =
    given.find((each) => each.element?.test(name))?.text ?? FOR_ELEMENTS.find(([pattern]) => pattern.test(name))?.[1];
  return advice ?? `write it as plain beans, or write a namespace handler for ${namespace}`;
}

/** Undefined for a class that is to be ported, and not replaced. */
export function adviceOnClass(name: string, given: readonly MigrationAdvice[]): string | undefined {
  const advice = given.find((each) => each.class?.test(name));
  if (advice) return advice.text;
  const isInLibrary = LIBRARIES.split(/\s+/).some((each) => name.startsWith(`${each}.`));
  if ((!isInLibrary && !name.endsWith('.ActiveMQConnectionFactory')) || /\.(samples?|tests)\./.test(name))
    return undefined;
  return (
    FOR_CLASSES.find(([pattern]) => pattern.test(name))?.[1] ??
    'write the part of it that you use, or find a package that does its job'
  );
}
