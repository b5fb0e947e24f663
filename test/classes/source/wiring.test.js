import { expect } from 'chai';
import { join } from 'node:path';
import { createContext, loadContext } from '../../../lib/index.js';
import { beansXml, failureOf, folderWith } from '../../support/app.js';

/** Starts the beans with `app` mapped to the code. */
async function start(file, code, body) {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', [file]: code, 'beans.xml': beansXml(body) });
  const warnings = [];
  const options = { classes: { app: join(folder, file) }, onWarning: (warning) => warnings.push(warning) };
  const context = await loadContext(join(folder, 'beans.xml'), options);
  return { context, warnings, bean: context.getBean('it') };
}

describe('wiring by what the source says', () => {
  it('warns of text that looks typed only where neither source nor instance has a type', async () => {
    const { bean, warnings } = await start(
      'a.js',
      `const PORT = 80; export class A { port = PORT; size = null; name = null;
        constructor(o) { Object.assign(this, { late: null }) } }`,
      '<bean id="it" class="app.A" p:port="81" p:size="2" p:name="x" p:late="true"/>',
    );
    expect({ ...bean }).to.eql({ port: 81, size: '2', name: 'x', late: 'true' });
    expect(warnings.map(({ code, message }) => [code, /"(\w+)"/.exec(message)[1]])).to.eql([
      ['untyped-value', 'size'],
      ['untyped-value', 'late'],
    ]);
  });

  it("lets the definition's type outrank what a default suggests", async () => {
    const { bean } = await start(
      'a.js',
      'export class A { log = false; }',
      '<bean id="it" class="app.A"><property name="log"><value type="string">debug</value></property></bean>',
    );
    expect(bean.log).to.equal('debug');
  });

  it('does not warn of the items of a collection that beanTypes say may hold anything', async () => {
    const { bean, warnings } = await start(
      'a.js',
      'export class A { static beanTypes = { properties: { things: Array } } }',
      '<bean id="it" class="app.A"><property name="things"><list><value>5</value></list></property></bean>',
    );
    expect([bean.things, warnings]).to.eql([['5'], []]);
  });

  it('autowires fields by type, but not those that are read-only or come from an argument', async () => {
    const { bean, context } = await start(
      'a.ts',
      `export class Part {}
       export class A { open?: Part; all: Part[] = []; readonly fixed?: Part; constructor(private given: Part) {} }`,
      `<bean id="main" class="app.Part" primary="true"/><bean id="spare" class="app.Part"/>
       <bean id="it" class="app.A" autowire="byType" c:given-ref="spare"/>`,
    );
    const [main, spare] = [context.getBean('main'), context.getBean('spare')];
    expect([bean.open, bean.fixed, bean.given, ...bean.all]).to.have.ordered.members([
      main,
      undefined,
      spare,
      main,
      spare,
    ]);
  });

  it("injects Beanwire's own types", async () => {
    const { bean, context } = await start(
      'a.ts',
      `import type { ApplicationContext, BeanProvider, Environment, MessageSource, Resource } from 'beanwire';
       export class Part {}
       export class A {
         file?: Resource;
         constructor(public context: ApplicationContext, public environment: Environment,
           public parts: BeanProvider<Part>, public messages: MessageSource) {}
       }`,
      '<bean id="part" class="app.Part"/><bean id="it" class="app.A" autowire="constructor" p:file="./a.ts"/>',
    );
    expect([bean.context, bean.environment, bean.parts.getObject(), bean.messages]).to.have.ordered.members([
      context,
      context.environment,
      context.getBean('part'),
      context.getBean('messageSource'),
    ]);
    expect(bean.file.exists()).to.equal(true);
  });

  it('gives a class by its name, the same one that imports give', async () => {
    const folder = folderWith({
      'package.json': '{ "type": "module" }',
      'job.ts': 'export class Job {}',
      'a.ts': 'export class A { constructor(public type: new () => object) {} }',
      'beans.xml': beansXml('<bean id="it" class="./a.ts#A" c:type="./job.ts#Job"/>'),
    });
    const context = await loadContext(join(folder, 'beans.xml'));
    expect(context.getBean('it').type).to.equal((await import(join(folder, 'job.ts'))).Job);
  });

  it('constructs a class from text once', async () => {
    const { bean } = await start(
      'a.ts',
      `let count = 0; export class Id { nth = ++count; constructor(public text: string) {} }
        export class A { id?: Id }`,
      '<bean id="it" class="app.A" p:id="7"/>',
    );
    expect({ ...bean.id }).to.eql({ nth: 1, text: '7' });
  });

  it('refuses an abstract class, a bean of the wrong kind and a missing inherited argument, all at once', async () => {
    const error = await failureOf(
      start(
        'a.ts',
        `interface Store { find(): void } export abstract class Base { constructor(store: Store) {} }
         export class A extends Base {} export class Clock { now() {} }`,
        `<bean id="clock" class="app.Clock"/>
         <bean class="app.Base" c:store-ref="clock"/>
         <bean id="it" class="app.A"/>`,
      ),
    );
    expect(error.diagnostics.map(({ code, line }) => `${line} ${code}`)).to.eql([
      '3 not-a-class',
      '3 type-mismatch',
      '4 argument-count',
    ]);
  });

  it('serves classes that are given in code too', async () => {
    const folder = folderWith({
      'package.json': '{ "type": "module" }',
      'a.ts': `interface Store { find(): void }
        export class Memory implements Store { find() {} }
        export class Server { constructor(public host: string, public port: number, public store: Store) {} }
        export class Holder { declare store: Store }`,
    });
    const { Memory, Server, Holder } = await import(join(folder, 'a.ts'));
    const context = await createContext()
      .registerBean(Holder, { properties: { store: { $ref: 'memory' } } })
      .registerBean(Memory)
      .registerBean(Server, { autowire: 'constructor', args: { port: '8080', host: '007' } })
      .refresh();
    expect(context.getBean(Server)).to.include({ host: '007', port: 8080, store: context.getBean(Memory) });
    expect(context.getBean(Holder).store).to.equal(context.getBean(Memory));
  });
});
