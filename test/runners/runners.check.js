// Not part of `npm test`, since it installs Vitest and Jest.
import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, ROOT } from '../support/app.js';
import { filesOf } from '../support/manual.js';

const { 'shop.test.ts': example, ...files } = filesOf('docs/testing.md');
const MOCKED = `
  import { loadContext } from 'beanwire';
  MOCK('./shop', () => ({ Mailer: class { isMock = true; constructor(readonly host: string) {} } }));
  test('a mock reaches a bean', async () => {
    const context = await loadContext('mocked.yaml');
    expect(context.getBean('mailer')).toEqual({ isMock: true, host: 'host' });
  });`;
const AUTOMOCKED = `
  import { loadContext } from 'beanwire';
  import { Mailer } from './shop';
  MOCK('./shop');
  test('an automatic mock takes the arguments of its class', async () => {
    await loadContext('mocked.yaml');
    expect(Mailer).toHaveBeenCalledWith('host');
  });`;
const PLAIN = {
  'plain.mjs': 'export class Server { constructor(host, port = 80) { this.port = port + 1; } }',
  'plain.yaml': "beans: { server: { class: ./plain.mjs#Server, args: { host: a, port: '8' } } }",
  'esm/plain.test.mjs': `
    import { loadContext } from 'beanwire';
    import { Server } from '../plain.mjs';
    test('a bean is found by its class', async () => {
      expect((await loadContext('plain.yaml')).getBean(Server).port).toBe(9);
    });`,
};

function run(cwd, command, variables) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_(local_)?prefix|package_)/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), NO_COLOR: '1', ...variables };
  const { status, stdout, stderr } = spawnSync(command, { cwd, env, shell: true, encoding: 'utf8' });
  expect(status, stdout + stderr).to.equal(0);
  return stdout + stderr;
}

describe('the page on testing', function () {
  this.timeout(900_000);
  let app;
  const write = (name, text) => writeFileSync(join(app, name), text);
  const writeMocks = (imports, mock) => {
    write('mock.test.ts', imports + MOCKED.replace('MOCK', mock));
    write('automock.test.ts', imports + AUTOMOCKED.replace('MOCK', mock));
  };

  before(() => {
    const compilerOptions = { module: 'commonjs', target: 'es2022', esModuleInterop: true, skipLibCheck: true };
    app = folderWith({
      ...files,
      ...PLAIN,
      'package.json': '{}',
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'mocked.yaml': 'beans: { mailer: { class: ./shop.ts#Mailer, args: [host] } }',
    });
    run(ROOT, `npm pack --ignore-scripts --pack-destination "${app}"`);
    const runners = 'vitest@3 jest@30 ts-jest@29 typescript@5 @types/node@20';
    run(app, `npm install --prefer-offline --no-audit --no-fund ./beanwire-*.tgz ${runners}`);
  });

  it('holds for Vitest', () => {
    write('shop.test.ts', example.replace('node:test', 'vitest'));
    writeMocks("import { expect, test, vi } from 'vitest';", 'vi.mock');
    expect(run(app, 'npx vitest run .test.ts')).to.match(/Tests +3 passed/);
  });

  it('holds for Jest with ts-jest', () => {
    write('shop.test.ts', example.replace('node:test', '@jest/globals'));
    writeMocks("import { expect, jest, test } from '@jest/globals';", 'jest.mock');
    expect(run(app, 'npx jest --runInBand test.ts')).to.match(/Tests: +3 passed/);
  });

  it('holds for Jest with ES modules', () => {
    expect(run(app, 'npx jest esm', { NODE_OPTIONS: '--experimental-vm-modules' })).to.match(/Tests: +1 passed/);
  });
});
