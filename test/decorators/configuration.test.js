import { expect } from 'chai';
import { createContext } from '../../lib/index.js';
import { enableDecorators, requestComponents } from '../../lib/core/definitions/components.js';
import { beansXml } from '../support/app.js';
import { exportsOf, faultsOf, ownBeanNames, SCAN, startApp } from './project.js';

const POOL = `export const log: string[] = [];
  export class Pool {
    constructor(readonly size = 0) {}
    open() { log.push('open'); } close() { log.push('close'); } end() { log.push('end'); }
  }
  export class Store { constructor(readonly pool: Pool) {} }`;

async function registering(code, name = 'App', options = {}) {
  const exports = await exportsOf(code);
  return { ...exports, context: await createContext(options).register(exports[name]).refresh() };
}

describe('a configuration class', () => {
  it('defines a bean for each @Bean method, with names, callbacks and autowired parameters', async () => {
    const { context, log } = await startApp(`${POOL}
      @Configuration() export class App {
        @Bean({ name: ['main', 'db'], initMethod: 'open' }) @Args({ size: Value('\${size:4}') })
        pool(size: number) { return new Pool(size); }
        @Bean({ destroyMethod: 'end' }) static spare(): Pool { return new Pool(); }
        @Bean() @Args({ pool: Qualifier('db') }) store(pool: Pool) { return new Store(pool); }
      }`);
    expect(ownBeanNames(context)).to.eql(['app', 'main', 'spare', 'store']);
    expect(context.getBean('store').pool).to.equal(context.getBean('db')).and.include({ size: 4 });
    await context.close();
    expect(log).to.eql(['open', 'end', 'close']);
  });

  it("gives the container's bean where one @Bean method calls another, unless that is turned off", async () => {
    const sharesPool = async (decorator) => {
      const { context } = await startApp(`${POOL}
        ${decorator} export class App {
          #size = 3;
          @Bean() store() { return new Store(this.pool()); }
          @Bean() pool() { return new Pool(this.#size); }
        }`);
      return context.getBean('store').pool === context.getBean('pool');
    };
    expect(await sharesPool('@Configuration()')).to.equal(true);
    expect(await sharesPool('@Configuration({ proxyBeanMethods: false })')).to.equal(false);
    expect(await sharesPool('@Component()')).to.equal(false);
  });

  it('lets async methods await each other, and gives a new prototype at each call', async () => {
    const { context } = await startApp(`${POOL}
      @Configuration() export class App {
        @Bean() async store(): Promise<Store> { await null; return new Store(await this.pool()); }
        @Bean() async pool(): Promise<Pool> { await new Promise(setImmediate); return new Pool(); }
        @Bean() @Scope('prototype') ticket() { return {}; }
        @Bean() pair() { return [this.ticket(), this.ticket()]; }
      }`);
    expect(context.getBean('store').pool).to.equal(context.getBean('pool'));
    expect(new Set(context.getBean('pair')).size).to.equal(2);
  });

  it('reports methods that call each other in a circle', async () => {
    const [fault] = await faultsOf(`@Configuration() export class App {
      @Bean() a(): object { return this.b(); }
      @Bean() b(): object { return this.a(); } }`);
    expect(fault).to.contain('circular-reference').and.contain('a → b → a');
  });

  it('inherits @Bean methods, and calls those that it overrides', async () => {
    const { context } = await startApp(`
      export class Base { @Bean() greeting() { return 'base'; } @Bean() shout() { return this.greeting() + '!'; } }
      @Configuration() export class App extends Base { greeting() { return 'own'; } }`);
    expect(context.getBean('shout')).to.equal('own!');
  });

  it("gives way to a file's bean of the same name, even in calls between its methods", async () => {
    const xml = `${SCAN}<bean id="pool" class="./src/app.ts#Pool" c:size="9"/>`;
    const { context } = await startApp(
      `${POOL}
      @Configuration() export class App {
        @Bean() pool() { return new Pool(1); }
        @Bean() store() { return new Store(this.pool()); }
      }`,
      { xml },
    );
    expect(context.getBean('store').pool.size).to.equal(9);
  });

  it('finds a lazy @Bean by its class without building the others, and injects into it', async () => {
    const { context, Pool, Host, log } = await registering(`${POOL}
      export class Host { @Value('7') size!: number; }
      @Configuration() @Lazy() export class App {
        @Bean({ initMethod: 'open' }) pool(): Pool { return new Pool(); }
        @Bean() host() { return new Host(); }
      }`);
    expect([context.getBean(Host).size, log]).to.eql([7, []]);
    expect(context.getBean(Pool)).to.equal(context.getBean('pool'));
  });

  it('knows a post-processor by the interface that its method returns', async () => {
    const { context } = await startApp(`
      @Configuration() export class App {
        @Bean() text() { return 'quiet'; }
        @Bean() static loud(): BeanPostProcessor {
          return { postProcessAfterInitialization: (bean: any) => bean.toUpperCase?.() };
        }
      }`);
    expect(context.getBean('text')).to.equal('QUIET');
  });

  it('asks the profile and the conditions of each method, which see the beans before it', async () => {
    const { context } = await startApp(
      `
      const isMissing = ({ registry }: any, { beanName }: any) => !registry.containsBeanDefinition(beanName);
      @Configuration() export class App {
        @Bean('mode') @Profile('dev') dev() { return 'dev'; }
        @Bean('mode') @Profile('prod') prod() { return 'prod'; }
        @Bean('mode') @Conditional(isMissing) fallback() { return 'fallback'; }
      }`,
      { profiles: ['prod'] },
    );
    expect(context.getBean('mode')).to.equal('prod');
  });

  it('imports classes, and what selectors, deferred selectors and registrars give, for an @EnableX', async () => {
    const { context } = await registering(`
      class PlainConfig { @Bean() plain() { return 1; } }
      class FastConfig { @Bean() fast() { return 1; } }
      class LastConfig { @Bean() last() { return 1; } }
      class ByMode {
        selectImports(from: any) { return from.getAnnotation(EnableCache).args[0] === 'fast' ? [FastConfig] : []; }
      }
      class Late { isDeferred = true; selectImports() { return [LastConfig]; } }
      class Adder {
        registerBeanDefinitions(importer: any, registry: any) {
          registry.registerBeanDefinition('for' + importer.class.name, { class: 'java.lang.Object' });
        }
      }
      const EnableCache = createDecorator('EnableCache', (mode: string) => [Import(Late, ByMode, Adder)]);
      @Configuration() @Import(PlainConfig) @EnableCache('fast') export class App { @Bean() own() { return 1; } }`);
    expect(ownBeanNames(context)).to.eql([
      'app',
      'plainConfig',
      'plain',
      'fastConfig',
      'fast',
      'own',
      'forApp',
      'lastConfig',
      'last',
    ]);
  });

  it('drops what a class imports along with the class, when its late condition fails', async () => {
    const { context } = await registering(`
      class Extra { @Bean() more() { return 1; } }
      @Configuration() @Import(Extra) @Conditional({ phase: 'register', matches: () => false })
      export class App { @Bean() own() { return 1; } }`);
    expect(ownBeanNames(context)).to.eql([]);
  });

  it("is read after all of the application's beans, where it is deferred", async () => {
    const { App, Defaults } = await exportsOf(`
      const isMissing = ({ registry }: any, { beanName }: any) => !registry.containsBeanDefinition(beanName);
      @Configuration() export class Defaults { @Bean() @Conditional(isMissing) mode() { return 'default'; } }
      @Configuration() export class App { @Bean() mode() { return 'own'; } }`);
    const context = createContext();
    enableDecorators(context.registry);
    requestComponents(context.registry, { classes: [Defaults], isDeferred: true });
    await context.register(App).refresh();
    expect([ownBeanNames(context), context.getBean('mode')]).to.eql([['app', 'mode', 'defaults'], 'own']);
  });

  it('reads bean files and property files, and scans, from its own folder', async () => {
    const files = {
      'src/a.properties': 'x=a\ny=a\nz=a',
      'src/b.yaml': 'y: b\nz: b',
      'src/more.xml': beansXml('<bean id="text" class="java.lang.String" c:_0="${x}${y}${z}"/>'),
      'src/deep/found.ts': `import { Service } from 'beanwire';\n@Service() export class Found {}`,
    };
    const { App } = await exportsOf(
      `
      @Configuration() @ComponentScan() @ImportResource('./more.xml')
      @PropertySource('./a.properties') @PropertySource(['./b.yaml', './absent.yaml'], { ignoreResourceNotFound: true })
      export class App {}`,
      files,
    );
    const context = await createContext({ properties: { z: 'set' } })
      .register(App)
      .refresh();
    expect([ownBeanNames(context), context.getBean('text')]).to.eql([['app', 'found', 'text'], 'abset']);
  });

  it("takes a product's type from @Bean, where the source has none", async () => {
    const { context, Pool } = await registering(`${POOL}
      @Configuration() export class App { @Bean({ type: Pool }) @Lazy() pool(): any { return new Pool(); } }`);
    expect(context.getBeanNamesForType(Pool)).to.eql(['pool']);
  });

  it('refuses a misspelt option', async () => {
    expect(await faultsOf(`@Configuration() export class App { @Bean({ nmae: 'x' }) one() { return 1; } }`)).to.eql([
      'app.ts:2 invalid-decorator: @Bean has no option "nmae"',
    ]);
  });

  it('reports all its faults at their lines', async () => {
    const faults = await faultsOf(`
      @Configuration() @ImportResource('./absent.xml') @Import(undefined as any) export class App {
        @Bean('x') one() { return 1; }
        @Bean('x') two() { return 2; }
        @Bean() @Conditional(() => { throw new Error('no'); }) three() { return 3; }
      }`);
    expect(faults.map((each) => each.split(': ')[0])).to.eql([
      'app.ts:2 invalid-decorator',
      'app.ts:4 duplicate-name',
      'app.ts:5 handler-failed',
      'app.ts:2 missing-resource',
    ]);
  });
});
