import { expect } from 'chai';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readDefinitions } from '../../lib/index.js';
import { beansXml } from '../support/app.js';
import { faultsOf, pathsOf, onlyFaultOf } from '../support/definition-files.js';

function read(files, options) {
  const withXml = Object.entries(files).map(([name, text]) => [
    name,
    name.endsWith('.xml') ? beansXml(...[text].flat()) : text,
  ]);
  return readDefinitions(pathsOf(Object.fromEntries(withXml))(Object.keys(files)[0]), { variables: {}, ...options });
}

const namesOf = async (files, options) => (await read(files, options)).getBeanDefinitionNames();
const importing = (...locations) => locations.map((location) => `<import resource="${location}"/>`).join('\n');

describe('loading', () => {
  describe('an import', () => {
    it('is read in its place, from the importing file, even after a slash', async () => {
      const files = {
        'a.xml': `<bean id="first"/>${importing('sub/b.xml')}<bean id="last"/>`,
        'sub/b.xml': importing('/c.xml', 'classpath:c.xml'),
        'sub/c.xml': '<bean id="beside"/>',
        'c.xml': '<bean id="root"/>',
      };
      expect(await namesOf(files)).to.deep.equal(['first', 'beside', 'root', 'last']);
    });

    it('may hold placeholders and wildcards, and be of any format', async () => {
      const files = {
        'a.xml': importing('${dir}/*'),
        'p/2.json': '{"beans":{"two":{}}}',
        'p/1.yaml': 'beans: {one: {}}',
      };
      expect(await namesOf(files, { properties: { dir: 'p' } })).to.deep.equal(['one', 'two']);
    });

    it('of an absolute path is told to say file:', async () => {
      const path = pathsOf({ 'b.xml': beansXml('<bean id="b"/>') })('b.xml');
      expect((await onlyFaultOf(() => read({ 'a.xml': importing(path) }))).hint).to.include(`"file:${path}"`);
      expect(await namesOf({ 'a.xml': importing(`file:${path}`) })).to.deep.equal(['b']);
    });

    it('is left unread on request', async () => {
      expect(await namesOf({ 'a.xml': importing('absent.xml') }, { imports: false })).to.deep.equal([]);
    });

    it('that closes a loop is shown with its chain', async () => {
      const fault = await onlyFaultOf(() => read({ 'a.xml': importing('b.xml'), 'b.xml': importing('a.xml') }));
      expect([fault.code, basename(fault.file), fault.line]).to.deep.equal(['import-cycle', 'b.xml', 2]);
      expect(fault.message).to.match(/a\.xml → .*b\.xml → .*a\.xml/);
    });

    it('comes to an end where each file imports the next twice', async () => {
      const files = Array.from({ length: 16 }, (_, n) => [
        `${n}.xml`,
        n < 15 ? importing(`${n + 1}.xml`, `${n + 1}.xml`) : '',
      ]);
      expect((await faultsOf(() => read(Object.fromEntries(files))))[0].code).to.equal('limit-exceeded');
    });

    it('overrides, which is noted unless it is the same file again', async () => {
      const registry = await read({
        'a.xml': `<bean id="x"/>${importing('b.xml', 'b.xml')}`,
        'b.xml': '<bean id="x"/><bean id="y"/>',
      });
      expect(registry.overridden.map(({ name }) => name)).to.deep.equal(['x']);
    });
  });

  it('reads a group only under its profile, and notes every profile', async () => {
    const body =
      '<beans profile="a"><bean id="a"/></beans><beans profile="b"><beans profile="a"><bean id="b"/></beans></beans>';
    const registry = await read({ 'a.xml': body }, { profiles: ['a'] });
    expect(registry.getBeanDefinitionNames()).to.deep.equal(['a']);
    expect(registry.profileUses.map((use) => `${use.expression} ${use.isActive}`)).to.deep.equal([
      'a true',
      'b false',
      'a false',
    ]);
  });

  it("applies a file's defaults to its groups, inner beans and collections, but not to its imports", async () => {
    const body = `${importing('b.xml')}
      <beans default-lazy-init="false">
        <bean id="a" init-method=""><constructor-arg><list><bean/></list></constructor-arg></bean>
      </beans>`;
    const defaults = 'default-lazy-init="true" default-init-method="open" default-merge="true"';
    expect((await read({ 'a.xml': [body, defaults], 'b.xml': '<bean id="b"/>' })).toJSON().beans).to.deep.equal({
      b: {},
      a: { args: [{ $list: [{ $bean: { defaultInitMethod: 'open' } }], $merge: true }] },
    });
  });

  it('names anonymous beans as Spring does', async () => {
    const registry = await read({
      'a.xml': '<bean class="A"/><bean class="A"/><bean parent="p"/><bean factory-bean="f"/>',
    });
    expect(registry.getBeanDefinitionNames()).to.deep.equal(['A#0', 'A#1', 'p$child#0', 'f$created#0']);
    expect(registry.toJSON().aliases).to.deep.equal({ A: 'A#0' });
  });

  it('lets a group, but not a sibling, use a name again', async () => {
    expect(await namesOf({ 'a.xml': '<bean id="a"/><beans><bean id="a"/></beans>' })).to.deep.equal(['a']);
    const fault = await onlyFaultOf(() => read({ 'a.xml': '<bean id="a"/>\n<bean id="b" name="a"/>' }));
    expect([fault.code, fault.line, fault.related[0].line]).to.deep.equal(['duplicate-name', 3, 2]);
  });

  it('reports all independent problems at once, each at its line', async () => {
    const faults = await faultsOf(() =>
      read({
        'a.xml': `${importing('absent.xml', '${nothing}.xml', 'b.yaml')}\n<bean/>\n<beans profile="a &amp;"/>`,
        'b.yaml': 'beans:\n  x: { clas: X }\nimports: [gone.xml]',
      }),
    );
    expect(faults.map(({ file, line }) => `${basename(file)}:${line}`).join()).to.equal(
      'a.xml:2,a.xml:3,b.yaml:2,b.yaml:3,a.xml:5,a.xml:6',
    );
  });

  it('takes a URL for a location, and refuses what is none', async () => {
    const url = pathToFileURL(pathsOf({ 'a b.xml': beansXml('<bean id="a"/>') })('a b.xml'));
    expect((await readDefinitions(url)).getBeanDefinitionNames()).to.deep.equal(['a']);
    expect((await onlyFaultOf(() => readDefinitions(undefined))).code).to.equal('invalid-location');
  });

  it('refuses a file over the limit on size', async () => {
    expect((await onlyFaultOf(() => read({ 'a.xml': '' }, { limits: { fileSize: 10 } }))).subject).to.equal('fileSize');
  });
});
