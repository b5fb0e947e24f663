import { expect } from 'chai';
import Fastify from 'fastify';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:https';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { loadContext } from '../../lib/index.js';
import { failureOf } from '../support/app.js';
import { serve, webProject } from '../support/web.js';

const FILES = {
  'app.js': `
    export class App {
      isHealthy = true;
      isLive = true;
      checks = 0;
      gate = Promise.resolve();
      hello() { return 'hello'; }
      async slow() { this.onSlow?.(); await this.gate; return 'done'; }
      async checkHealth() { this.checks++; await this.gate; if (!this.isHealthy) throw new Error('no database'); }
      checkLiveness() { return this.isLive; }
    }
    export class Visit {
      count = 0;
      constructor(url) { this.url = url; }
      show() { return this.url + ' ' + ++this.count; }
    }
    export class Stamp {
      register(fastify, { mark }) {
        fastify.addHook('onSend', async (request, reply) => void reply.header('x-mark', mark));
        fastify.addHook('onClose', async () => void (this.isClosed = true));
      }
    }`,
};
const ROUTES = `
  <bean id="app" class="./app.js#App"/>
  <web:routes bean="app"><web:route get="/hello" method="hello"/><web:route get="/slow" method="slow"/></web:routes>`;

const project = (server = '<web:server/>', files = {}) => webProject(server + ROUTES, { ...FILES, ...files });

describe('the web server', () => {
  let app;
  afterEach(() => app?.close());

  const healthOf = async (path) => {
    const { status, body } = await app.ask(`GET /actuator/health${path}`);
    return `${status} ${body.status}`;
  };
  function closeGate() {
    let open;
    app.context.getBean('app').gate = new Promise((resolve) => (open = resolve));
    return open;
  }

  it('listens on loopback, says so, and takes its settings from the files of a configurer too', async () => {
    const server = '<web:server/><context:property-placeholder location="site.properties"/>';
    app = await serve(project(server, { 'site.properties': 'server.servlet.context-path=/shop' }));
    expect(app.url).to.match(/^http:\/\/127\.0\.0\.1:\d+$/);
    expect(app.records.map(({ message }) => message)).to.deep.equal([`listening on ${app.url}`]);
    expect((await app.ask('GET /shop/hello')).body).to.equal('hello');
    expect((await app.ask('GET /hello')).status).to.equal(404);
  });

  it('is declared alike in YAML, in JSON and as a bean', async () => {
    const [beans, web] = [
      { app: { class: './app.js#App' } },
      { bean: 'app', routes: [{ get: '/hi', method: 'hello' }] },
    ];
    const files = {
      'a.yaml':
        "server: {}\nbeans: { app: { class: './app.js#App' } }\nweb:\n  routes: [{ get: /hi, bean: app, method: hello }]",
      'b.json': JSON.stringify({ beans: { ...beans, server: { class: 'beanwire.web.WebServer' } }, web }),
    };
    for (const name of Object.keys(files)) {
      app = await serve(join(project('', files), '..', name));
      expect((await app.ask('GET /hi')).body).to.equal('hello');
      await app.close();
    }
  });

  it('refuses a setting that it cannot use, and never falls back from TLS to plain text', async () => {
    const faults = {
      'server.port': ['70000', 'server.port cannot be "70000"'],
      'server.body-limit': ['5s', 'server.body-limit cannot be "5s"'],
      'server.ssl.key-store': ['keys.jks', 'TLS needs a certificate and its key as PEM'],
    };
    for (const [key, [value, message]] of Object.entries(faults)) {
      const { diagnostics } = await failureOf(serve(project(), { properties: { [key]: value } }));
      expect(diagnostics[0].line).to.equal(2);
      expect(diagnostics[0].message).to.contain(message);
    }
  });

  it('names the command that installs a missing package', async () => {
    const { message } = await failureOf(
      serve(project('<web:server><web:plugin package="@acme/absent"/></web:server>')),
    );
    expect(message).to.contain('run: npm install @acme/absent');
  });

  it('speaks TLS, and asks for the certificate of a client where it is told to', async () => {
    const file = project(
      '<web:server certificate="c.pem" private-key="k.pem" client-auth="need" trust-certificate="c.pem"/>',
    );
    const request =
      'req -x509 -newkey rsa:2048 -nodes -keyout k.pem -out c.pem -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', request.split(' '), { cwd: dirname(file), stdio: 'pipe' });
    const [cert, key] = ['c.pem', 'k.pem'].map((name) => readFileSync(join(dirname(file), name)));
    app = await serve(file);
    const ask = (options) =>
      once(get(`${app.url}/hello`, { ca: cert, agent: false, ...options }), 'response').then(([response]) =>
        text(response),
      );
    expect(await ask({ cert, key })).to.equal('hello');
    expect(await ask({}).catch(() => 'refused')).to.equal('refused');
  });

  it('limits the time that a request and its answer may take', async () => {
    app = await serve(project('<web:server request-timeout="300ms" handler-timeout="100ms"/>'));
    const open = closeGate();
    expect((await app.ask('GET /slow')).body).to.include({ status: 503 });
    open();
    const socket = connect(new URL(app.url).port, '127.0.0.1');
    socket.write('GET /hello HTTP/1.1\r\n');
    expect(await text(socket)).to.match(/^HTTP\/1.1 408/);
  });

  it('gives each request its own beans, and runs plug-ins', async () => {
    app = await serve(
      project(`
        <web:server><web:plugin ref="stamp" options="marks"/></web:server>
        <bean id="stamp" class="./app.js#Stamp"/> <util:properties id="marks"><prop key="mark">m</prop></util:properties>
        <bean id="visit" class="./app.js#Visit" scope="request" c:url="#{request.url}"/>
        <web:routes><web:route get="/visit" bean="visit" method="show"/></web:routes>`),
    );
    const answers = await Promise.all([app.ask('GET /visit?a'), app.ask('GET /visit?b')]);
    expect(answers.map(({ body, headers }) => `${body} ${headers['x-mark']}`)).to.eql(['/visit?a 1 m', '/visit?b 1 m']);
    const stamp = app.context.getBean('stamp');
    await app.close();
    expect(stamp.isClosed).to.equal(true);
  });

  it("mounts the routes on a Fastify of the user's, whose own errors stay as they are", async () => {
    app = await loadContext(project(''));
    const fastify = Fastify();
    fastify.get('/own', () => Promise.reject(new Error('mine')));
    await fastify.register(app.getBean('webDispatcher').plugin, { prefix: '/api' });
    expect((await fastify.inject('/api/hello')).body).to.equal('hello');
    expect((await fastify.inject('/own')).json().message).to.equal('mine');
  });

  it('can be stopped and started again', async () => {
    app = await serve(project());
    await app.context.stop();
    expect(await app.ask('GET /hello').catch(() => 'refused')).to.equal('refused');
    await app.context.start();
    expect(await (await fetch(`${app.context.getBean('server').url}/hello`)).text()).to.equal('hello');
  });

  it('answers the probes by the checks of its beans, and logs a failure once', async () => {
    app = await serve(project());
    const all = () => Promise.all(['', '/liveness', '/readiness'].map(healthOf));
    expect(await all()).to.eql(['200 UP', '200 UP', '200 UP']);
    app.context.getBean('app').isHealthy = false;
    expect(await all()).to.eql(['503 DOWN', '200 UP', '503 DOWN']);
    Object.assign(app.context.getBean('app'), { isHealthy: true, isLive: false });
    expect(await all()).to.eql(['503 DOWN', '503 DOWN', '200 UP']);
    expect(app.records.filter(({ message }) => message.includes('no database'))).to.have.length(1);
  });

  it('counts a check that hangs as failed, and does not start it twice', async () => {
    app = await serve(project());
    closeGate();
    expect(await Promise.all(['/readiness', '/readiness'].map(healthOf))).to.eql(['503 DOWN', '503 DOWN']);
    expect(app.context.getBean('app').checks).to.equal(1);
  });

  it('is not ready while a data source of the parent context is down', async () => {
    const parent = await loadContext(
      webProject(
        '<bean id="db" class="org.springframework.jdbc.datasource.DriverManagerDataSource" p:url="jdbc:sqlite::memory:"/>',
      ),
    );
    app = await serve(project(), { parent });
    expect(await healthOf('/readiness')).to.equal('200 UP');
    await parent.getBean('db').close();
    expect(await healthOf('/readiness')).to.equal('503 DOWN');
    await parent.close();
  });

  it('turns unready first, serves on for the delay, and then drains', async () => {
    app = await serve(project('<web:server shutdown-delay="1500ms"/>'));
    const server = app.context.getBean('server');
    const open = closeGate();
    const hasArrived = new Promise((resolve) => (app.context.getBean('app').onSlow = resolve));
    const slow = app.ask('GET /slow');
    await hasArrived;
    const closed = app.close();
    const [readiness, liveness, hello] = await Promise.all([
      healthOf('/readiness'),
      healthOf('/liveness'),
      app.ask('GET /hello'),
    ]);
    expect([readiness, liveness, hello.body]).to.eql(['503 OUT_OF_SERVICE', '200 UP', 'hello']);
    while (server.isRunning()) await new Promise((resolve) => setTimeout(resolve, 20));
    open();
    expect((await slow).body).to.equal('done');
    await closed;
  });
});
