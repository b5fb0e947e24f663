import { expect } from 'chai';
import { readFileSync, symlinkSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { soak } from '../../bench/soak/soak.js';
import { beanwire, folderWith, node, ROOT } from '../support/app.js';
import { withBeanwire } from '../support/boot.js';
import { launch } from '../support/process.js';

const CLASSES = `import { setTimeout as sleep } from 'node:timers/promises';
export class Store {
  open() { setInterval(() => {}, 1000); }
  async close() { console.log('closing'); await sleep(300); console.log('closed'); }
  never() { return new Promise(() => {}); }
}
export class Thrower { onApplicationRun() { setTimeout(() => { throw new Error('no luck'); }); } }
export class Rejecter { onApplicationRun() { Promise.reject(new Error('no luck')); } }
export class Refuser { token; onApplicationRun() { Promise.reject({ status: 401, token: this.token }); } }
export class Job { async onApplicationRun() { console.log('working'); await sleep(60_000); } }
export class Watcher { onApplicationRun() { process.on('SIGTERM', () => {}); console.log('ready'); } }`;

const STORE = 'store: { class: ./app.mjs#Store, initMethod: open, destroyMethod: close }';
const folderOf = (beans, files) =>
  folderWith({ 'app.mjs': CLASSES, 'beans.yaml': `beans: { ${[STORE, ...beans].join(', ')} }`, ...files });
const bean = (name) => `it: { class: ./app.mjs#${name} }`;

describe('each way of ending under beanwire run', () => {
  for (const name of ['Thrower', 'Rejecter']) {
    it(`prints the error of a ${name}, destroys the beans and exits with 1`, async () => {
      const { status, stdout, stderr } = await beanwire(['run'], { cwd: folderOf([bean(name)]) });
      expect([status, stdout]).to.deep.equal([1, 'closing\nclosed\n']);
      expect(stderr).to.match(/Error: no luck\n\s+at .*app\.mjs:\d+/);
    });
  }

  for (const [name, sign, signal, status] of [
    ['Job', /working/, 'SIGTERM', 143],
    ['Job', /working/, 'SIGINT', 130],
    ['Watcher', /ready/, 'SIGTERM', 0],
    ['Watcher', /ready/, 'SIGHUP', 0],
  ]) {
    it(`gives ${status} for a ${name} on ${signal}, and counts the signal's echo once`, async () => {
      const app = launch(['run'], { cwd: folderOf([bean(name)]) });
      await app.prints(sign);
      app.kill(signal);
      await app.prints(/closing/);
      app.kill(signal);
      expect([await app.status, app.output.endsWith('closing\nclosed\n')]).to.deep.equal([status, true]);
    });
  }

  it('prints a rejection that is no error, without its secret', async () => {
    const cwd = folderOf(["it: { class: ./app.mjs#Refuser, properties: { token: '${api.token}' } }"]);
    const { status, stdout, stderr } = await beanwire(['run', '--set', 'api.token=hunter2hunter2'], { cwd });
    expect([status, stdout]).to.deep.equal([1, 'closing\nclosed\n']);
    expect(stderr).to.include('401').and.not.include('hunter2');
  });

  it('names the bean that holds up the shutdown, destroys the others and exits with 1', async () => {
    const cwd = folderOf(['stuck: { class: ./app.mjs#Store, destroyMethod: never }']);
    const app = launch(['run', '--set', 'beanwire.shutdown-timeout=100ms'], { cwd });
    await app.prints(/started in/);
    app.kill('SIGTERM');
    expect(await app.status).to.equal(1);
    expect(app.output).to.match(/closed\n[^]*beans\.yaml:1:\d+: error shutdown-timed-out: .* of "stuck"/);
  });
});

describe('a program that embeds a context', () => {
  function run(code, beans = []) {
    const main = `import { loadContext, runApplication } from 'beanwire';\n${code}`;
    return node(['main.mjs'], { cwd: withBeanwire(folderOf(beans, { 'main.mjs': main })) });
  }

  it('gets no listener on the process unless it asks for the hook', async () => {
    const { stdout } =
      await run(`const counts = () => process.eventNames().map((name) => process.listenerCount(name)).join();
      const before = counts();
      await loadContext('beans.yaml');
      console.log(counts() === before);
      process.exit();`);
    expect(stdout).to.equal('true\n');
  });

  it('has its own handler of a signal run to the end, and keeps its status', async () => {
    const { status, stdout } = await run(`
      process.once('SIGTERM', () => setTimeout(() => (console.log('mine'), process.exit(7)), 900));
      await runApplication('beans.yaml');
      process.kill(process.pid, 'SIGTERM');`);
    expect([status, stdout]).to.deep.equal([7, 'closing\nclosed\nmine\n']);
  });

  it('goes on after an uncaught error that its own handler takes', async () => {
    const code = `const context = await runApplication('beans.yaml');
      process.on('uncaughtException', () => setTimeout(() => (console.log(context.isActive()), process.exit()), 50));`;
    expect(await run(code, [bean('Thrower')])).to.include({ status: 0, stdout: 'true\n' });
  });

  it('still gives its own handler of uncaught errors each unhandled rejection, once', async () => {
    const { stdout } = await run(`(await loadContext('beans.yaml')).registerShutdownHook();
      process.on('uncaughtException', (error, origin) => console.log(error.message, origin));
      Promise.reject(new Error('first'));
      setTimeout(() => Promise.reject(new Error('second')));
      setTimeout(() => setImmediate(process.exit), 50);`);
    expect(stdout).to.equal('first unhandledRejection\nsecond unhandledRejection\n');
  });

  it('has a child context closed before its parent', async () => {
    const { stdout } = await run(`const parent = await loadContext('beans.yaml');
      (await loadContext('beans.yaml', { parent })).registerShutdownHook();
      parent.registerShutdownHook();
      process.kill(process.pid);`);
    expect(stdout).to.equal('closing\nclosed\nclosing\nclosed\n');
  });

  it('has every context closed after a crash, which is printed once', async () => {
    const { status, stdout, stderr } = await run(`(await loadContext('beans.yaml')).registerShutdownHook();
      (await loadContext([])).registerShutdownHook();
      process.exitCode = 9;
      throw new Error('no luck');`);
    expect([status, stdout, stderr.match(/no luck/g).length]).to.deep.equal([9, 'closing\nclosed\n', 1]);
  });
});

describe('a service under load', () => {
  const BOOKSHOP = join(ROOT, 'examples/bookshop');

  it('answers every request that it accepted before SIGTERM, and has each in its database and its log', async () => {
    const fixture = (name) => readFileSync(join(ROOT, 'fixtures/shutdown', name));
    const cwd = folderWith({ 'beans.xml': fixture('beans.xml'), 'orders.mjs': fixture('orders.mjs') });
    symlinkSync(join(BOOKSHOP, 'node_modules'), join(cwd, 'node_modules'), 'junction');
    const app = launch(['run'], { cwd });
    const [, port] = await app.prints(/port (\d+)\n/);
    const agent = new Agent({ keepAlive: true });
    const post = (id) =>
      new Promise((resolve, reject) =>
        request({ host: '127.0.0.1', port, path: `/${id}`, method: 'POST', agent }, resolve)
          .on('error', reject)
          .end(),
      ).then(text);
    const answered = [];
    let next = 0;
    async function order() {
      for (;;) if (answered.push(await post(next++)) === 300) app.kill('SIGTERM');
    }
    await Promise.allSettled(Array.from({ length: 30 }, order));
    expect(await app.status, app.output).to.equal(0);

    const logged = readFileSync(join(cwd, 'orders.log'), 'utf8');
    const idsOf = (word) => Array.from(logged.matchAll(new RegExp(`^${word} (\\d+)$`, 'gm')), ([, id]) => id).sort();
    const { Database } = createRequire(join(BOOKSHOP, 'package.json'))('node-sqlite3-wasm');
    const database = new Database(join(cwd, 'orders.sqlite'));
    const stored = database.all('SELECT id FROM orders').map(({ id }) => id);
    database.close();
    expect(answered.length).to.be.above(300);
    for (const ids of [idsOf('accepted'), idsOf('stored'), stored.sort()]) expect(ids).to.deep.equal(answered.sort());
  });

  it('loses no answered write and destroys each bean once, whenever and however it is ended', async () => {
    const { faults, answered } = await soak({ rounds: 6, seed: 1 });
    expect(faults).to.deep.equal([]);
    expect(answered).to.be.above(0);
  });
});
