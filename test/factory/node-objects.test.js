import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createReadStream, createWriteStream, readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { createGzip, gunzipSync } from 'node:zlib';
import pino from 'pino';
import { PreDestroy } from '../../lib/index.js';
import { failureOf, folderWith, ref, start, startXml } from '../support/app.js';
import { recording } from '../support/recording.js';

const LINES = Array.from({ length: 20_000 }, (_, index) => `line ${index} ${Math.sqrt(index)}\n`);
const newFile = () => join(folderWith(), 'out.log');

async function writeAndClose(beans, name = 'out') {
  const context = await start(beans);
  for (const line of LINES) context.getBean(name).write(line);
  await context.close();
}

describe("the end of Node's own objects", () => {
  for (const destroyMethod of ['end', 'close', '(inferred)', undefined]) {
    it(`has all that a file stream was given on the disk, with the destroy method ${destroyMethod}`, async () => {
      const file = newFile();
      await writeAndClose({ out: { supplier: () => createWriteStream(file), destroyMethod } });
      expect(readFileSync(file, 'utf8')).to.equal(LINES.join(''));
    });
  }

  it("waits for a stream that only looks like one of Node's", async () => {
    const file = newFile();
    await writeAndClose({
      out: { supplier: () => pino.destination({ dest: file, sync: false }), destroyMethod: 'end' },
    });
    expect(readFileSync(file, 'utf8')).to.equal(LINES.join(''));
  });

  it('waits until what went through a transform has reached the end of the pipe', async () => {
    const file = newFile();
    await writeAndClose({
      file: { supplier: () => createWriteStream(file, { highWaterMark: 16 }), destroyMethod: 'end' },
      out: { supplier: createGzip, calls: [{ method: 'pipe', args: [ref('file')] }], destroyMethod: 'end' },
    });
    expect(gunzipSync(readFileSync(file)).toString()).to.equal(LINES.join(''));
  });

  it('reports a write that fails while the stream ends', async () => {
    const write = (chunk, encoding, done) => setImmediate(done, new Error('no space left'));
    const context = await start({ out: { supplier: () => new Writable({ write }) } });
    context.getBean('out').write('last');
    expect((await failureOf(context.close())).message).to.contain('of "out" failed: no space left');
  });

  it('does not wait for a stream that nobody reads, nor take destroy() for a failure', async () => {
    const context = await start({
      unread: { supplier: () => new PassThrough({ highWaterMark: 1 }) },
      cut: { supplier: () => new Writable({ write() {} }), destroyMethod: 'destroy' },
    });
    const streams = [context.getBean('unread'), context.getBean('cut')];
    for (const stream of streams) for (const line of LINES.slice(0, 3)) stream.write(line);
    await context.close();
    expect(streams.map(({ destroyed }) => destroyed)).to.deep.equal([true, true]);
  });

  it('takes it for no failure that a file is closed before it was read', async () => {
    const context = await start({
      input: { supplier: () => createReadStream(process.execPath), destroyMethod: 'close' },
    });
    const input = context.getBean('input');
    await context.close();
    expect(input.destroyed).to.equal(true);
  });

  it('waits for the callback of onBeanDestroy and of a @PreDestroy method', async () => {
    const log = [];
    class Plain {
      onBeanDestroy(done) {
        setTimeout(() => (log.push('plain'), done()), 5);
      }
    }
    class Marked {
      flush(done) {
        setTimeout(() => (log.push('marked'), done()), 20);
      }
    }
    PreDestroy()(Marked.prototype, 'flush', Object.getOwnPropertyDescriptor(Marked.prototype, 'flush'));
    const body = '<context:annotation-config/><bean class="Plain"/><bean class="Marked"/>';
    await (await startXml(body, { classes: { Plain, Marked } })).close();
    expect(log).to.deep.equal(['marked', 'plain']);
  });

  it('sends all that a socket was given, though its server is a bean of the same context', async () => {
    let received;
    await writeAndClose({
      server: {
        supplier: () => createServer((socket) => (received = socket.toArray())).listen(0, '127.0.0.1'),
        destroyMethod: 'close',
      },
      out: {
        supplier: (server) => connect(server.address().port, '127.0.0.1'),
        args: [ref('server')],
        destroyMethod: 'end',
      },
    });
    expect(Buffer.concat(await received).toString()).to.equal(LINES.join(''));
  });

  for (const destroyMethod of ['kill', undefined]) {
    it(`waits for a child process to exit, with the destroy method ${destroyMethod}`, async () => {
      const code =
        "process.on('SIGTERM', () => setTimeout(process.exit, 50, 7)); console.log(); setInterval(() => {}, 1e3)";
      const context = await start({ child: { supplier: () => spawn(process.execPath, ['-e', code]), destroyMethod } });
      const child = context.getBean('child');
      await once(child.stdout, 'data');
      await context.close();
      expect(child.exitCode).to.equal(7);
    });
  }

  it('waits for a worker to exit and for a datagram socket to close', async () => {
    const bind = { method: 'bind', args: [0, '127.0.0.1'] };
    const context = await start({
      worker: { supplier: () => new Worker('setInterval(() => {}, 1e3)', { eval: true }), destroyMethod: 'terminate' },
      udp: { supplier: () => createSocket('udp4'), calls: [bind], destroyMethod: 'close' },
    });
    const ended = [];
    expect(context.getBean('udp').address().port).to.be.above(0);
    context.getBean('worker').on('exit', () => ended.push('worker'));
    context.getBean('udp').on('close', () => ended.push('udp'));
    await context.close();
    expect(ended).to.deep.equal(['udp', 'worker']);
  });
});

describe('a destroy method that takes a callback', () => {
  const later = (log, done, ...args) => sleep(10).then(() => (log.push('flushed'), done(...args)));

  async function logOf(makeClass, more = { destroyMethod: 'close' }) {
    const { log, step } = recording();
    const context = await start({ pool: step('pool'), it: { class: makeClass(log), dependsOn: ['pool'], ...more } });
    log.length = 0;
    await context.close();
    return log;
  }

  const shapes = {
    alone: (log) =>
      class {
        close(done) {
          later(log, done);
        }
      },
    'after another parameter': (log) =>
      class {
        close(force, callback) {
          later(log, callback);
        }
      },
    'with a default': (log) =>
      class {
        close(cb = () => {}) {
          later(log, cb);
        }
      },
    'in a field': (log) =>
      class {
        close = (done) => void later(log, done, 0);
      },
  };
  for (const [shape, makeClass] of Object.entries(shapes)) {
    it(`is waited for, with the callback ${shape}`, async () => {
      expect(await logOf(makeClass)).to.deep.equal(['flushed', 'close pool']);
    });
  }

  it('is so for the stop() of a life-cycle bean too', async () => {
    const makeClass = (log) =>
      class {
        start() {}
        isRunning = () => true;
        stop(callback) {
          later(log, callback);
        }
      };
    expect(await logOf(makeClass, {})).to.deep.equal(['flushed', 'close pool']);
  });

  it('fails with what it passes to the callback', async () => {
    const error = await failureOf(
      logOf(
        (log) =>
          class {
            close(done) {
              later(log, done, new Error('lost'));
            }
          },
      ),
    );
    expect(error.message).to.contain('destroy method close() of "it" failed: lost');
  });

  it('is not one whose parameter is something else', async () => {
    const makeClass = (log) =>
      class {
        close(force) {
          log.push(`force is ${force}`);
        }
      };
    expect(await logOf(makeClass)).to.deep.equal(['force is undefined', 'close pool']);
  });
});

describe("the start of Node's own objects", () => {
  let holder;
  before(() => once((holder = createServer().listen(0, '127.0.0.1')), 'listening'));
  after(() => holder.close());
  const onTakenPort = (server = createServer()) => server.listen(holder.address().port, '127.0.0.1');

  const failing = {
    'a server whose port is taken': ['EADDRINUSE', { supplier: () => onTakenPort().on('error', () => {}) }],
    'a server that is hidden in a bean': [
      'EADDRINUSE',
      {
        class: class {
          server = onTakenPort();
        },
      },
    ],
    'a life-cycle bean that does not wait for its server': [
      'EADDRINUSE',
      {
        class: class {
          phase = 1;
          start = () => void onTakenPort();
          stop() {}
          isRunning = () => false;
        },
      },
    ],
    'a file in a folder that is not there': ['ENOENT', { supplier: () => createWriteStream(join(newFile(), 'x')) }],
    'a socket that nothing accepts': ['ENOENT', { supplier: () => connect(newFile()) }],
    'a program that is not there': ['ENOENT', { supplier: () => spawn(newFile()) }],
  };
  for (const [what, [code, definition]] of Object.entries(failing)) {
    it(`fails for ${what}, and destroys the other beans`, async () => {
      const { log, step } = recording();
      const error = await failureOf(start({ pool: step('pool'), it: definition }));
      expect([error.cause.code, error.diagnostics[0].subject, log.at(-1)]).to.deep.equal([code, 'it', 'close pool']);
    });
  }

  it('leaves a failure to the bean that listens for it', async () => {
    class Probe {
      server = onTakenPort().on('error', ({ code }) => (this.code = code));
    }
    const context = await start({ probe: { class: Probe } });
    expect(context.getBean('probe').code).to.equal('EADDRINUSE');
    await context.close();
  });

  it('gives the beans that need a server one that is listening, also in a parallel start', async () => {
    const beans = {
      server: { supplier: () => createServer().listen(0, '127.0.0.1') },
      address: { factoryBean: 'server', factoryMethod: 'address' },
    };
    for (const parallel of [false, true]) {
      const context = await start(beans, { parallel });
      expect(context.getBean('address').port).to.be.above(0);
      await context.close();
    }
  });

  it('does not keep getBean from giving a lazy bean that is still opening', async () => {
    const lazy = { supplier: () => createWriteStream(newFile()), lazyInit: true };
    const context = await start({ now: lazy, awaited: lazy });
    expect(context.getBean('now').pending).to.equal(true);
    expect((await context.getBeanAsync('awaited')).pending).to.equal(false);
    await context.close();
  });
});
