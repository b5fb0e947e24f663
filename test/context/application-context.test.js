import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ConversionService, createContext, loadContext, Resource } from '../../lib/index.js';
import { beansXml, contextWith, failureOf, folderWith, ref, start, startXml } from '../support/app.js';
import { gate, recording } from '../support/recording.js';

describe('a context', () => {
  it('says whether it is too early or too late for a bean', async () => {
    const context = contextWith({ a: recording().step('a') }, { id: 'shop' });
    expect((await failureOf(() => context.getBean('a'))).code).to.equal('context-not-refreshed');
    await context.refresh();
    context.getBean('a');
    expect([context.isActive(), context.isRunning(), context.displayName]).to.deep.equal([true, true, 'shop']);
    expect(context.startupDate).to.be.instanceOf(Date);
    await context[Symbol.asyncDispose]();
    expect((await failureOf(() => context.getBean('a'))).code).to.equal('context-closed');
    expect([context.isActive(), context.isRunning()]).to.deep.equal([false, false]);
  });

  it('reads its files again at a second refresh, and keeps what came from code', async () => {
    const { log, Step } = recording();
    const xmlOf = (label) => beansXml(`<bean id="a" class="Step" c:label="${label}" destroy-method="close"/>`);
    const file = join(folderWith({ 'beans.xml': xmlOf('old') }), 'beans.xml');
    const context = await loadContext(file, { classes: { Step } });
    context.addApplicationListener((event) => log.push(event.constructor.name));
    context.getBean('a');
    writeFileSync(file, xmlOf('new'));
    await context.refresh();
    expect(log).to.deep.equal(['new old', 'ContextClosedEvent', 'close old', 'new new', 'ContextRefreshedEvent']);
    expect(context.getBean('a').label).to.equal('new');
  });

  it('refuses a second refresh where it has no files', async () => {
    expect((await failureOf((await start({})).refresh())).code).to.equal('already-refreshed');
  });

  it('takes a document, classes and suppliers from code', async () => {
    class Clock {}
    const context = createContext()
      .registerBean(Clock)
      .registerBeanDefinition('answer', { supplier: () => 42 });
    await context.load({ aliases: { time: 'clock' } });
    await context.refresh();
    expect([context.getBean('time'), context.getBean('answer')]).to.deep.equal([new Clock(), 42]);
  });

  it('does not start without a required property', async () => {
    const context = createContext({ variables: {} });
    context.environment.setRequiredProperties('db.url');
    expect((await failureOf(context.refresh())).code).to.equal('missing-property');
  });

  it('refuses an element that nothing handles, by name', async () => {
    const error = await failureOf(
      startXml('<jms:annotation-driven xmlns:jms="http://www.springframework.org/schema/jms"/>'),
    );
    expect(error.diagnostics[0]).to.include({ code: 'unhandled-element', subject: 'jms:annotation-driven', line: 2 });
  });

  it('runs definition post-processors by tier, with one that another registers', async () => {
    const log = [];
    class Plain {
      postProcessBeanFactory() {
        log.push(this.constructor.name);
      }
    }
    class Ordered extends Plain {
      order = 9;
    }
    class Priority extends Plain {
      priorityOrdered = true;
    }
    class Added {
      postProcessBeanDefinitionRegistry() {
        log.push('Added');
      }
    }
    class Adder {
      postProcessBeanDefinitionRegistry(registry) {
        registry.registerBean(Added);
      }
    }
    const beans = { a: { class: Plain }, b: { class: Ordered }, c: { class: Priority }, d: { class: Adder } };
    const context = contextWith(beans, { onRefresh: () => log.push('hook') });
    await context.addBeanFactoryPostProcessor({ postProcessBeanFactory: () => log.push('from code') }).refresh();
    expect(log).to.deep.equal(['Added', 'from code', 'Priority', 'Ordered', 'Plain', 'hook']);
  });

  it('converts with the bean named conversionService', async () => {
    class Money {}
    class Price {
      static beanTypes = { properties: { amount: Money } };
      amount = null;
    }
    const conversion = new ConversionService();
    conversion.addConverter(Money, (text) => Object.assign(new Money(), { cents: Number(text) * 100 }));
    const context = await start({
      price: { class: Price, properties: { amount: '3' } },
      conversionService: { supplier: () => conversion },
    });
    expect(context.getBean('price').amount.cents).to.equal(300);
  });

  it('turns text into a resource, and a pattern into several', async () => {
    class Importer {
      static beanTypes = { properties: { schema: Resource, data: [Resource] } };
      schema = null;
      data = [];
    }
    const folder = folderWith({
      'beans.xml': beansXml('<bean id="it" class="Importer" p:schema="classpath:schema.sql" p:data="data/*.csv"/>'),
      'schema.sql': 'create',
      'data/a.csv': 'a',
      'data/b.csv': 'b',
    });
    const { schema, data } = (await loadContext(join(folder, 'beans.xml'), { classes: { Importer } })).getBean('it');
    expect([schema, ...data].map((each) => each.text())).to.deep.equal(['create', 'a', 'b']);
  });

  describe('with a parent', () => {
    it("sees the parent's beans, properties and definitions, and hides those that it repeats", async () => {
      const { Step, step } = recording();
      const parent = await start(
        { db: step('db'), cache: step('outer'), base: step('base', { abstract: true }) },
        { properties: { a: 'b' } },
      );
      const child = await start(
        {
          cache: step('${a}', { properties: { peer: { $ref: 'cache', $parent: true } } }),
          heir: { parent: 'base', properties: { peer: ref('db') } },
        },
        { parent },
      );
      expect([child.getBean('cache').label, child.getBean('cache').peer.label]).to.deep.equal(['b', 'outer']);
      expect(child.getBean('heir').peer).to.equal(parent.getBean('db'));
      expect([child.containsBean('db'), child.containsLocalBean('db')]).to.deep.equal([true, false]);
      expect(child.getBeanNamesForType(Step, { includeAncestors: true })).to.deep.equal(['cache', 'heir', 'db']);
    });

    it('passes its events up, and leaves the parent open when it closes', async () => {
      const heard = [];
      const parent = await start({});
      parent.addApplicationListener(({ source, constructor }) => heard.push(`${source.id} ${constructor.name}`));
      await (await start({}, { parent, id: 'child' })).close();
      expect(heard).to.deep.equal(['child ContextRefreshedEvent', 'child ContextClosedEvent']);
      expect(parent.isActive()).to.equal(true);
    });
  });

  describe('with overrides', () => {
    class Mailer {
      static beanTypes = { args: { host: String } };
    }
    class Shop {
      static beanTypes = { args: { mailer: Mailer } };
      constructor(mailer) {
        this.mailer = mailer;
      }
    }
    const beans = { mailer: { class: Mailer, args: ['${smtp.host}'] }, shop: { class: Shop, autowire: 'constructor' } };

    it('injects a fake of any class where the real bean was, whose placeholders need no values', async () => {
      const mailer = { send() {} };
      expect((await start(beans, { overrides: { mailer } })).getBean('shop').mailer).to.equal(mailer);
    });

    it('takes a definition', async () => {
      class FakeMailer extends Mailer {}
      const context = await start(beans, { overrides: { mailer: { $bean: { class: FakeMailer, args: ['none'] } } } });
      expect(context.getBean('shop').mailer).to.be.instanceOf(FakeMailer);
    });

    it('refuses a misspelt name', async () => {
      expect((await failureOf(start(beans, { overrides: { mailre: {} } }))).message).to.contain(
        'did you mean "mailer"',
      );
    });
  });

  describe('that is closed', () => {
    it('twice at once destroys each bean once, and both callers wait for it', async () => {
      const { log, step } = recording();
      const context = await start({ a: step('a', { destroyMethod: 'closeSlowly' }) });
      const first = context.close();
      await context.close();
      expect(log).to.deep.equal(['new a', 'open a', 'close a']);
      await first;
    });

    it('while it starts lets the bean under way finish, destroys it, and begins no other', async () => {
      const { log, step } = recording();
      const [begun, connected] = [gate(), gate()];
      const supplier = () => (begun.open(), connected.promise);
      const context = contextWith({ db: { supplier, destroyMethod: 'end' }, later: step('later') });
      const refreshing = failureOf(context.refresh());
      await begun.promise;
      const closing = context.close();
      connected.open({ end: () => log.push('end db') });
      await closing;
      expect(log).to.deep.equal(['end db']);
      expect((await refreshing).code).to.equal('context-closed');
    });

    it('by its own listener or destroy method does not wait for itself', async () => {
      const { log, step } = recording();
      const closeLater = () => new Promise(setImmediate).then(() => context.close());
      const context = contextWith({ a: step('a'), closer: { supplier: () => ({ onBeanDestroy: closeLater }) } });
      context.addApplicationListener(closeLater);
      await context.refresh();
      expect([context.isActive(), log.at(-1)]).to.deep.equal([false, 'close a']);
    });

    it('gives a destroy method the beans that are left, but builds none', async () => {
      const { step } = recording();
      const seen = [];
      const onBeanDestroy = async () =>
        seen.push(context.getBean('a').label, (await failureOf(() => context.getBean('lazy'))).code);
      const context = contextWith({
        a: step('a'),
        lazy: step('lazy', { lazyInit: true }),
        last: { supplier: () => ({ onBeanDestroy }) },
      });
      await (await context.refresh()).close();
      expect(seen).to.deep.equal(['a', 'context-closed']);
    });
  });
});
