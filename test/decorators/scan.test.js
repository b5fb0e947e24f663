import { expect } from 'chai';
import { join } from 'node:path';
import { Component, createContext, createDecorator, readDefinitions, Scope, Service } from '../../lib/index.js';
import { analyze } from '../../lib/tools/analysis.js';
import { failureOf } from '../support/app.js';
import { appWith, exportsOf, faultsOf, ownBeanNames, SCAN, startApp, ts } from './project.js';

const EXPLODES = `throw new Error('imported');`;
const component = (name) => ts(`@Component() export class ${name} {}`);
const scanWith = (content, attributes = '') =>
  `<bw:classes package="com.acme" path="./src"/>
   <context:component-scan base-package="com.acme" ${attributes}>${content}</context:component-scan>`;
const namesOf = async (...args) => ownBeanNames((await startApp(...args)).context);

describe('a component scan', () => {
  it('defines its beans where it stands in the file, under the names of their classes', async () => {
    const xml = `<bean id="before" class="java.lang.Object"/>${SCAN}<bean id="after" class="java.lang.Object"/>`;
    const code = `
      @Service() export class Zebra {}
      @Controller('web') export class Api {}
      @Repository() export class URLStore {}
      @Component() export abstract class Base {}
      export class Child extends Zebra {}`;
    const files = { 'src/mail/sender.ts': ts('@Component() export default class Sender {}') };
    expect(await namesOf(code, { xml, files })).to.eql(['before', 'zebra', 'web', 'URLStore', 'sender', 'after']);
  });

  it('imports no test, no declaration, nothing in node_modules and no file without a component', async () => {
    const faulty = component('Faulty') + EXPLODES;
    const files = {
      'src/a.test.ts': faulty,
      'src/b.spec.ts': faulty,
      'src/__tests__/c.ts': faulty,
      'src/d.d.ts': faulty,
      'src/node_modules/e/index.ts': faulty,
      'src/main.ts': `/** Not a @Component() */ export class Main {} ${EXPLODES}`,
      'src/helper.ts': ts(`export class Helper { @Autowired() x: any; } ${EXPLODES}`),
      'src/entity.ts': `import { Entity } from 'orm'; @Entity() export class Row {} ${EXPLODES}`,
      'node_modules/orm/package.json': '{ "name": "orm", "main": "index.js" }',
      'node_modules/orm/index.js': 'exports.Entity = () => () => {};',
    };
    expect(await namesOf('@Component() export class Only {}', { files })).to.eql(['only']);
  });

  it("finds classes with the user's own stereotypes, and lets a written decorator win over their parts", async () => {
    const files = {
      'marks.ts': ts(
        `export const UseCase = createDecorator('UseCase', (name?: string) => [Service(name), Scope('prototype')]);`,
      ),
    };
    const { context } = await startApp(
      `import { UseCase } from '../marks.js';
      @UseCase('place') export class PlaceOrder {}
      @UseCase() @Scope('singleton') export class Cancel {}`,
      { files },
    );
    expect([context.isPrototype('place'), context.isSingleton('cancel')]).to.eql([true, true]);
  });

  it('finds plain JavaScript that applies a decorator by hand', async () => {
    const files = { 'src/plain.js': `import { Service } from 'beanwire';\nexport class Plain {}\nService()(Plain);` };
    expect(await namesOf('', { files })).to.eql(['plain']);
  });

  it('passes on what the class says, and the defaults of the file', async () => {
    const { context } = await startApp(
      `
      @Component() @Lazy(false) @Primary() @DependsOn('other') @Order(3) @Description('Sells') @Role('support')
      export class Shop {}
      @Component() export class Other {}`,
      { attributes: 'default-lazy-init="true"' },
    );
    const { class: type, ...shop } = context.registry.getBeanDefinition('shop');
    expect(type.name).to.equal('Shop');
    expect(shop).to.eql({
      lazyInit: false,
      primary: true,
      dependsOn: ['other'],
      order: 3,
      description: 'Sells',
      role: 'support',
    });
    expect(context.registry.getBeanDefinition('other').lazyInit).to.equal(true);
  });

  it('takes a part of a mapped package, wildcards, and several packages', async () => {
    const files = { 'src/a/web/x.ts': component('X'), 'src/b/web/y.ts': component('Y'), 'src/b/z.ts': component('Z') };
    const scanning = (base) => namesOf('', { files, xml: scanWith('').replace('e="com.acme" >', `e="${base}">`) });
    expect(await scanning('com.acme.b')).to.eql(['y', 'z']);
    expect(await scanning('com.acme.*.web')).to.eql(['x', 'y']);
    expect(await scanning('com.acme.b.web, com')).to.eql(['y', 'x', 'z']);
  });

  it('applies include and exclude filters of every type', async () => {
    const code = `
      export interface Job { run(): void }
      @Controller() export class Web {}
      @Service() export class Orders {}
      export class Nightly implements Job { run() {} }
      export class UserDao {}
      export class Special extends UserDao {}
      export class Short { match(type: Function) { return type.name.length === 3; } }`;
    const filter = (side, type, expression) => `<context:${side}-filter type="${type}" expression="${expression}"/>`;
    const only = (...args) =>
      namesOf(code, { xml: scanWith(filter('include', ...args), 'use-default-filters="false"') });
    expect(await only('regex', '.*Dao')).to.eql(['userDao']);
    expect(await only('assignable', 'com.acme.Job')).to.eql(['nightly']);
    expect(await only('assignable', './src/app.ts#UserDao')).to.eql(['userDao', 'special']);
    expect(await only('aspectj', 'com..*Dao+')).to.eql(['userDao', 'special']);
    expect(await only('custom', './src/app.ts#Short')).to.eql(['web']);
    const xml = scanWith(filter('exclude', 'annotation', 'org.springframework.stereotype.Controller'));
    expect(await namesOf(code, { xml })).to.eql(['orders']);
  });

  it('does not import a class that a pattern excludes', async () => {
    const xml = scanWith('<context:exclude-filter type="regex" expression="com\\.acme\\.old\\..*"/>');
    expect(await namesOf('', { xml, files: { 'src/old/x.ts': component('X') + EXPLODES } })).to.eql([]);
  });

  it('names beans by a generator of the scan or of the context', async () => {
    const code = `@Component() export class Shop {} @Component('kept') export class Named {}
      export class Loud { generateBeanName(type: Function) { return type.name.toUpperCase(); } }`;
    expect(await namesOf(code, { xml: scanWith('', 'name-generator="./src/app.ts#Loud"') })).to.eql(['SHOP', 'kept']);
    expect(await namesOf(code, { beanNameGenerator: ({ name }) => `the${name}` })).to.eql(['theShop', 'kept']);
  });

  it('takes scopes from a resolver, gives scoped beans proxies, and may leave members alone', async () => {
    const code = `@Component() @Scope('request') export class Cart { @Value('1') size = 0; }
      export class Fresh { resolveScopeMetadata() { return { scopeName: 'prototype' }; } }`;
    const xml = scanWith('', 'scope-resolver="./src/app.ts#Fresh" annotation-config="false"');
    const { context } = await startApp(code, { xml });
    expect([context.isPrototype('cart'), context.getBean('cart').size]).to.eql([true, 0]);
    const proxied = scanWith('', 'scoped-proxy="targetClass"');
    expect(await namesOf(code, { xml: proxied })).to.eql(['scopedTarget.cart', 'cart']);
  });

  it('leaves out a class whose profile or condition does not hold', async () => {
    const code = `
      class Wanted { matches({ environment }: any) { return environment.getProperty('wanted') === 'yes'; } }
      @Component('store') @Profile('dev') export class Memory {}
      @Component('store') @Profile('!dev') export class Disk {}
      @Component() @Conditional(Wanted) export class Extra {}
      @Component() @Conditional(async () => false) export class Never {}`;
    const { context, Memory } = await startApp(code, { profiles: ['dev'], properties: { wanted: 'yes' } });
    expect([ownBeanNames(context), context.getType('store')]).to.eql([['store', 'extra'], Memory]);
    expect(await namesOf(code)).to.eql(['store']);
  });

  it('lets a singleton hold a scoped bean through a proxy', async () => {
    const { context } = await startApp(`
      @Component() @Scope('request', { proxyMode: 'targetClass' })
      export class Cart { #items = 0; add() { return ++this.#items; } }
      @Component() export class Shop { constructor(readonly cart: Cart) {} }`);
    const { cart } = context.getBean('shop');
    const visit = () => context.requestScope.run(() => [cart.add(), cart.add()]);
    expect([await visit(), await visit()]).to.eql([
      [1, 2],
      [1, 2],
    ]);
  });

  it('reports two classes that claim one name, one that is not exported and one that fails to load', async () => {
    const files = { 'src/b.ts': component('Shop'), 'src/c.ts': `${component('Broken')}throw new Error('no');` };
    const faults = await faultsOf('@Component() export class Shop {}\n@Component() class Hidden {}', { files });
    expect(faults.slice(0, 2)).to.eql([
      'app.ts:3 invalid-decorator: the component Hidden is not exported, so a scan cannot reach it',
      'b.ts:2 duplicate-name: two classes claim the name "shop": Shop and Shop',
    ]);
    expect(faults[2]).to.match(/^beans.xml:2 class-load-failed: .*c.ts failed to load: no$/);
  });

  it('refuses a package that maps to nothing, and a folder where modules are forbidden', async () => {
    expect(await faultsOf('', { xml: '<context:component-scan base-package="com.acme"/>' })).to.eql([
      'beans.xml:2 unknown-package: the package "com.acme" cannot be scanned, since no folder or module stands for it',
    ]);
    expect((await faultsOf(EXPLODES, { modules: false }))[0]).to.contain('the option "modules" is false');
  });

  it('imports nothing where only definitions are read, or no classes are used', async () => {
    const file = appWith(component('Shop') + EXPLODES, `${SCAN}<context:component-scan base-package="com.acme"/>`);
    expect((await readDefinitions(file)).containsBeanDefinition('shop')).to.equal(false);
    expect((await analyze(file, { classes: false })).diagnostics).to.eql([]);
  });

  it('shows its beans and their faults to the tools, which build none of them', async () => {
    const { registry, diagnostics } = await analyze(
      appWith(`
      export class Absent { x = 1; }
      @Component() @Lazy() export class Shop { @Autowired() absent!: Absent; constructor() { ${EXPLODES} } }`),
    );
    expect(registry.containsBeanDefinition('shop')).to.equal(true);
    expect(diagnostics.map(({ code, line }) => [code, line])).to.eql([['unsatisfied-dependency', 3]]);
  });
});

describe('components from code', () => {
  it('are registered by class, decorated or not, or scanned for', async () => {
    const { Shop, Store } = await exportsOf(`
      export class Store {}
      @Service('sales') export class Shop { @Autowired() #store!: Store; get store() { return this.#store; } }`);
    const folder = join(appWith('@Component() export class Found {}'), '..', 'src');
    const context = await createContext().register(Shop, Store).scan(folder).refresh();
    expect(ownBeanNames(context)).to.eql(['sales', 'store', 'found']);
    expect(context.getBean(Shop).store).to.equal(context.getBean(Store));
  });

  it('are found by their decorators, with the arguments of those', async () => {
    const Route = createDecorator('Route', () => [Service()]);
    class Home {}
    class Admin extends Home {}
    class Other {}
    Route('/home')(Home);
    Component()(Other);
    const context = await createContext().register(Home, Admin, Other).refresh();
    expect([...context.getBeansWithAnnotation(Route).keys()]).to.eql(['home', 'admin']);
    expect(context.getBeanNamesForAnnotation(Component)).to.eql(['home', 'admin', 'other']);
    expect(context.findAnnotationOnBean('admin', Route).args).to.eql(['/home']);
    expect(context.findAnnotationOnBean('home', Scope)).to.equal(undefined);
  });

  it('must be classes, and must come before the refresh', async () => {
    expect((await failureOf(createContext().register(undefined).refresh())).code).to.equal('invalid-argument');
    const context = await createContext().refresh();
    expect((await failureOf(() => context.register(class Late {}))).code).to.equal('already-refreshed');
  });
});
