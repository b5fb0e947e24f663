import { expect } from 'chai';
import { homedir } from 'node:os';
import { ConversionService, Environment, MapPropertySource } from '../../lib/index.js';
import { FileResource } from '../../lib/core/resources/file-resource.js';
import { faultsOf, pathsOf, onlyFaultOf } from '../support/definition-files.js';

const environmentOf = (options) => new Environment({ variables: {}, ...options });

describe('the environment', () => {
  it('asks given properties before variables, whose names are relaxed', () => {
    const environment = environmentOf({ properties: { a: 1 }, variables: { a: '2', DB_MAX_SIZE: '3' } });
    expect(['a', 'db.max-size', 'toString'].map((key) => environment.getProperty(key))).to.deep.equal([
      '1',
      '3',
      undefined,
    ]);
  });

  it("has those of Java's system properties that mean something here", () => {
    expect(environmentOf().getProperty('user.home')).to.equal(homedir());
    expect(environmentOf({ properties: { 'user.home': '/x' } }).getProperty('user.home')).to.equal('/x');
  });

  it('lets its sources be added, moved, replaced and removed', () => {
    const { propertySources } = environmentOf();
    const source = (name) => new MapPropertySource(name, {});
    propertySources.addLast(source('a'));
    propertySources.addFirst(source('b'));
    propertySources.addAfter('a', source('b'));
    propertySources.addBefore('a', source('c'));
    propertySources.replace('systemEnvironment', source('d'));
    propertySources.remove('systemProperties');
    expect(Array.from(propertySources, ({ name }) => name)).to.deep.equal(['d', 'c', 'a', 'b']);
  });

  it('reads files of each kind by their names', async () => {
    const files = {
      'a.properties': Buffer.from('a=caf\xe9', 'latin1'),
      '.env.local': 'DB_HOST=h',
      'c.yml': 'c: {d: 007}',
    };
    const at = pathsOf(files);
    const environment = environmentOf();
    for (const name of Object.keys(files)) await environment.addPropertyFile(new FileResource(at(name)));
    expect(environment.resolvePlaceholders('${a} ${db.host} ${c.d}')).to.equal('café h 007');
  });

  it('converts a property, and falls back on a default', () => {
    const environment = environmentOf({ properties: { port: '0x${hex}', hex: '10', tags: 'a, b' } });
    environment.setConversionService(new ConversionService());
    expect(environment.getProperty('port', Number, 80)).to.equal(16);
    expect(environment.getProperty('tags', [String])).to.deep.equal(['a', 'b']);
    expect([environment.getProperty('none', Number, 80), environment.getProperty('none', 'x')]).to.deep.equal([
      80,
      'x',
    ]);
  });

  it('names the key of a value that does not convert, and keeps a secret', async () => {
    const environment = environmentOf({ properties: { 'db.password': 'hunter2' } });
    environment.setConversionService(new ConversionService());
    const { message } = await onlyFaultOf(() => environment.getProperty('db.password', Number));
    expect(message).to.include('db.password').and.not.include('hunter2');
  });

  it('reports all required properties that are missing', async () => {
    const environment = environmentOf({ properties: { b: '' } });
    environment.setRequiredProperties('a', 'b', 'c');
    const faults = await faultsOf(() => environment.validateRequiredProperties());
    expect(faults.map(({ subject }) => subject)).to.deep.equal(['a', 'c']);
  });

  it("takes in a parent's sources, properties and profiles after its own", () => {
    const parent = environmentOf({ profiles: ['p'], properties: { a: 'parent', b: 'parent' } });
    parent.propertySources.addLast(new MapPropertySource('extra', { c: 'extra' }));
    const child = environmentOf({ profiles: ['c'], properties: { a: 'child' } });
    child.merge(parent);
    expect(child.resolvePlaceholders('${a} ${b} ${c}')).to.equal('child parent extra');
    expect(child.getActiveProfiles()).to.deep.equal(['c', 'p']);
  });

  it('takes the variables that its parent was given, unless it was given its own', () => {
    const child = new Environment();
    child.merge(environmentOf({ variables: { ONLY_HERE: 'x' } }));
    expect(child.getProperty('only.here')).to.equal('x');
  });

  describe('profiles', () => {
    it('come from code, else from the property or its variable', () => {
      const variables = { SPRING_PROFILES_ACTIVE: 'dev, eu' };
      expect(environmentOf({ variables }).getActiveProfiles()).to.deep.equal(['dev', 'eu']);
      expect(environmentOf({ variables, profiles: ['prod'] }).getActiveProfiles()).to.deep.equal(['prod']);
    });

    it('fall back on the default ones only while none is active', () => {
      expect(environmentOf().acceptsProfiles('default')).to.equal(true);
      expect(environmentOf({ profiles: ['a'] }).acceptsProfiles('default')).to.equal(false);
      expect(environmentOf({ properties: { 'spring.profiles.default': 'x' } }).acceptsProfiles('x')).to.equal(true);
    });

    const expressions = {
      'a & b': true,
      'a & !b': false,
      'x | b': true,
      '!(a & x)': true,
      'x y;b': true,
      'x, (a | y) & z': false,
    };
    for (const [expression, holds] of Object.entries(expressions)) {
      it(`a and b make "${expression}" ${holds}`, () => {
        expect(environmentOf({ profiles: ['a', 'b'] }).acceptsProfiles(expression)).to.equal(holds);
      });
    }

    it('refuse a malformed expression', async () => {
      for (const expression of ['a & b | c', 'a &', '(a', 'a)', '!', '(a b)', 'default, &']) {
        expect((await onlyFaultOf(() => environmentOf().acceptsProfiles(expression))).code).to.equal('invalid-profile');
      }
    });
  });
});
