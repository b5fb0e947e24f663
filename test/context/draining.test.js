import { expect } from 'chai';
import fastify from 'fastify';
import { once } from 'node:events';
import { Agent, createServer, get } from 'node:http';
import http2 from 'node:http2';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { failureOf, start } from '../support/app.js';
import { gate, recording } from '../support/recording.js';

const HOST = '127.0.0.1';
/** Longer than any test may take, so that a connection which is left open fails it. */
const KEEP_ALIVE = { keepAliveTimeout: 600_000 };

/** A server whose bean comes first and names no dependency, so that Spring's order would destroy the pool first. */
async function serving(define, options) {
  const { log, step } = recording();
  const [arrived, release] = [gate(), gate()];
  const work = async () => (arrived.open(), await release.promise, log.push('answer'), 'done');
  const handler = async (request, response) => response.end(request.url === '/now' ? 'now' : await work());
  let server;
  const context = await start({ web: define(handler, (made) => (server = made), work), pool: step('pool') }, options);
  log.length = 0;
  async function closeDuringWork() {
    await arrived.promise;
    const closing = context.close();
    await sleep(20);
    expect([server.listening, log]).to.deep.equal([false, []]);
    release.open();
    await closing;
    expect(log).to.deep.equal(['answer', 'close pool']);
  }
  return { context, log, server, port: server.address().port, arrived, release, closeDuringWork };
}

const plain = (handler, note) => ({
  supplier: () => note(createServer(KEEP_ALIVE, handler)).listen(0, HOST),
  destroyMethod: 'close',
});

function ask(port, path = '/', agent = new Agent({ keepAlive: true })) {
  return new Promise((resolve, reject) => get({ host: HOST, port, path, agent }, resolve).on('error', reject));
}

describe('a server at the close', () => {
  it("of a child context drains before the parent's beans are destroyed", async () => {
    const { log, step } = recording();
    const parent = await start({ database: step('database') });
    const { context, server, port, arrived, release } = await serving(plain, { parent });
    const answer = ask(port);
    await arrived.promise;
    log.length = 0;
    const closing = parent.close();
    await sleep(20);
    expect([server.listening, log]).to.deep.equal([false, []]);
    release.open();
    expect(await text(await answer)).to.equal('done');
    await closing;
    expect(log).to.deep.equal(['close database']);
    await context.close();
  });

  const forms = {
    'is a bean': plain,
    'has no destroy method': (...args) => ({ ...plain(...args), destroyMethod: undefined }),
    'is hidden in a bean that closes it': (handler, note) => ({
      class: class {
        server = note(createServer(KEEP_ALIVE, handler)).listen(0, HOST);
        close = () => promisify(this.server.close).call(this.server);
      },
      destroyMethod: 'close',
    }),
    'is opened by a bean that never closes it': (handler, note) => ({
      class: class {
        async open() {
          await sleep(1);
          note(createServer(KEEP_ALIVE, handler)).listen(0, HOST);
        }
      },
      initMethod: 'open',
    }),
    'belongs to a life-cycle bean that does not wait for it': (handler, note) => ({
      class: class {
        phase = 1;
        server = note(createServer(KEEP_ALIVE, handler));
        start = () => void this.server.listen(0, HOST);
        stop = () => void this.server.close();
        isRunning = () => this.server.listening;
      },
    }),
    "is Fastify's": (handler, note, work) => ({
      supplier() {
        const app = fastify();
        note(app.server);
        return app.get('/', work);
      },
      calls: [{ method: 'listen', args: [{ port: 0, host: HOST }] }],
      destroyMethod: 'close',
    }),
  };
  for (const [form, define] of Object.entries(forms)) {
    it(`answers its request before any bean is destroyed, where it ${form}`, async () => {
      const { port, closeDuringWork } = await serving(define);
      const [response] = await Promise.all([ask(port), closeDuringWork()]);
      expect([await text(response), response.headers.connection]).to.deep.equal(['done', 'close']);
    });
  }

  it('drains a server of another protocol', async () => {
    const { port, closeDuringWork } = await serving((handler, note, work) => ({
      supplier: () => note(net.createServer(async (socket) => socket.end(await work()))).listen(0, HOST),
    }));
    const [answer] = await Promise.all([text(net.connect(port, HOST)), closeDuringWork()]);
    expect(answer).to.equal('done');
  });

  it('drains a server of HTTP/2, whose client stays connected', async () => {
    const { port, closeDuringWork } = await serving((handler, note) => ({
      supplier: () => note(http2.createServer(handler)).listen(0, HOST),
    }));
    const [answer] = await Promise.all([text(http2.connect(`http://${HOST}:${port}`).request()), closeDuringWork()]);
    expect(answer).to.equal('done');
  });

  it('is not held up by connections that are idle, unused or upgraded, and tells of its close once', async () => {
    const { context, server, port, log } = await serving(plain);
    await text(await ask(port, '/now'));
    const [unused, upgraded] = [net.connect(port, HOST), net.connect(port, HOST)];
    upgraded.write('GET / HTTP/1.1\r\nHost: x\r\nConnection: upgrade\r\nUpgrade: chat\r\n\r\n');
    await once(server, 'upgrade');
    server.on('close', () => log.push('closed'));
    await Promise.all([context.close(), text(unused), text(upgraded)]);
    await sleep(10);
    expect(log).to.deep.equal(['close pool', 'closed']);
  });

  it('answers a request whose head is still arriving, and those that were sent one behind the other', async () => {
    const { context, port, arrived, release } = await serving(plain);
    const [slow, eager] = [net.connect(port, HOST), net.connect(port, HOST)];
    await once(slow, 'connect');
    slow.write('GET /now HTTP/1.1\r\n');
    eager.write('GET / HTTP/1.1\r\nHost: x\r\n\r\n'.repeat(2));
    await arrived.promise;
    const closing = context.close();
    await sleep(200);
    slow.write('Host: x\r\n\r\n');
    release.open();
    const [first, second] = await Promise.all([text(slow), text(eager), closing]);
    expect([first.endsWith('now'), second.match(/done/g).length]).to.deep.equal([true, 2]);
  });

  it('sends the whole of a large response to a slow reader', async () => {
    const body = 'x'.repeat(30_000_000);
    const { context, port } = await serving((handler, note) => plain((request, response) => response.end(body), note));
    const response = await ask(port);
    const closing = context.close();
    await sleep(200);
    expect((await text(response)).length).to.equal(body.length);
    await closing;
  });

  it('is cut off and named at the deadline, and the other beans are still destroyed', async () => {
    const { context, port, arrived, log } = await serving(plain, { shutdownTimeout: 50 });
    const answer = ask(port).catch(({ code }) => code);
    await arrived.promise;
    const { code, message } = await failureOf(context.close());
    expect([code, await answer, log]).to.deep.equal(['shutdown-timed-out', 'ECONNRESET', ['close pool']]);
    expect(message).to.contain('draining the server of "web"');
  });

  it('is left alone where its bean is not to be destroyed', async () => {
    const { context, server } = await serving((...args) => ({ ...plain(...args), destroyMethod: '' }));
    await context.close();
    expect(server.listening).to.equal(true);
    server.close();
  });
});
