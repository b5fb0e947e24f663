import { expect } from 'chai';
import { createServer } from 'node:net';
import { once } from 'node:events';
import {
  ApplicationArguments,
  ApplicationReadyEvent,
  ContextRefreshedEvent,
  exitApplication,
  exitCodeOf,
} from '../../lib/index.js';
import { failureOf } from '../support/app.js';
import { boot } from '../support/boot.js';

const bean = (instance, settings) => ({ supplier: () => instance, ...settings });

describe('runApplication', () => {
  it('takes its steps in the order of Spring Boot', async () => {
    const log = [];
    const steps = ['starting', 'environmentPrepared', 'contextPrepared', 'contextLoaded', 'started', 'ready'];
    await boot(
      {
        beans: { job: bean({ afterPropertiesSet: () => log.push('built'), onApplicationRun: () => log.push('run') }) },
      },
      {
        runListeners: [Object.fromEntries(steps.map((step) => [step, () => log.push(step)]))],
        listeners: [(event) => log.push(event.constructor.name)],
        initializers: [async () => log.push(await 'initialize')],
      },
    );
    expect(log).to.deep.equal([
      ...['ApplicationStartingEvent', 'starting', 'ApplicationEnvironmentPreparedEvent', 'environmentPrepared'],
      ...['initialize', 'ApplicationContextInitializedEvent', 'contextPrepared'],
      ...['ApplicationPreparedEvent', 'contextLoaded', 'built', 'ContextRefreshedEvent'],
      ...['ApplicationStartedEvent', 'started', 'run', 'ApplicationReadyEvent', 'ready'],
    ]);
  });

  it("gives the run's events, once, only to the beans that ask for them", async () => {
    const heard = { plain: [], asking: [], option: [] };
    const listener = (name, eventType) => ({
      eventType,
      onApplicationEvent: (event) => heard[name].push(event.constructor),
    });
    await boot(
      { beans: { plain: bean(listener('plain')), asking: bean(listener('asking', ApplicationReadyEvent)) } },
      { listeners: [listener('option', ApplicationReadyEvent)] },
    );
    expect(heard).to.deep.equal({
      plain: [ContextRefreshedEvent],
      asking: [ApplicationReadyEvent],
      option: [ApplicationReadyEvent],
    });
  });

  it('calls initializers by their order, before any source is read', async () => {
    const log = [];
    const initializer = (order) => ({
      order,
      initialize(context) {
        log.push([order, context.registry.getBeanDefinitionCount()]);
        context.environment.addActiveProfile('extra');
      },
    });
    const context = await boot(
      { profile: 'extra', beans: { it: bean({}) } },
      { initializers: [initializer(2), initializer(1)] },
    );
    expect(log.flat()).to.deep.equal([1, 0, 2, 0]);
    expect(context.containsBean('it')).to.equal(true);
  });

  it('makes the arguments a bean and the property source that ranks highest', async () => {
    const args = ['--port=1', '--tag=a', 'in.txt', '--tag=b=c', '--debug', '--', '--late'];
    const context = await boot({}, { args, properties: { port: 2 } });
    const parsed = context.getBean(ApplicationArguments);
    expect(parsed.getOptionNames()).to.deep.equal(['port', 'tag', 'debug']);
    expect(['tag', 'debug', 'x'].map((name) => parsed.getOptionValues(name))).to.deep.equal([
      ['a', 'b=c'],
      [],
      undefined,
    ]);
    expect(parsed.getNonOptionArgs()).to.deep.equal(['in.txt', '--late']);
    expect(['port', 'tag', 'debug'].map((key) => context.environment.getProperty(key))).to.deep.equal([
      '1',
      'a,b=c',
      '',
    ]);
    expect((await failureOf(boot({}, { args: ['--=x'] }))).code).to.equal('invalid-argument');
  });

  it('awaits each runner in order, and builds a lazy one for it', async () => {
    const log = [];
    class Job {
      name = '';
      async onApplicationRun(args) {
        await new Promise((resolve) => setImmediate(resolve));
        log.push(this.name + args.getNonOptionArgs());
      }
    }
    const job = (name, settings) => ({ class: Job, properties: { name }, ...settings });
    const beans = [
      job('c'),
      job('b', { order: 2, lazyInit: true }),
      job('a', { order: 1 }),
      job('x', { abstract: true }),
    ];
    await boot({ beans }, { args: ['!'] });
    expect(log).to.deep.equal(['a!', 'b!', 'c!']);
  });

  it('ends the run where a runner closes the context', async () => {
    const log = [];
    const closer = {
      setApplicationContext: (context) => (closer.onApplicationRun = () => context.close()),
    };
    const context = await boot(
      { beans: { closer: bean(closer), next: bean({ onApplicationRun: () => log.push('next') }) } },
      { runListeners: [{ ready: () => log.push('ready') }] },
    );
    expect([context.isActive(), log]).to.deep.equal([false, []]);
  });

  it('tells of a runner that fails, then closes the context', async () => {
    const log = [];
    const thrown = Object.assign(new Error('no luck'), { getExitCode: () => 7 });
    const job = { onApplicationRun: () => Promise.reject(thrown), onBeanDestroy: () => log.push('destroyed') };
    const error = await failureOf(
      boot({ beans: { job: bean(job) } }, { runListeners: [{ failed: (_, each) => log.push(each.code) }] }),
    );
    expect(error.message).to.contain('onApplicationRun() of "job" failed: no luck');
    expect([error.cause, exitCodeOf(error), log]).to.deep.equal([thrown, 7, ['bean-failed', 'destroyed']]);
    expect(exitCodeOf(new Error('other'))).to.equal(1);
  });

  it('keeps the failure where a listener of it fails too', async () => {
    const warnings = [];
    const options = {
      runListeners: [{ failed: () => Promise.reject(new Error('worse')) }],
      onWarning: ({ message }) => warnings.push(message),
    };
    expect((await failureOf(boot('absent.xml', options))).code).to.equal('missing-resource');
    expect(warnings).to.deep.equal(['failed() of a run listener failed: worse']);
  });

  it('exits with the first status that is not 0', async () => {
    const generator = (code, order) => bean({ getApplicationExitCode: async () => code }, { order });
    const context = await boot({ beans: { c: generator(3, 3), a: generator(0, 1), b: generator(2, 2) } });
    expect([await exitApplication(context), context.isActive()]).to.deep.equal([2, false]);
    const faulty = await boot({ beans: { a: generator(256) } });
    expect((await failureOf(exitApplication(faulty))).message).to.contain('from 0 to 255');
  });

  it('makes singletons lazy on request, except those that say otherwise', async () => {
    const built = [];
    const noted = (name, lazyInit) => ({ supplier: () => ({ place: built.push(name) }), lazyInit });
    await boot({ beans: { a: noted('a'), b: noted('b', false) } }, { args: ['--spring.main.lazy-initialization'] });
    expect(built).to.deep.equal(['b']);
  });

  it('lets a property outrank the option for overriding', async () => {
    const twice = [{ beans: { it: bean({}) } }, { beans: { it: bean({}) } }];
    const variables = { SPRING_MAIN_ALLOWBEANDEFINITIONOVERRIDING: 'false' };
    expect((await failureOf(boot(twice, { variables, allowOverriding: true }))).code).to.equal('duplicate-name');
  });

  it('listens for signals until the context closes, unless it is told not to', async () => {
    const before = process.listenerCount('SIGTERM');
    await boot({});
    const context = await boot({}, { registerShutdownHook: undefined });
    const during = process.listenerCount('SIGTERM');
    await context.close();
    expect([during, process.listenerCount('SIGTERM')]).to.deep.equal([before + 1, before]);
  });

  it('says which port is in use, and by which bean it was wanted', async () => {
    const holder = createServer().listen(0, '127.0.0.1');
    await once(holder, 'listening');
    const { port } = holder.address();
    const web = bean({ afterPropertiesSet: () => once(createServer().listen(port, '127.0.0.1'), 'listening') });
    const error = await failureOf(boot({ beans: { web } })).finally(() => holder.close());
    expect(error.diagnostics[0]).to.include({
      code: 'port-in-use',
      message: `"web" cannot listen, because port ${port} of 127.0.0.1 is already in use`,
    });
  });

  it('has failure analyzers look at each cause, and goes on past one that throws', async () => {
    const warnings = [];
    const db = bean({ afterPropertiesSet: () => Promise.reject(new Error('outer', { cause: new RangeError() })) });
    const failureAnalyzers = [
      () => Promise.reject(new Error('broken')),
      (error) => error instanceof RangeError && { message: 'the pool is too large', hint: 'shrink it' },
    ];
    const error = await failureOf(
      boot({ beans: { db } }, { failureAnalyzers, onWarning: (each) => warnings.push(each) }),
    );
    expect(error.diagnostics[0]).to.include({
      code: 'bean-failed',
      message: 'the pool is too large',
      hint: 'shrink it',
    });
    expect(warnings).to.have.length(1);
  });

  it('refuses what is no source or no hook', async () => {
    for (const work of [boot([]), boot([undefined])].map(failureOf))
      expect((await work).code).to.equal('invalid-argument');
    const error = await failureOf(boot({}, { initializers: [class Initializer {}] }));
    expect(error.message).to.contain('has no method initialize()');
  });
});
