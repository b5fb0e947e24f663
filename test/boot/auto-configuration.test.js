import { expect } from 'chai';
import { basename } from 'node:path';
import { failureOf } from '../support/app.js';
import { boot } from '../support/boot.js';

const dependingOn = (names) => Object.fromEntries(names.map((name) => [name, '*']));

/** Each package defines one bean of its own name. */
function project(packages, direct = Object.keys(packages)) {
  const files = { 'package.json': JSON.stringify({ dependencies: dependingOn(direct) }) };
  for (const [name, { needs = [], bean, ...section }] of Object.entries(packages)) {
    const manifest = { dependencies: dependingOn(needs), beanwire: { autoConfigurations: 'beans.json', ...section } };
    files[`node_modules/${name}/package.json`] = JSON.stringify(manifest, null, 1);
    files[`node_modules/${name}/beans.json`] = JSON.stringify({
      beans: { [name]: { class: 'java.util.ArrayList', ...bean } },
    });
  }
  return files;
}

const own = { beans: { own: { class: 'java.util.ArrayList', when: { missingBean: 'a' } } } };
const namesIn = async (files, options) =>
  (await boot(own, { files, autoConfiguration: true, ...options })).getBeanDefinitionNames();

describe('auto-configuration', () => {
  it('is off unless it is asked for', async () => {
    expect(await namesIn(project({ a: {} }), { autoConfiguration: undefined })).to.deep.equal(['own']);
  });

  it("comes after the application's beans: by order and name, as far as after and before allow", async () => {
    const packages = { a: { after: ['c', 'absent'] }, b: {}, c: {}, d: { order: -1 }, e: { before: 'd' } };
    expect(await namesIn(project(packages))).to.deep.equal(['own', 'e', 'd', 'c', 'a', 'b']);
  });

  it('shows each package the beans of those before it, and no others', async () => {
    const packages = { a: { bean: { when: { bean: 'b' } } }, b: {}, c: { bean: { when: { bean: 'b' } } } };
    expect(await namesIn(project(packages))).to.deep.equal(['own', 'b', 'c']);
  });

  it('is applied again by a second refresh', async () => {
    const files = project({ a: {} });
    const context = await boot('classpath:own.json', {
      files: { ...files, 'own.json': JSON.stringify(own) },
      autoConfiguration: true,
    });
    expect((await context.refresh()).getBeanDefinitionNames()).to.deep.equal(['own', 'a']);
    expect(context.containsBean('springApplicationArguments')).to.equal(true);
  });

  it('takes the dependencies of the project and of its starters, and nothing else that is installed', async () => {
    const packages = { '@acme/a': { needs: ['b'] }, b: { needs: ['@acme/a'] }, stray: {} };
    expect(await namesIn(project(packages, ['@acme/a', 'absent']))).to.deep.equal(['own', '@acme/a', 'b']);
  });

  it('leaves out what is excluded, and warns of an exclusion that nothing answers to', async () => {
    const warnings = [];
    const options = {
      autoConfiguration: { exclude: ['first', 'thrid'] },
      properties: { 'spring.autoconfigure.exclude': 'second/beans.json' },
      onWarning: ({ hint }) => warnings.push(hint),
    };
    expect(await namesIn(project({ first: {}, second: {}, third: {} }), options)).to.deep.equal(['own', 'third']);
    expect(warnings).to.deep.equal(['did you mean "third"?']);
  });

  it("warns where a package replaces one of the application's beans", async () => {
    const warnings = [];
    await namesIn(project({ own: {} }), { onWarning: ({ code, subject }) => warnings.push([code, subject]) });
    expect(warnings).to.deep.equal([['overridden-bean', 'own']]);
  });

  for (const [what, code, packages, text] of [
    ['a misspelt key', 'unknown-key', { a: { listener: [] } }, '"listener"'],
    ['a list of something else', 'invalid-option', { a: { after: [1] } }, '"after"'],
    ['a missing file', 'missing-resource', { a: { autoConfigurations: ['absent.xml'] } }, '"absent.xml"'],
    ['a missing class', 'unknown-class', { a: { initializers: ['./absent.js#A'] } }, '"./absent.js#A"'],
    ['a loop in the order', 'import-cycle', { a: { after: ['b'] }, b: { after: ['a'] } }, '"b"'],
  ]) {
    it(`reports ${what} at its line of package.json`, async () => {
      const files = project(packages);
      const [fault] = (await failureOf(namesIn(files))).diagnostics;
      expect([fault.code, basename(fault.file)]).to.deep.equal([code, 'package.json']);
      expect(files['node_modules/a/package.json'].split('\n')[fault.line - 1]).to.contain(text);
    });
  }
});
