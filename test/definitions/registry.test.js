import { expect } from 'chai';
import fc from 'fast-check';
import { matchesName } from '../../lib/core/definitions/name-pattern.js';
import { BeanDefinitionRegistry } from '../../lib/index.js';
import { failure } from '../../lib/core/diagnostics/beans-error.js';
import { DEFAULT_LIMITS } from '../../lib/core/diagnostics/limits.js';
import { faultsOf, onlyFaultOf } from '../support/definition-files.js';

function registryOf(beans, options) {
  const registry = new BeanDefinitionRegistry(options);
  for (const [name, spec] of Object.entries(beans)) registry.registerBeanDefinition(name, spec);
  return registry;
}

const mergedOf = (parent, child) =>
  registryOf({ parent, child: { parent: 'parent', ...child } }).getMergedBeanDefinition('child');

describe('the registry', () => {
  it('gives back a definition as it was written', () => {
    const spec = {
      class: 'Mailer',
      scope: 'prototype',
      dependsOn: ['db'],
      args: ['a', { $value: '1', $index: 2, $type: 'int' }, { $value: { $value: '2', $type: 'long' } }],
      properties: {
        list: [1, null, { $ref: 'x', $parent: true }, { $idref: 'x' }],
        set: { $set: ['a'], $merge: true },
        map: { $map: [[{ $ref: 'key' }, { $bean: { id: 'inner', class: 'Inner' } }]] },
        props: { $props: { a: 'b' } },
        options: { port: 1, nested: { $object: { $gt: 2 } } },
        wired: { $autowired: { optional: true } },
      },
      calls: [{ method: 'use', args: { plugin: 'x' } }, { method: 'ready' }],
      meta: { owner: 'shop' },
      lookupMethods: { next: 'x' },
      replacedMethods: [{ method: 'send', replacer: 'r' }],
    };
    expect(registryOf({ mailer: spec }).getBeanDefinition('mailer')).to.deep.equal(spec);
  });

  it('lets a later definition take the position of the one that it overrides', () => {
    const registry = registryOf({ a: { class: 'A' }, b: { class: 'B' } });
    registry.registerBeanDefinition('a', { class: 'C' });
    expect(Object.entries(registry.toJSON().beans)).to.deep.equal([
      ['a', { class: 'C' }],
      ['b', { class: 'B' }],
    ]);
  });

  it('refuses to override a bean or an alias when told not to', async () => {
    const registry = registryOf({ a: { class: 'A', aliases: ['x'] } }, { allowOverriding: false });
    expect(await onlyFaultOf(() => registry.registerBeanDefinition('a', {}))).to.include({ code: 'duplicate-name' });
    expect(await onlyFaultOf(() => registry.registerAlias('b', 'x'))).to.include({ code: 'duplicate-name' });
  });

  it('checks a definition from code against the schema', async () => {
    expect((await onlyFaultOf(() => registryOf({ a: { clas: 'A' } }))).hint).to.include('"class"');
  });

  it('names a bean after its class, and leaves an acronym as it is', () => {
    const registry = new BeanDefinitionRegistry();
    expect(registry.registerBean(class OrderService {})).to.equal('orderService');
    expect(registry.registerBean(class URLParser {})).to.equal('URLParser');
    expect(registry.registerBean(Map, { id: 'cache' })).to.equal('cache');
  });

  it('updates properties by name, replaces other keys, and removes what is undefined', () => {
    const registry = registryOf({ a: { class: 'A', scope: 'x', args: [1], properties: { p: 1, q: 2, r: 3 } } });
    registry.updateBeanDefinition('a', { scope: undefined, args: [2], properties: { q: 9, r: undefined, s: 4 } });
    expect(registry.getBeanDefinition('a')).to.deep.equal({ class: 'A', args: [2], properties: { p: 1, q: 9, s: 4 } });
  });

  it('offers a near name for a definition that it lacks', async () => {
    const fault = await onlyFaultOf(() => registryOf({ orders: {} }).removeBeanDefinition('ordres'));
    expect(fault).to.include({ code: 'missing-bean', hint: 'did you mean "orders"?' });
  });

  it('takes __proto__ as an ordinary name', () => {
    const json = '{"beans":{"__proto__":{"properties":{"__proto__":"x"}}},"aliases":{}}';
    expect(JSON.stringify(registryOf(JSON.parse(json).beans))).to.equal(json);
  });

  it('cannot be changed once frozen', async () => {
    const registry = registryOf({ a: {} });
    registry.freeze();
    expect(await onlyFaultOf(() => registry.updateBeanDefinition('a', {}))).to.include({
      code: 'frozen-configuration',
    });
  });

  describe('aliases', () => {
    it('follows a chain, also after one link has changed', () => {
      const registry = registryOf({ a: { aliases: ['b'] } });
      registry.registerAlias('b', 'c');
      expect([registry.canonicalName('c'), registry.getAliases('a')]).to.deep.equal(['a', ['b', 'c']]);
      registry.registerAlias('z', 'b');
      expect([registry.canonicalName('c'), registry.getAliases('a')]).to.deep.equal(['z', []]);
    });

    it('refuses a loop, and shows it', async () => {
      const registry = registryOf({ a: { aliases: ['b'] } });
      registry.registerAlias('b', 'c');
      expect((await onlyFaultOf(() => registry.registerAlias('c', 'a'))).message).to.include('a → c → b → a');
    });
  });

  describe('parents', () => {
    it('hand down class, scope and callbacks, but not laziness, autowiring or dependencies', () => {
      const inherited = { class: 'A', scope: 'prototype', initMethod: 'open', destroyMethod: 'close' };
      const own = { abstract: true, lazyInit: true, primary: true, autowire: 'byName', dependsOn: ['x'] };
      expect(mergedOf({ ...inherited, ...own }, {})).to.deep.equal(inherited);
    });

    it("lose their init method to the default of the child's file", () => {
      expect(mergedOf({ initMethod: 'open' }, { defaultInitMethod: 'init' })).to.deep.equal({
        defaultInitMethod: 'init',
      });
    });

    it('have an argument replaced by index or name, and otherwise added to', () => {
      const indexed = ($value) => ({ $value, $index: 0 });
      expect(mergedOf({ args: [indexed('a'), 'b'] }, { args: [indexed('x'), 'y'] }).args).to.deep.equal([
        indexed('x'),
        'b',
        'y',
      ]);
      expect(mergedOf({ args: { a: 1, b: 2 } }, { args: { a: 3 } }).args).to.deep.equal({ a: 3, b: 2 });
    });

    it('have a collection merged only where the child asks', () => {
      const { properties } = mergedOf(
        { properties: { a: ['1'], b: ['1'], c: { $map: { k: 'old', l: 'kept' } } } },
        { properties: { a: { $list: ['2'], $merge: true }, b: ['2'], c: { $map: { k: 'new' }, $merge: true } } },
      );
      expect([properties.a.$list, properties.b, properties.c.$map]).to.deep.equal([
        ['1', '2'],
        ['2'],
        { k: 'new', l: 'kept' },
      ]);
    });

    it('cannot have a set merged with a list', async () => {
      const merging = () =>
        mergedOf({ properties: { a: { $set: [] } } }, { properties: { a: { $list: [], $merge: true } } });
      expect(await onlyFaultOf(merging)).to.include({ code: 'invalid-merge' });
    });

    it("may be in a parent registry, even under the child's own name", () => {
      const registry = registryOf({ a: { parent: 'a' } }, { parent: registryOf({ a: { class: 'A' } }) });
      expect(registry.getMergedBeanDefinition('a')).to.deep.equal({ class: 'A' });
    });

    it('are merged again after a change', () => {
      const registry = registryOf({ a: { class: 'A' }, b: { parent: 'a' } });
      registry.getMergedBeanDefinition('b');
      registry.updateBeanDefinition('a', { class: 'B' });
      expect(registry.getMergedBeanDefinition('b').class).to.equal('B');
    });

    it('give one and the same error for each bean in a loop', async () => {
      const registry = registryOf({ a: { parent: 'b' }, b: { parent: 'a' } });
      const fault = await onlyFaultOf(() => registry.getMergedBeanDefinition('a'));
      expect(fault.message).to.include('a → b → a');
      expect(await onlyFaultOf(() => registry.getMergedBeanDefinition('b'))).to.deep.equal(fault);
    });

    it('may form a chain deeper than the stack', () => {
      const registry = registryOf({ b0: { class: 'Root' } });
      for (let n = 1; n <= 20_000; n++) registry.registerBeanDefinition(`b${n}`, { parent: `b${n - 1}` });
      expect(registry.getMergedBeanDefinition('b20000').class).to.equal('Root');
    });
  });

  describe('rewriting text', () => {
    const shout = (text) => {
      if (text.startsWith('bad')) throw failure('unresolved-placeholder', undefined, { message: text });
      return { text: text.toUpperCase(), placeholders: [] };
    };

    it('reaches what Spring reaches, and nothing else', () => {
      const properties = { p: { $map: { k: { $bean: { class: 'i', args: [{ $ref: 'r' }] } } } } };
      const registry = registryOf({
        a: { class: 'c', initMethod: 'm', aliases: ['x'], properties },
        b: { class: 'c' },
      });
      registry.rewriteText(shout, DEFAULT_LIMITS, 'b');
      expect(registry.toJSON()).to.deep.equal({
        beans: {
          a: {
            class: 'C',
            initMethod: 'm',
            properties: { p: { $map: { K: { $bean: { class: 'I', args: [{ $ref: 'R' }] } } } } },
          },
          b: { class: 'c' },
        },
        aliases: { X: 'A' },
      });
    });

    it('goes on past a failure, and throws all failures together', async () => {
      const registry = registryOf({ a: { args: ['bad1', 'ok', 'bad2'] } });
      expect(await faultsOf(() => registry.rewriteText(shout, DEFAULT_LIMITS))).to.have.length(2);
      expect(registry.getBeanDefinition('a').args).to.deep.equal(['bad1', 'OK', 'bad2']);
    });
  });
});

describe('a name pattern', () => {
  it('matches what the regular expression with .* for each star matches', () => {
    const textOf = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 7 });
    const agrees = (pattern, name) =>
      matchesName(pattern, name) === new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(name);
    fc.assert(fc.property(textOf('ab*'), textOf('ab'), agrees), { seed: 1, numRuns: 3000 });
  });
});
