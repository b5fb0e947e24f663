import { expect } from 'chai';
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { failureOf, ref, start } from '../support/app.js';
import { gate, recording } from '../support/recording.js';

const closings = (log) => log.filter((line) => line.startsWith('close'));

describe('request scope', () => {
  it('keeps concurrent requests apart, and destroys the beans of each at its end', async () => {
    const { log, step } = recording();
    const context = await start({
      user: step('#{name}', { scope: 'request' }),
      cart: step("#{name + '-cart'}", { scope: 'request', properties: { peer: ref('user') } }),
    });
    const serve = (name) =>
      context.requestScope.run(
        async () => {
          const cart = context.getBean('cart');
          await new Promise(setImmediate);
          return [context.getBean('cart') === cart, context.getBean('user').label];
        },
        { name },
      );
    expect(await Promise.all([serve('ann'), serve('bob')])).to.deep.equal([
      [true, 'ann'],
      [true, 'bob'],
    ]);
    expect(closings(log)).to.deep.equal(['close ann-cart', 'close ann', 'close bob-cart', 'close bob']);
  });

  it("follows a node:http request through its body's events", async () => {
    const ended = gate();
    const supplier = (url) => ({ url, onBeanDestroy: ended.open });
    const context = await start({ visit: { supplier, args: ['#{request.url}'], scope: 'request' } });
    const server = createServer((request, response) =>
      context.requestScope.middleware(request, response, () => {
        request.resume().on('end', () => response.end(context.getBean('visit').url));
      }),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      const response = await fetch(`http://127.0.0.1:${server.address().port}/a`, {
        method: 'POST',
        body: 'x'.repeat(1e6),
      });
      expect(await response.text()).to.equal('/a');
      await ended.promise;
    } finally {
      server.close().closeAllConnections();
    }
  });

  it('ends a request whose client left before the middleware was reached', async () => {
    const { log, step } = recording();
    const context = await start({ user: step('user', { scope: 'request' }) });
    const server = createServer();
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      const client = get(`http://127.0.0.1:${server.address().port}`).on('error', () => {});
      const [request, response] = await once(server, 'request');
      client.destroy();
      await once(response, 'close');
      context.requestScope.middleware(request, response, () => context.getBean('user'));
      await new Promise(setImmediate);
      expect(closings(log)).to.deep.equal(['close user']);
    } finally {
      server.close();
    }
  });

  it('tells a singleton that holds a request bean what to do', async () => {
    const { step } = recording();
    const error = await failureOf(
      start({ user: step('user', { scope: 'request' }), app: step('app', { properties: { peer: ref('user') } }) }),
    );
    expect(error.diagnostics[0].hint).to.contain('scoped-proxy');
  });

  it('can be an object that is passed along', async () => {
    const { log, step } = recording();
    const context = await start({
      db: step('db'),
      user: step('user', { scope: 'request', properties: { peer: ref('db') } }),
    });
    const [first, second] = [context.openScope(), context.openScope()];
    expect(first.getBean('user')).to.equal(first.getBean('user')).and.not.equal(second.getBean('user'));
    expect(first.getBean('user').peer).to.equal(context.getBean('db'));
    await first[Symbol.asyncDispose]();
    expect(closings(log)).to.deep.equal(['close user']);
    expect((await failureOf(() => first.getBean('user'))).code).to.equal('scope-not-active');
  });
});

describe('session scope', () => {
  it('keeps beans for an id until the session is invalidated or the context closes', async () => {
    const { log, step } = recording();
    const context = await start({ db: step('db'), cart: step('#{sessionId}', { scope: 'session' }) });
    const cartOf = (id) => context.sessionScope.run(id, () => context.getBean('cart'));
    expect(await cartOf('ann'))
      .to.equal(await cartOf('ann'))
      .and.not.equal(await cartOf('bob'));
    await context.sessionScope.invalidate('bob');
    await context.close();
    expect(closings(log)).to.deep.equal(['close bob', 'close ann', 'close db']);
  });

  it('expires an idle session, but not one that is in use', async () => {
    const expired = gate();
    const supplier = () => ({ onBeanDestroy: expired.open });
    const context = await start({ cart: { supplier, scope: 'session' } }, { sessionTimeout: 1 });
    const keepAlive = setInterval(() => {}, 1000);
    await context.sessionScope.run('ann', async () => {
      const cart = context.getBean('cart');
      await new Promise((resolve) => setTimeout(resolve, 20));
      expect(context.getBean('cart')).to.equal(cart);
    });
    await expired.promise;
    clearInterval(keepAlive);
  });

  it('refuses a missing id, which everybody would share', async () => {
    expect((await failureOf((await start({})).sessionScope.run(undefined, () => {}))).code).to.equal(
      'invalid-argument',
    );
  });
});
