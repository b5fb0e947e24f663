import { expect } from 'chai';
import { createContext } from '../../lib/index.js';
import { exportsOf, faultsOf, SCAN, startApp } from './project.js';

const PLUGINS = `
  export interface Plugin { run(): string }
  @Component() @Order(2) export class Gzip implements Plugin { run() { return 'gzip'; } }
  @Component() @Order(1) @Qualifier('safe') export class Auth implements Plugin { run() { return 'auth'; } }`;
const CONFIG = '<context:annotation-config/>';

describe('injection by decorators', () => {
  it('autowires the constructor of a component by the types in its source', async () => {
    const { context, Orders } = await startApp(`
      @Service() export class Orders { constructor(readonly store: Store, readonly clock?: Date) {} }
      @Repository() export class Store {}`);
    expect(context.getBean(Orders).store).to.equal(context.getBean('store'));
    expect(context.getBean(Orders).clock).to.equal(undefined);
  });

  it('injects fields, #private fields, accessors, setters and other methods', async () => {
    const { context } = await startApp(`
      @Component() export class Store {}
      @Component() export class Orders {
        seen: unknown[] = [];
        @Autowired() private readonly plain!: Store;
        @Autowired() #hidden!: Store;
        @Autowired() accessor viaAccessor!: Store;
        @Autowired() set viaSetter(store: Store) { this.seen.push(store); }
        @Autowired() both(a: Store, b: Store) { this.seen.push(a, b, this.plain, this.#hidden, this.viaAccessor); }
        @Autowired() #secretly(store: Store) { this.seen.push(store); }
      }`);
    expect(context.getBean('orders').seen).to.have.ordered.members(Array(7).fill(context.getBean('store')));
  });

  it('injects lists by @Order, maps by name, providers, and one bean by @Qualifier', async () => {
    const { context } = await startApp(`${PLUGINS}
      @Component() export class Host {
        @Autowired() list!: Plugin[];
        @Autowired() map!: Map<string, Plugin>;
        @Autowired() @Qualifier('safe') byLabel!: Plugin;
        @Autowired() @Qualifier('gzip') byName!: Plugin;
        @Autowired() @Qualifier('safe') provider!: BeanProvider<Plugin>;
      }`);
    const host = context.getBean('host');
    expect(host.list.map((each) => each.run())).to.eql(['auth', 'gzip']);
    expect([...host.map.keys()]).to.eql(['gzip', 'auth']);
    expect([host.byLabel, host.byName, host.provider.getObject()].map((each) => each.run())).to.eql([
      'auth',
      'gzip',
      'auth',
    ]);
  });

  it('prefers the @Primary bean', async () => {
    const { context } = await startApp(`${PLUGINS}
      @Component() @Primary() export class Main implements Plugin { run() { return 'main'; } }
      @Component() export class Host { constructor(readonly plugin: Plugin) {} }`);
    expect(context.getBean('host').plugin.run()).to.equal('main');
  });

  it('leaves an optional target alone where no bean fits', async () => {
    const { context } = await startApp(`
      export class Absent { x = 1; }
      @Component() export class Host {
        @Autowired() marked?: Absent;
        @Autowired({ required: false }) kept: Absent | string = 'fallback';
        @Autowired({ required: false }) use(absent: Absent) { throw new Error('called'); }
      }`);
    expect({ ...context.getBean('host') }).to.eql({ marked: undefined, kept: 'fallback' });
  });

  it('takes types from explicit arguments where the source has none', async () => {
    const { context } = await startApp(
      `
      @Component() export class Store {}
      @Component() @Args([Store, Value('\${port}')]) export class Host {
        @Autowired(() => Later) later;
        @Autowired([Store]) all;
        constructor(readonly store, readonly port: number) {}
      }
      @Component() export class Later {}`,
      { properties: { port: '80' } },
    );
    const [store, later] = [context.getBean('store'), context.getBean('later')];
    expect({ ...context.getBean('host') }).to.eql({ store, port: 80, later, all: [store] });
  });

  it('converts @Value, with placeholders from a configurer, defaults and expressions', async () => {
    const xml = `${SCAN}<context:property-placeholder location="app.properties"/>`;
    const { context } = await startApp(
      `
      @Component() export class Host {
        @Value('\${port}') port!: number;
        @Value('\${code:007}') code!: string;
        @Value('a,b') tags!: string[];
        @Value('#{T(java.lang.Math).max(\${port}, 3)}') most = 0;
      }`,
      { xml, files: { 'app.properties': 'port=8080' } },
    );
    expect({ ...context.getBean('host') }).to.eql({ port: 8080, code: '007', tags: ['a', 'b'], most: 8080 });
  });

  it('injects @Resource by the given name, by the name of the member, and else by type', async () => {
    const { context } = await startApp(`${PLUGINS}
      @Component() export class Store {}
      @Component() export class Host {
        @Resource('auth') named!: Plugin;
        @Resource() gzip!: Plugin;
        @Resource() anyStore!: Store;
      }`);
    expect(Object.values(context.getBean('host'))).to.have.ordered.members(
      ['auth', 'gzip', 'store'].map((name) => context.getBean(name)),
    );
  });

  it('still has Resource as the class of files', async () => {
    const { Resource } = await import('../../lib/index.js');
    class Reader {
      static beanTypes = { properties: { file: Resource } };
      file;
    }
    const context = await createContext()
      .registerBean(Reader, { properties: { file: 'file:package.json' } })
      .refresh();
    expect(context.getBean(Reader).file).to.be.instanceOf(Resource);
  });

  it('gives a @Lazy dependency as a proxy, which breaks a cycle of constructors', async () => {
    const { context, log, Heavy } = await startApp(`
      export const log: string[] = [];
      @Component() @Args({ heavy: Lazy() }) export class Light { constructor(readonly heavy: Heavy) {} }
      @Component() @Lazy() export class Heavy {
        #count = 0;
        constructor(light: Light) { log.push('built'); }
        next() { return ++this.#count; }
      }`);
    const { heavy } = context.getBean('light');
    expect([(await heavy) instanceof Heavy, log]).to.eql([true, []]);
    expect([heavy.next(), context.getBean('heavy').next(), log]).to.eql([1, 2, ['built']]);
  });

  it('gives a lazy list that is an array', async () => {
    const { context } = await startApp(`${PLUGINS}
      @Component() export class Host { @Autowired() @Lazy() all!: Plugin[]; }`);
    const { all } = context.getBean('host');
    expect([Array.isArray(all), Object.keys(all), [...all].map((each) => each.run())]).to.eql([
      true,
      ['0', '1'],
      ['auth', 'gzip'],
    ]);
  });

  it("lets a file's explicit values win over those of decorators", async () => {
    const xml = `${SCAN}
      <bean id="host" class="./src/app.ts#Host" p:name="file" p:size="2"><constructor-arg value="81"/></bean>`;
    const { context } = await startApp(
      `
      @Component() export class Store {}
      @Component() @Args({ port: Value('\${absent}') }) export class Host {
        sizes: number[] = [];
        @Value('\${absent}') name!: string;
        @Value('1') setSize(size: number) { this.sizes.push(size); }
        constructor(readonly store: Store, readonly port: number) {}
      }`,
      { xml },
    );
    expect({ ...context.getBean('host') }).to.eql({
      store: context.getBean('store'),
      port: 81,
      name: 'file',
      sizes: [2],
    });
  });

  it('reaches inner beans, the products of factories and objects that are no beans', async () => {
    const xml = `${CONFIG}<bean id="store" class="./src/app.ts#Store"/>
      <bean id="made" class="./src/app.ts" factory-method="make"/>
      <util:list id="list"><bean class="./src/app.ts#Host"/></util:list>`;
    const { context, Host } = await startApp(
      `
      export class Store {}
      export class Host { @Autowired() store!: Store; }
      export function make(): unknown { return new Host(); }`,
      { xml },
    );
    const hosts = [context.getBean('made'), context.getBean('list')[0], context.beanFactory.createBean(Host)];
    expect(hosts.map(({ store }) => store)).to.have.ordered.members(Array(3).fill(context.getBean('store')));
  });

  it('does nothing until it is turned on, which one of the processors of Spring does too', async () => {
    const code = `export class Host { @Value('set') name = 'unset'; }`;
    const bean = '<bean id="host" class="./src/app.ts#Host"/>';
    const processor =
      '<bean class="org.springframework.beans.factory.annotation.AutowiredAnnotationBeanPostProcessor"/>';
    expect((await startApp(code, { xml: bean })).context.getBean('host').name).to.equal('unset');
    expect((await startApp(code, { xml: bean + processor })).context.getBean('host').name).to.equal('set');
  });

  it('injects what a generic ancestor asks for, with its type arguments', async () => {
    const { context } = await startApp(`
      export class User { name = ''; } export class Book { title = ''; }
      export abstract class Store<T> { abstract find(): T; }
      @Component() export class Users extends Store<User> { find() { return new User(); } }
      @Component() export class Books extends Store<Book> { find() { return new Book(); } }
      export abstract class Base<T> { @Autowired() store!: Store<T>; }
      @Component() export class Shelf extends Base<Book> {}`);
    expect(context.getBean('shelf').store).to.equal(context.getBean('books'));
  });

  it("calls @PostConstruct and @PreDestroy in Spring's order, each once, and waits for them", async () => {
    const xml = `${CONFIG}<bean class="./src/app.ts#Pool" init-method="init" destroy-method="close"/>`;
    const { context, log } = await startApp(
      `
      export const log: string[] = [];
      class Base {
        @PostConstruct() baseUp() { log.push('base up'); }
        @PreDestroy() baseDown() { log.push('base down'); }
      }
      export class Pool extends Base {
        @PostConstruct() async #up() { await new Promise(setImmediate); log.push('up'); }
        @PreDestroy() close() { log.push('close'); }
        afterPropertiesSet() { log.push('afterPropertiesSet'); }
        init() { log.push('init'); }
        onBeanDestroy() { log.push('onBeanDestroy'); }
      }`,
      { xml },
    );
    await context.close();
    expect(log).to.eql(['base up', 'up', 'afterPropertiesSet', 'init', 'close', 'base down', 'onBeanDestroy']);
  });

  it('treats every instance of a prototype alike', async () => {
    const { context } = await startApp(`
      @Component() export class Store {}
      @Component() @Scope('prototype') export class Job {
        starts = 0;
        @Autowired() store!: Store;
        @PostConstruct() start() { this.starts++; }
      }`);
    const jobs = Array.from({ length: 200 }, () => ({ ...context.getBean('job') }));
    expect(jobs).to.eql(Array(200).fill({ starts: 1, store: context.getBean('store') }));
  });

  it('reports every fault at its line before any bean is built', async () => {
    const xml = `${SCAN}<bean class="./src/app.ts#Plain"/>`;
    expect(
      await faultsOf(
        `
      @Component() export class First { constructor() { throw new Error('built'); } }
      export class Absent { x = 1; }
      @Component() @Args({ prot: Value('1') }) export class Host {
        @Autowired() absent!: Absent;
        @Value('\${nowhere}') missing!: number;
        @Value('ten') port!: number;
        @Qualifier('x') alone!: Absent;
        constructor(size = 1) {}
      }
      export class Plain { @Required() setName(name: string) {} }`,
        { xml },
      ),
    ).to.have.members([
      'app.ts:4 unknown-argument: @Args names the parameter "prot", but there is no such parameter',
      'app.ts:5 unsatisfied-dependency: field "absent" cannot be autowired: no bean is of type Absent',
      'app.ts:6 unresolved-placeholder: no property is named "nowhere"',
      'app.ts:7 type-mismatch: field "port": "ten" is not a number',
      'app.ts:8 invalid-decorator: @Qualifier on Host.alone has no effect: ' +
        'it belongs on a class, a @Bean method, a member that has @Autowired, or a parameter',
      'beans.xml:2 unsatisfied-dependency: property "name" is required, but the definition does not set it',
    ]);
  });

  it('refuses a decorator without its parentheses', async () => {
    const failure = await exportsOf('@Component export class Host {}').catch((error) => error);
    expect(failure.message).to.contain('@Component lacks its parentheses');
  });
});
