import { expect } from 'chai';
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { beansXml, beanwire, folderWith, ROOT } from '../../support/app.js';

const EXPECTED = {
  host: '007',
  port: 8080,
  level: 1,
  limits: { connections: 10, strict: true, label: '1' },
  retries: 3,
  ports: [80, 443],
  stores: ['users', 'orders'],
};

const STARTED_ALONE = /^application started in .*\n$/;

function app(type) {
  const folder = folderWith({ 'package.json': JSON.stringify({ type }) });
  cpSync(join(ROOT, 'fixtures', 'typed-app'), folder, { recursive: true });
  return folder;
}

function compile(folder) {
  const { config } = ts.readConfigFile(join(folder, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  ts.createProgram(fileNames, { ...options, lib: ['lib.es5.d.ts'], noCheck: true }).emit();
}

function run(folder, code, command = 'run') {
  const classes = ['--classes', `app=${join(folder, code)}`, '--classes', `stores=${join(folder, code, 'stores')}`];
  return beanwire([command, join(folder, 'beans.xml'), ...classes]);
}

describe('an application in plain TypeScript', () => {
  for (const type of ['module', 'commonjs']) {
    it(`gets the same values from its sources and from tsc's output, in a project of type ${type}`, async () => {
      const folder = app(type);
      compile(folder);
      for (const code of ['src', 'out']) {
        const { stdout, stderr } = await run(folder, code);
        expect(stderr).to.match(STARTED_ALONE);
        expect(JSON.parse(stdout)).to.eql(EXPECTED);
      }
    });
  }

  it('is not silent when it is shipped without its declarations', async () => {
    const folder = app('module');
    compile(folder);
    const declarations = readdirSync(join(folder, 'out')).filter((file) => file.endsWith('.d.ts'));
    for (const file of declarations) rmSync(join(folder, 'out', file));
    const { stderr, stdout } = await run(folder, 'out', 'validate');
    expect(stdout + stderr).to.match(/beans\.xml:3:\d+: warning untyped-value: .*"port".*"8080"/);
  });

  it('runs under its own tsconfig.json, from any working directory', async () => {
    const folder = folderWith({
      'package.json': '{ "type": "module" }',
      'tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./lib/*"] } } }',
      'lib/word.ts': "export const word = 'found';",
      'a.ts': "import { word } from '~/word.js'; export class A { constructor() { console.log(word) } }",
      'beans.xml': beansXml('<bean class="./a.ts#A"/>'),
    });
    const { stderr, ...outcome } = await beanwire(['run', join(folder, 'beans.xml')]);
    expect(outcome).to.eql({ status: 0, stdout: 'found\n' });
    expect(stderr).to.match(STARTED_ALONE);
  });
});

describe('the source parser', () => {
  async function isLoadedFor(code, attributes) {
    const cwd = folderWith({
      'a.cjs': `${code}; exports.A = A;
        process.on('exit', () => console.log(Object.keys(require.cache).some((file) => /oxc|tsx/.test(file))));`,
      'beans.xml': beansXml(`<bean id="other" class="java.lang.String"/><bean class="./a.cjs#A" ${attributes}/>`),
    });
    const { stdout, stderr } = await beanwire(['run', 'beans.xml'], { cwd });
    expect(stderr).to.match(STARTED_ALONE);
    return JSON.parse(stdout);
  }

  it('is not loaded where beanTypes cover what the file uses', async () => {
    const code =
      'class A { static beanTypes = { args: { a: Number }, properties: { b: Number } }; constructor(a = 1) {} }';
    expect(await isLoadedFor(code, 'c:a="1" p:b="2"')).to.equal(false);
  });

  it('is not loaded for plain fields and a constructor of plain names', async () => {
    const code = 'class A { size = 0; constructor(other) { this.other = other; this.peer = null; } }';
    expect(await isLoadedFor(code, 'c:other-ref="other" p:size="1" p:peer-ref="other"')).to.equal(false);
  });

  it('is loaded where a type is needed', async () => {
    expect(await isLoadedFor('class A { constructor(a = 1) {} }', 'c:a="1"')).to.equal(true);
  });
});
