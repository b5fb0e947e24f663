import { expect } from 'chai';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { loadContext } from '../../../lib/index.js';
import { beansXml, failureOf, folderWith, ROOT } from '../../support/app.js';

// Each is only constructed. None connects or listens.
describe('a package from npm, typed by its declarations', () => {
  let context;
  let warnings;

  async function start(body, files = {}) {
    const folder = folderWith({ 'beans.xml': beansXml(body), 'package.json': '{ "type": "module" }', ...files });
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
    warnings = [];
    context = await loadContext(join(folder, 'beans.xml'), { onWarning: (warning) => warnings.push(warning) });
    // In an array, since a Fastify instance has a method `then`.
    return [context.getBean('it')];
  }

  const options = (entries) => {
    const written = Object.entries(entries).map(([key, value]) => `<entry key="${key}" value="${value}"/>`);
    return `<constructor-arg><map>${written.join('')}</map></constructor-arg>`;
  };

  afterEach(() => context?.close());

  it('pg gets numbers, booleans and text each where they belong', async () => {
    const [pool] = await start(
      `<bean id="it" class="pg#Pool" destroy-method="end">${options({ max: 10, ssl: false, password: '007' })}</bean>`,
    );
    expect([pool.options.max, pool.options.ssl, pool.options.password, warnings]).to.eql([10, false, '007', []]);
  });

  it('pg is not given an option of the wrong type, and a misspelt one is pointed out', async () => {
    const error = await failureOf(start(`<bean id="it" class="pg#Pool">${options({ max: 'ten' })}</bean>`));
    expect(error.diagnostics[0]).to.include({ code: 'type-mismatch', line: 2 });
    await start(`<bean id="it" class="pg#Pool">${options({ databse: 'shop' })}</bean>`);
    expect(warnings[0]).to.include({ code: 'unknown-option', hint: 'did you mean "database"?' });
  });

  it('ioredis gets the overload that its arguments ask for', async () => {
    const [redis] = await start(`<bean id="it" class="ioredis#Redis" destroy-method="disconnect">
 
        <constructor-arg value="6380"/><constructor-arg value="127.0.0.1"/>${options({ lazyConnect: true, db: 2 })}
          </bean>`);
    expect(redis.options).to.include({ port: 6380, host: '127.0.0.1', lazyConnect: true, db: 2 });
    expect([redis.status, warnings]).to.eql(['wait', []]);
  });

  it('pino is made by its factory', async () => {
    const [log] = await start(`<bean id="it" class="pino" factory-method="pino">${options({ enabled: false })}</bean>`);
    expect([log.level, warnings]).to.eql(['silent', []]);
  });

  it('Fastify is made by its factory, or by its default export', async () => {
    for (const how of ['factory-method="fastify"', '']) {
      const [app] = await start(
        `<bean id="it" class="fastify" ${how}>${options({ bodyLimit: 512, logger: false })}</bean>`,
      );
      expect([app.initialConfig.bodyLimit, warnings]).to.eql([512, []]);
    }
  });

  it('node:http gets its options and its properties', async () => {
    const [server] = await start(`<bean id="it" class="node:http" factory-method="createServer" p:maxHeadersCount="5">
      ${options({ keepAliveTimeout: 1500 })}</bean>`);
    expect([server.keepAliveTimeout, server.maxHeadersCount, warnings]).to.eql([1500, 5, []]);
  });

  it('is autowired by the types that it exports', async () => {
    const [service] = await start(
      `<bean id="it" class="./service.ts#Service" autowire="constructor"/>
       <bean id="a" class="pg#Pool"/>
       <bean id="b" class="pino" factory-method="pino"/>
       <bean id="c" class="fastify" factory-method="fastify"/>
       <bean id="d" class="node:http#Server"/>
       <bean id="e" class="ioredis">${options({ lazyConnect: true })}</bean>`,
      {
        'service.ts': `import type pg from 'pg'; import type { Logger } from 'pino';
          import type { FastifyInstance } from 'fastify';
          import type { Server } from 'node:http'; import type { Redis } from 'ioredis';
          export class Service {
            all: unknown[];
            constructor(pool: pg.Pool, log: Logger, app: FastifyInstance, server: Server, redis: Redis) {
              this.all = [pool, log, app, server, redis];
            }
          }`,
      },
    );
    expect(service.all).to.have.ordered.members([...'abcde'].map((name) => context.getBean(name)));
  });
});
