import { expect } from 'chai';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { DEFAULT_TOOLKIT } from '../../../lib/assembly/defaults.js';
import { validate } from '../../../lib/index.js';
import { addMember, standInFor } from '../../../lib/tools/analysis/described/stand-ins.js';
import { UnsavedFiles, UnsavedResources } from '../../../lib/tools/analysis/described/unsaved-files.js';
import { validateFiles } from '../../../lib/tools/validate/validate.js';
import { beansXml, beanwire, folderWith, ROOT } from '../../support/app.js';
import { brief, KIT } from './checks.js';

const LIBRARY = { 'package.json': '{ "type": "module" }' };
const SIDE_EFFECT = "import { writeFileSync } from 'node:fs'; writeFileSync(new URL('ran', import.meta.url), '');";

/** The findings, which must be the same either way. */
async function agreed(file, options = {}) {
  const described = await validate(file, { variables: {}, ...options, describeClasses: true });
  expect(described).to.deep.equal(await validate(file, { variables: {}, ...options }));
  return described;
}

function project(body, files) {
  return join(folderWith({ ...LIBRARY, 'beans.xml': beansXml(body), ...files }), 'beans.xml');
}

describe('validate, on described classes', () => {
  const filesIn = (folder) =>
    readdirSync(join(ROOT, folder))
      .filter((name) => name.endsWith('.xml'))
      .map((name) => join(folder, name));

  for (const file of [...filesIn('fixtures/scenarios'), ...filesIn('fixtures/messages')]) {
    it(`finds in ${file} what it finds with loaded classes`, () => agreed(join(ROOT, file), { classes: KIT }));
  }

  it('finds the faults in the decorators of caching and tasks', async () => {
    const prefixes = ['cache', 'task'].map((each) => `xmlns:${each}="http://www.springframework.org/schema/${each}"`);
    const body = `<cache:annotation-driven/><task:annotation-driven/><bean class="./prices.ts#Prices"/>
      <bean id="cacheManager" class="org.springframework.cache.concurrent.ConcurrentMapCacheManager"/>`;
    const folder = folderWith({
      ...LIBRARY,
      'beans.xml': beansXml(body, prefixes.join(' ')),
      'prices.ts': `import { Cacheable } from 'beanwire/cache'; import { Scheduled } from 'beanwire/task';
        export class Prices {
          @Cacheable({ cacheNames: 'prices', key: '#isbm' }) async find(isbn: string) {}
          @Scheduled({ cron: '* *' }) async reprice() {}
        }`,
    });
    const { stdout } = await beanwire(['validate', '--describe-classes', 'beans.xml'], { cwd: folder });
    expect(stdout).to.match(/prices\.ts:3:\d+: error invalid-cache[^]*prices\.ts:4:\d+: error invalid-schedule/);
  });

  const APPLICATIONS = [
    'examples/bookshop/beans.xml',
    'examples/bookshop/beans.yaml',
    'examples/reminders/beans.xml',
    'fixtures/typed-app/beans.xml',
    'fixtures/types/beans.yaml',
    'fixtures/compiled/shop/beans.xml',
  ];
  for (const file of APPLICATIONS.map((each) => join(ROOT, each))) {
    it(`agrees on ${file.slice(ROOT.length + 1)}, under every profile`, () => agreed(file, { allProfiles: true }));
  }

  for (const name of APPLICATIONS.slice(0, 3)) {
    it(`agrees on ${name} with each of its names mistyped`, async () => {
      const file = join(ROOT, name);
      const text = readFileSync(file, 'utf8');
      const names = /(?<=#|(?:name|ref|method)="|[pc]:)[a-z]\w+|(?<=^ {6})\w+(?=:)|(?<=\$ref: )\w+/gim;
      let caught = 0;
      for (const { index } of text.matchAll(names)) {
        const unsaved = { [file]: `${text.slice(0, index)}x${text.slice(index)}` };
        const files = new UnsavedFiles(unsaved);
        const createResources = (options) => new UnsavedResources(options, files);
        const loaded = await validate(file, { variables: {}, toolkit: { ...DEFAULT_TOOLKIT, createResources } });
        expect(await validate(file, { variables: {}, unsaved })).to.deep.equal(loaded);
        if (loaded.length > 0) caught++;
      }
      expect(caught).to.be.above(2);
    });
  }

  it('runs no module: not of a bean, an import, a scan, a package or its hooks', async () => {
    const file = project(
      `<bean id="a" class="./a.js#A" p:size="many"/>
       <bean id="b" class="pool#Pool" p:sise="1"/>
       <context:component-scan base-package="./parts"/>`,
      {
        'package.json': '{ "type": "module", "dependencies": { "pool": "1" } }',
        'application.properties': 'spring.autoconfigure.enabled=true',
        'a.js': `${SIDE_EFFECT} import { Base } from './base/base.js'; export class A extends Base {}`,
        'base/base.js': `${SIDE_EFFECT} export class Base { size = 1; }`,
        'parts/part.ts': `${SIDE_EFFECT} import { Component } from 'beanwire'; @Component() export class Part {}`,
        'node_modules/pool/package.json': JSON.stringify({
          name: 'pool',
          type: 'module',
          main: 'index.js',
          beanwire: { initializers: ['./index.js#Setup'] },
        }),
        'node_modules/pool/index.js': `${SIDE_EFFECT} export class Pool { size = 1; } export class Setup { initialize() {} }`,
      },
    );
    const folders = ['.', 'base', 'parts', 'node_modules/pool'];
    const ran = () => folders.filter((each) => existsSync(join(file, '..', each, 'ran')));
    const { status, stdout } = await beanwire(['validate', file, '--describe-classes']);
    expect(status).to.equal(1);
    expect(stdout).to.match(/:2:.*type-mismatch[^]*:3:.*unknown-property[^]*initializers.*Setup/);
    expect(ran()).to.deep.equal([]);
    await beanwire(['validate', file]);
    expect(ran()).to.include.members(['.', 'base', 'node_modules/pool']);
  });

  const WAYS = {
    CommonJS: { 'a.js': 'class A { size = 1; open() {} }\nmodule.exports = { A };', 'package.json': '{}' },
    'a function with a prototype': {
      'a.js': 'export function A() { this.size = 1; }\nA.prototype.open = function () {};',
    },
    'a barrel and a parent that is not exported': {
      'a.js': "export * from './b.js';",
      'b.js': 'class Base { /** @type {number} */ size; open() {} }\nexport const A = class extends Base {};',
    },
    'beanTypes that are assigned': {
      'a.js':
        'const types = { size: Number };\nexport class A { open() {} }\nA.beanTypes = { properties: { ...types } };',
    },
    "a parent of Node's": {
      'a.js': "import Emitter from 'node:events';\nexport class A extends Emitter { size = 1; open() {} }",
    },
    'a build with declarations': {
      'a.js': 'export class A { size; open() {} }',
      'a.d.ts': 'export declare class A { size: number; open(): void }',
    },
    'a build that only its declarations explain': {
      'a.js': 'export const A = (() => { class A { size; open() {} } return A; })();',
      'a.d.ts': 'export declare class A { size: number; open(): void }',
    },
    'a wrapper around CommonJS': {
      'package.json': '{}',
      'a.js': '(function (all) { all.A = class A { size; open() {} }; })(exports);',
      'a.d.ts': 'export declare class A { size: number; open(): void }',
    },
    TypeScript: {
      'a.ts': 'export class A<T> { constructor(public size: number = 1, readonly t?: T) {} open(): void {} }',
    },
  };
  for (const [way, files] of Object.entries(WAYS)) {
    it(`knows a class from ${way}`, async () => {
      const body = `<bean id="good" class="./a.js#A" p:size="2" init-method="open"/>
        <bean id="bad" class="./a.js#A" p:size="many"/>
        <bean id="gone" class="./a.js#B"/>`;
      expect(brief(await agreed(project(body, files)))).to.deep.equal([
        'error type-mismatch:3',
        'error unknown-class:4',
      ]);
    });
  }

  it("knows the classes and factories of installed packages, and Node's", async () => {
    const file = join(ROOT, 'fixtures', 'packages.yaml');
    expect(brief(await agreed(file))).to.deep.equal([
      ...['error type-mismatch:3', 'error unknown-class:4', 'error type-mismatch:6', 'error unknown-method:7'],
      ...['error argument-count:8', 'error unknown-class:9'],
    ]);
  });

  it('checks against a description that comes from no JavaScript at all', async () => {
    const Pool = standInFor({ name: 'Pool', code: 'class {}' });
    addMember(Pool, 'beanTypes', { value: { args: { size: 'int' } } });
    addMember(Pool.prototype, 'open', { value: standInFor({ name: 'open', isMethod: true }) });
    const file = project(`<bean id="good" class="com.acme.Pool" c:size="1" init-method="open"/>
      <bean id="half" class="com.acme.Pool" c:size="1.5"/>
      <bean id="typo" class="com.acme.Pool" c:size="1" init-method="opne"/>`);
    const findings = await validate(file, { describeClasses: true, classes: { 'com.acme.Pool': Pool } });
    expect(brief(findings)).to.deep.equal(['error type-mismatch:3', 'error unknown-method:4']);
  });

  it('fails a module that could not be loaded', async () => {
    const file = project(
      '<bean id="a" class="./a.ts#A"/>\n<bean id="b" class="./b.js#B"/>\n<bean id="c" class="./c.ts#C"/>',
      {
        'c.ts': "import { Gone, Shape } from './shape.js'; export class C extends Gone { shape?: Shape; }",
        'shape.ts': 'export interface Shape {}',
        'other.js': "import './gone.js';",
        'a.ts': 'export class A {\n  size: = 1;\n}',
        'b.js': "import './other.js'; export class B {}",
      },
    );
    const findings = await validate(file, { describeClasses: true });
    expect(brief(findings)).to.deep.equal([
      'error class-load-failed:2',
      'error class-load-failed:3',
      'error class-load-failed:4',
    ]);
    expect(findings.map(({ message }) => /\w+\.\w+:\d/.exec(message.split('load:')[1])[0])).to.deep.equal([
      'a.ts:2',
      'other.js:1',
      'c.ts:1',
    ]);
    expect(brief(await validate(file))).to.deep.equal(brief(findings));
  });

  it('takes on trust what only running would show, and says so', async () => {
    const file = project(
      `<bean id="a" class="./a.js#Made" c:_0="1" p:size="2" init-method="open"/>
       <bean id="b" class="./a.js#Made" factory-method="of"/>
       <bean id="c" class="./a.js#Mixed" c:_0="1" init-method="open"/>
       <bean id="d" class="./a.js#Extended" init-method="open"/>`,
      {
        'a.js': `import { make, mix } from './make.js';
          export const Made = make();
          export class Mixed extends make() {}
          export class Extended {}
          mix(Extended.prototype);`,
        'make.js': 'export function make() { throw new Error(); }\nexport function mix() { throw new Error(); }',
      },
    );
    const { diagnostics, summary } = await validateFiles([file], { describeClasses: true });
    expect(diagnostics.filter(({ severity }) => severity === 'error')).to.deep.equal([]);
    expect(summary.skipped.map(({ names }) => names)).to.deep.equal([['./a.js#Made']]);
  });

  describe('with decorators', () => {
    const SCAN = '<context:component-scan base-package="./src"/>';
    const HEAD = "import * as bw from 'beanwire'; import { Autowired, Bean, Service, Value } from 'beanwire';";
    const scanned = (code) => {
      const file = project(SCAN, { 'src/app.ts': `${HEAD}\n${code}` });
      mkdirSync(join(file, '..', 'node_modules'));
      symlinkSync(ROOT, join(file, '..', 'node_modules', 'beanwire'), 'junction');
      return file;
    };

    it('finds what is wrong with components, their members and their bean methods', async () => {
      const file = scanned(`export abstract class Store { abstract load(): void }
        const Named = bw.createDecorator('Named', (name: string) => [Service(\`the-\${name}\`)]);
        @Named('clock') export class Clock { @Value('soon') #delay = 1; }
        @Service() export class Orders { constructor(readonly store: Store, clock: Clock) {} }
        @Service() @bw.DependsOn('the-clock', 'gone') export class Mail { @Autowired() clock!: Clock; }
        @bw.Configuration() export class Setup { @Bean() text(store: Store): string { return ''; } }
        @Service() @bw.Profile('other') export class Off { constructor(store: Store) {} }`);
      expect(brief(await agreed(file))).to.deep.equal([
        'error type-mismatch:4',
        'error unsatisfied-dependency:5',
        'error missing-bean:6',
        'error unsatisfied-dependency:7',
      ]);
    });

    it('only suspects a missing bean where a condition is not run', async () => {
      const file = scanned(`@Service() @bw.Conditional(() => process.pid > 0) export class Clock {}
        @Service() export class Orders { constructor(clock: Clock) {} }`);
      const [finding, ...others] = await validate(file, { describeClasses: true });
      expect(finding).to.include({ severity: 'warning', code: 'unsatisfied-dependency' });
      expect(finding.hint).to.contain('app.ts:2');
      expect(others).to.deep.equal([]);
    });

    it("calls none of Node's functions that a decorator is given", async () => {
      const file = scanned(`import { abort } from 'node:process';
        @Service() @bw.Conditional(abort) export class Clock {}`);
      const { summary } = await validateFiles([file], { describeClasses: true });
      expect(summary.skipped[0].names).to.have.length(1);
      expect(summary.skipped[0].names[0]).to.match(/app.ts:3$/);
    });

    it('reads a scanned file from its unsaved text', async () => {
      const file = scanned('');
      const unsaved = {
        [join(file, '../src/app.ts')]: `${HEAD}\n\n@Service() @bw.DependsOn('gone') export class A {}`,
      };
      const findings = await validate(file, { unsaved });
      expect(brief(findings)).to.deep.equal(['error missing-bean:3']);
      expect(findings[0].excerpt.text).to.contain("DependsOn('gone')");
    });
  });
});

describe('validate, on unsaved text', () => {
  const SAVED = {
    'beans.xml': beansXml(`<import resource="more.xml"/>
      <context:property-placeholder location="classpath:app.properties"/>
      <bean id="a" class="./a.ts#A" p:size="\${size}" p:count="\${count}"/>`),
    'more.xml': beansXml(''),
    'app.properties': 'size=1',
    'application.properties': 'count=1',
    'a.ts': "import type { Size } from './size.js'; export class A { size!: Size; count = 0; }",
    'size.ts': 'export type Size = number;',
  };
  const CHANGES = {
    'a bean file': { 'beans.xml': beansXml('<bean id="a" class="./a.ts#A" p:sise="1"/>') },
    'an imported file': { 'more.xml': beansXml('<alias name="gone" alias="b"/><bean class="./a.ts#B"/>') },
    'a half-written file': { 'more.xml': '<beans><bean id="' },
    'a property file': { 'app.properties': 'size=many' },
    'the configuration': { 'application.properties': 'count=many' },
    'a class': { 'a.ts': 'export class A { length = 0; count = 0; }' },
    'an imported type': { 'size.ts': "export type Size = 'small' | 'large';" },
    'new files': {
      'more.xml': beansXml('<import resource="new/new.xml"/>'),
      'new/new.xml': beansXml('<bean id="b" class="./b.js#B" p:on="perhaps"/>'),
      'new/b.ts': 'export class B { on = true; }',
      'application.yaml': 'other: 1',
    },
  };
  for (const [what, changes] of Object.entries(CHANGES)) {
    it(`finds in ${what} what it would once that is saved`, async () => {
      const [folder, saved] = [folderWith(SAVED), folderWith({ ...SAVED, ...changes })];
      const unsaved = Object.fromEntries(Object.entries(changes).map(([name, text]) => [join(folder, name), text]));
      const findingsIn = async (place, options) => {
        const findings = await validate(join(place, 'beans.xml'), { variables: {}, ...options });
        return JSON.parse(JSON.stringify(findings).replaceAll(basename(place), 'app'));
      };
      const expected = await findingsIn(saved);
      expect(expected).not.to.deep.equal([]);
      expect(await findingsIn(folder, { unsaved })).to.deep.equal(expected);
      expect(await findingsIn(folder, { unsaved: {} })).to.deep.equal([]);
    });
  }

  it('takes the text as decoded, whatever encoding it declares', async () => {
    const file = join(folderWith(), 'new.xml');
    const text = `<?xml version="1.0" encoding="ISO-8859-1"?>${beansXml('<bean class="java.util.ArrayList" depends-on="café"/>')}`;
    expect(await validate(file, { unsaved: { [file]: text } })).to.have.nested.property('[0].subject', 'café');
  });
});
