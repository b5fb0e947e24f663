import { expect } from 'chai';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beansXml, beanwire, failureOf, node, ROOT } from '../../support/app.js';
import { compiled, projectWith } from '../../support/compiled.js';

const CLASSES = {
  'shop.js': `
    export class Box { label = ''; size = 0; content = null; }
    export class Other extends Box {}
    export class Hello { constructor(who) { console.log('hello', who); } run(args) { console.log(args.getSourceArgs()); } }
    const kinds = [class { setSize(size = 0) { this.size = size; } }];
    export const make = () => new kinds[0]();`,
};
const app = (yaml, files, options) =>
  compiled({ ...CLASSES, 'beans.yaml': `classes: { shop: ./shop.js }\n${yaml}`, ...files }, options);
const placeOf = ({ diagnostics: [{ code, file, line }] }) => `${code} ${basename(file)}:${line}`;
const messagesOf = ({ diagnostics }) =>
  diagnostics.map(({ severity, message }) => `${severity}: ${message}`).join('\n');

describe('a compiled module', () => {
  it('starts with the bean files gone, and resolves placeholders only then', async () => {
    const { folder, start } = await app('beans: { box: { class: shop.Box, properties: { size: "${size}" } } }');
    rmSync(join(folder, 'beans.yaml'));
    expect((await start({ variables: { SIZE: '7' } })).getBean('box').size).to.equal(7);
    expect((await start({ properties: { size: 8 } })).getBean('box').size).to.equal(8);
  });

  it('names the original file, line and column in an error', async () => {
    const body = '<bean id="box" class="./shop.js#Box">\n  <property name="size" value="${size}"/>\n</bean>';
    const { start } = await compiled({ ...CLASSES, 'beans.xml': beansXml(body) });
    const error = await failureOf(start({ properties: { size: 'big' } }));
    expect(placeOf(error)).to.equal('type-mismatch beans.xml:3');
    expect(error.diagnostics[0].column).to.equal(25);
  });

  it('chooses profiles at the start, nested ones and their imports too', async () => {
    const { start } = await app(
      `beans: { box: { class: shop.Box } }
groups: [{ profile: eu, groups: [{ profile: prod, imports: [prod.yaml] }] }]`,
      { 'prod.yaml': 'beans: { box: { class: ./prod.js#Crate } }', 'prod.js': 'export class Crate {}' },
    );
    const classUnder = async (...profiles) => (await start({ profiles })).getBean('box').constructor.name;
    expect([await classUnder(), await classUnder('eu'), await classUnder('eu', 'prod')]).to.eql([
      'Box',
      'Box',
      'Crate',
    ]);
  });

  it('decides conditions on properties at the start, and those on modules as they were when compiling', async () => {
    const { folder, start } = await app(
      `beans:
  crate: { class: ./crate.js#Crate, when: { property: crates } }
  box: { class: shop.Box, when: { module: ./crate.js } }`,
      { 'crate.js': 'export class Crate {}' },
    );
    expect((await start()).containsBean('crate')).to.equal(false);
    rmSync(join(folder, 'crate.js'));
    expect((await start({ properties: { crates: true } })).getBeanDefinitionNames()).to.eql(['crate', 'box']);
  });

  it('fixes the placeholders of imports and class names', async () => {
    const { start } = await app(
      'imports: ["${part}.yaml"]',
      { 'a.yaml': 'beans: { box: { class: "shop.${kind}" } }', 'b.yaml': 'beans: {}' },
      { properties: { part: 'a', kind: 'Other' } },
    );
    const context = await start({ properties: { part: 'b', kind: 'Box' } });
    expect(context.getBean('box').constructor.name).to.equal('Other');
  });

  it('fails only under a profile that did not compile', async () => {
    const result = await app(
      `groups:
  - { profile: a, imports: [absent.yaml] }
  - { profile: b, beans: { bad: { class: ./broken.js#Bad } } }
  - { profile: c, imports: [faulty.yaml] }`,
      { 'broken.js': 'throw new Error("no licence");', 'faulty.yaml': 'beans:\n  x: { clas: y }' },
    );
    expect(messagesOf(result)).to.match(/profile a: .*absent.*\n.*profile b: .*no licence.*\n.*profile c: /);
    expect((await result.start()).isActive()).to.equal(true);
    const places = [];
    for (const profile of 'abc') places.push(placeOf(await failureOf(result.start({ profiles: [profile] }))));
    expect(places).to.eql([
      'missing-resource beans.yaml:3',
      'class-load-failed beans.yaml:4',
      'unknown-key faulty.yaml:2',
    ]);
  });

  it('takes overrides, and refuses a misspelt key in a definition from code', async () => {
    const { start } = await app(
      'beans: { a: { class: shop.Box }, b: { class: shop.Box, properties: { content: !ref a } } }',
    );
    expect((await start({ overrides: { a: 'fake' } })).getBean('b').content).to.equal('fake');
    expect((await failureOf(start({ overrides: { a: { $bean: { clas: 'x' } } } }))).code).to.equal('unknown-key');
  });

  it('loads no module that was not compiled', async () => {
    const { start } = await app('beans: { a: { class: shop.Box } }', { 'late.js': 'export class Late {}' });
    const context = await start();
    const error = await failureOf(() =>
      context.beanFactory.classes.find(`${context.resourceLoader.classpath[0]}/late.js#Late`),
    );
    expect(error.diagnostics[0].hint).to.include('compiled');
  });

  it('runs as a program, with flags for itself and arguments for the application', async () => {
    const { out } = await app('groups: [{ profile: on, beans: { hello: { class: shop.Hello, args: ["${who}"] } } }]');
    const { status, stdout } = await node([out, '--profile', 'on', '--set=who=a=b', 'x', '--', '--set']);
    expect([status, stdout.split('\n')[0]]).to.eql([0, 'hello a=b']);
    expect((await node([out, '--profile', 'on'])).status).to.equal(1);
    expect((await node([out, '--set', 'who'])).status).to.equal(2);
  });

  it('is the same text wherever the project lies', async () => {
    const [first, second] = [
      await app('beans: { a: { class: shop.Box } }'),
      await app('beans: { a: { class: shop.Box } }'),
    ];
    expect(first.text).to.equal(second.text).and.not.include(first.folder);
  });
});

describe('secrets and a compiled module', () => {
  it('holds nothing of property files, variables, given properties or comments', async () => {
    const result = await app(
      `# the old one was hunter1
propertyFiles: app.properties
beans: { box: { class: shop.Box, properties: { label: "\${a} \${B} \${c} \${d}" } } }`,
      { 'app.properties': 'a=hunter2', 'application.properties': 'd=hunter5' },
      { variables: { B: 'hunter3' }, properties: { c: 'hunter4' } },
    );
    expect(result.text).to.include('"embedded":[]').and.not.include('hunter');
    expect(messagesOf(result)).to.match(/read at each start: .*application\.properties, .*app\.properties/);
  });

  it('is refused where a bean file has a password, under any profile and even if it is overridden', async () => {
    const yaml = `groups:
  - { profile: dev, beans: { box: { class: shop.Box, properties: { content: { password: "\${pw:hunter2}" } } } } }
  - beans: { box: { class: shop.Box } }`;
    const error = await failureOf(app(yaml));
    expect(placeOf(error)).to.equal('plain-password beans.yaml:3');
    expect(error.message).not.to.include('hunter2');
    expect((await app(yaml, {}, { allowSecrets: true })).text).to.include('hunter2');
  });

  it('embeds a file on request, unless it holds a secret, and prefers the file where that is there', async () => {
    const yaml = 'propertyFiles: app.properties\nbeans: { box: { class: shop.Box, properties: { size: "${size}" } } }';
    const options = { embed: ['app.properties'] };
    const { folder, start } = await app(yaml, { 'app.properties': 'size=1' }, options);
    writeFileSync(join(folder, 'app.properties'), 'size=2');
    expect((await start()).getBean('box').size).to.equal(2);
    rmSync(join(folder, 'app.properties'));
    expect((await start()).getBean('box').size).to.equal(1);
    const error = await failureOf(app(yaml, { 'app.properties': 'size=1\ndb.password=x' }, options));
    expect(placeOf(error)).to.equal('plain-password app.properties:2');
  });
});

describe('beanwire compile', () => {
  it('refuses a configuration that starts under no profile, or not under the one that is given', async () => {
    const missing = 'beans: { a: { class: shop.Box, properties: { content: !ref b } } }';
    const withProfile = `${missing}\ngroups: [{ profile: full, beans: { b: { class: shop.Box } } }]`;
    expect(placeOf(await failureOf(app(missing)))).to.equal('missing-bean beans.yaml:2');
    expect(messagesOf(await app(withProfile))).to.include('warning: under no profile');
    expect((await failureOf(app(withProfile, {}, { profiles: ['other'] }))).code).to.equal('missing-bean');
  });

  it('refuses a class name whose placeholder has no value', async () => {
    expect(placeOf(await failureOf(app('beans: { a: { class: "shop.${kind}" } }')))).to.equal(
      'not-compilable beans.yaml:2',
    );
  });

  it('goes on without a property file that only a deployment has', async () => {
    const { start } = await app('propertyFiles: file:absent.properties');
    expect((await failureOf(start())).code).to.equal('missing-resource');
  });

  it('warns of a product whose class it cannot know', async () => {
    const result = await app('beans: { a: { class: ./shop.js, factoryMethod: make, properties: { size: "1" } } }');
    expect(messagesOf(result)).to.include('the class of "a" is unknown');
  });

  it('refuses auto-configuration by a package', async () => {
    const files = {
      'package.json': '{ "type": "module", "dependencies": { "starter": "1" } }',
      'node_modules/starter/package.json':
        '{ "name": "starter", "beanwire": { "autoConfigurations": ["./auto.yaml"] } }',
      'node_modules/starter/auto.yaml': 'beans: {}',
    };
    const error = await failureOf(app('beans: {}', files, { properties: { 'spring.autoconfigure.enabled': true } }));
    expect(error.message).to.include('not-compilable').and.include('starter/auto.yaml');
  });

  it('replaces only a file that it wrote', async () => {
    const cwd = projectWith({ 'beans.yaml': 'beans: {}', 'mine.js': '// mine' });
    const statusFor = async (out) => (await beanwire(['compile', 'beans.yaml', '--out', out], { cwd })).status;
    expect(await statusFor('dist/app.js')).to.equal(0);
    writeFileSync(join(cwd, 'beans.yaml'), 'beans: { a: { abstract: true } }');
    expect([await statusFor('dist/app.js'), await statusFor('mine.js')]).to.eql([0, 1]);
    expect(readFileSync(join(cwd, 'dist/app.js'), 'utf8')).to.include('abstract');
  });
});

describe('the format of compiled modules', () => {
  // Never write fixtures/compiled/format-1 anew: it stands for the modules that users have.
  const stored = join(ROOT, 'fixtures', 'compiled', 'format-1');

  it('is still opened in its first version', async () => {
    const { loadContext } = await import(pathToFileURL(join(projectWith({}, stored), 'app.js')));
    const context = await loadContext({ profiles: ['eu'], variables: { PORT: '0080' } });
    expect({ ...context.getBean('server') }).to.eql({ port: 80, name: '007', limits: { retries: 3 }, regions: ['eu'] });
    expect(context.getMessage('hello', ['Ada'], 'en')).to.equal('Hello, Ada');
    expect(placeOf(await failureOf(loadContext({ variables: {} })))).to.equal('unresolved-placeholder beans.xml:9');
  });

  it('is refused in a later version', async () => {
    const text = readFileSync(join(stored, 'app.js'), 'utf8').replace('format: 1', 'format: 999');
    const error = await failureOf(import(pathToFileURL(join(projectWith({ 'later.js': text }, stored), 'later.js'))));
    expect(error.message).to.include('format 999').and.include('update Beanwire');
  });
});
