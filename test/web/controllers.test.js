import { expect } from 'chai';
import { request } from 'node:http';
import { dirname, join } from 'node:path';
import { failureOf } from '../support/app.js';
import { serve, WEB, webProject } from '../support/web.js';

const FILES = {
  'public/site.css': 'body {}',
  'public/.env': 'secret',
  'public/admin/plan.txt': 'plan',
  'webapp/img/a.svg': '<svg/>',
  'webapp/img/WEB-INF/web.xml': 'secret',
  'src/clinic.ts': `
    import { Controller, ExceptionHandler, GetMapping, ModelAndView, PathVariable, PostMapping, RequestBody, RequestHeader,
      RequestMapping, RequestParam, ResponseBody, ResponseEntity, ResponseStatus, RestController, RestControllerAdvice,
      type Model } from '${WEB}';

    export class Vet {
      private specialties = new Set(['surgery']);
      private password = 'hunter2';
      constructor(private name: string) {}
      getName() { return this.name; }
      getSpecialties() { return this.specialties; }
      isNew() { return false; }
    }
    export class Owner {
      private name = '';
      private age = 0;
      setName(name: string) { this.name = name; }
      setAge(age: number) { this.age = age; }
      toString() { return this.name + (this.age + 1); }
    }
    @ResponseStatus(410, 'it is gone') class Gone extends Error {}
    class Closed extends RangeError {}

    @RestController() @RequestMapping('/api')
    export class Api {
      @GetMapping('/owners/{ownerId}', { bind: { id: PathVariable('ownerId'), size: RequestParam({ name: 's', defaultValue: '5' }), key: RequestHeader('X-Key') } })
      owner(id: number, size: number, key?: string) { return { id, size, key }; }
      @PostMapping({ path: '/notes', consumes: 'application/json', bind: { text: RequestBody() } }) @ResponseStatus(201)
      note(text: string) { return { text }; }
      @RequestMapping('/any') any() { return 'any'; }
      @PostMapping('/any') post() { return 'post'; }
      @GetMapping('/any', { params: 'mode=fast' }) fast() { return 'fast'; }
      @GetMapping('/legacy/{n}') legacy(count: number) { return count + 1; }
      @GetMapping('/fail/{kind}') fail(kind: string) { throw { gone: new Gone(), closed: new Closed(), range: new RangeError('r') }[kind] ?? new TypeError('t'); }
      @ExceptionHandler(RangeError) @ResponseStatus(400) range(error: Error) { return { range: error.message }; }
      @ExceptionHandler() closed(error: Closed) { return new ResponseEntity('closed', 503); }
    }
    // As experimentalDecorators applies one that stands on a parameter.
    PathVariable('n')(Api.prototype, 'legacy', 0);

    @RestControllerAdvice()
    export class Errors {
      @ExceptionHandler(TypeError, RangeError) @ResponseStatus(422) any(error: Error) { return { advice: error.name }; }
    }

    @Controller()
    export class Pages {
      @GetMapping('/vets') vets(model: Model) { model.addAttribute('count', 1); return 'vets/list'; }
      @GetMapping({ path: ['/vets', '/vets.json'], produces: 'application/json' }) @ResponseBody()
      json() { return { vetList: [new Vet('Carter')] }; }
      @GetMapping('/about') about() {}
      @GetMapping('/jsp') jsp() { return 'missing'; }
      @GetMapping('/admin/{page}') admin(page: string) { return new ModelAndView('admin', { page }); }
      @PostMapping('/owners/{id}') save(id: string, owner: Owner) { return 'redirect:/owners/{id}?as=' + owner; }
    }`,
  'parts.js': `
    export class Views {
      resolveViewName = (name) => (name === 'missing' ? undefined : (model) => name + ' ' + JSON.stringify(model));
    }
    export class Guard {
      preHandle(request, reply) { return request.headers.authorization === 'yes' || (reply.code(401), false); }
    }
    export class Journal {
      lines = [];
      async preHandle(request, reply, { path }) { this.lines.push('pre ' + path); }
      postHandle(request, reply, handler, view) { this.lines.push('post ' + view?.viewName); }
      afterCompletion(request, reply, handler, error) { this.lines.push('after ' + reply.statusCode + ' ' + error?.name); }
    }`,
};

const BEANS = `
  <web:server/>
  <bean class="./src/clinic.ts#Api"/> <bean class="./src/clinic.ts#Errors"/> <bean class="./src/clinic.ts#Pages"/>
  <bean id="journal" class="./parts.js#Journal"/>
  <mvc:annotation-driven/>
  <mvc:view-resolvers><mvc:bean-name/><bean class="./parts.js#Views"/></mvc:view-resolvers>
  <mvc:view-controller path="/" view-name="welcome"/>
  <mvc:redirect-view-controller path="/old" redirect-url="/vets" keep-query-params="true" status-code="308"/>
  <mvc:status-controller path="/ping" status-code="202"/>
  <mvc:resources mapping="/static/**" location="public/" cache-period="60"/>
  <mvc:resources mapping="/img/**" location="/img/"><mvc:cache-control max-age="5" cache-public="true"/></mvc:resources>
  <mvc:cors><mvc:mapping path="/api/**" allowed-origins="https://a.example" allowed-methods="GET, PUT"/></mvc:cors>
  <mvc:interceptors>
    <ref bean="journal"/>
    <mvc:interceptor>
      <mvc:mapping path="/admin/*"/> <mvc:mapping path="/static/admin/**"/> <mvc:exclude-mapping path="/admin/login"/>
      <bean class="./parts.js#Guard"/>
    </mvc:interceptor>
  </mvc:interceptors>`;

describe('controllers and the mvc namespace', function () {
  this.timeout(60_000);
  let app;
  before(async () => {
    const file = webProject(BEANS, FILES);
    app = await serve(file, { properties: { 'server.document-root': join(dirname(file), 'webapp') } });
  });
  after(() => app?.close());

  const answerTo = async (...args) => {
    const { status, body } = await app.ask(...args);
    return [status, body];
  };
  /** `fetch` would tidy the path up before sending it. */
  const statusOfRaw = (path) =>
    new Promise((resolve, reject) =>
      request(app.url, { path }, (response) => resolve(response.resume().statusCode))
        .on('error', reject)
        .end(),
    );

  it('binds parameters as the mapping or their own decorators say', async () => {
    expect(await answerTo('GET /api/owners/3', undefined, { 'x-key': 'k' })).to.eql([
      200,
      { id: 3, size: 5, key: 'k' },
    ]);
    expect(await answerTo('POST /api/notes', '"hello"')).to.eql([201, { text: 'hello' }]);
    expect(await answerTo('GET /api/legacy/1')).to.eql([200, 2]);
  });

  it('chooses among the methods of a path by verb, parameters and media types', async () => {
    const lines = ['PUT /api/any', 'POST /api/any', 'GET /api/any?mode=fast', 'GET /api/any?mode=slow'];
    expect(await Promise.all(lines.map(async (line) => (await app.ask(line)).body))).to.eql([
      'any',
      'post',
      'fast',
      'any',
    ]);
    expect(await answerTo('GET /vets', undefined, { accept: 'text/html,*/*;q=0.8' })).to.eql([
      200,
      'vets/list {"count":1}',
    ]);
    expect((await app.ask('GET /vets', undefined, { accept: 'application/json' })).body).to.have.key('vetList');
    expect((await app.ask('GET /vets.json', undefined, { accept: 'text/html' })).status).to.equal(406);
    expect((await app.ask('POST /api/notes', 'a', { 'content-type': 'text/plain' })).status).to.equal(415);
  });

  it('writes an object by its getters, and not by its private fields', async () => {
    const vet = { name: 'Carter', specialties: ['surgery'], new: false };
    expect(await answerTo('GET /vets.json')).to.eql([200, { vetList: [vet] }]);
  });

  it("gives an error to the nearest handler of its controller, then to advice, then to its class's status", async () => {
    expect(await answerTo('GET /api/fail/closed')).to.eql([503, 'closed']);
    expect(await answerTo('GET /api/fail/range')).to.eql([400, { range: 'r' }]);
    expect(await answerTo('GET /api/fail/type')).to.eql([422, { advice: 'TypeError' }]);
    expect((await app.ask('GET /api/fail/gone')).body).to.include({ status: 410, detail: 'it is gone' });
  });

  it('gives the name of a view to the resolvers', async () => {
    expect(await answerTo('GET /')).to.eql([200, 'welcome {}']);
    expect(await answerTo('GET /about')).to.eql([200, 'about {}']);
    expect((await app.ask('GET /')).headers['content-type']).to.equal('text/html; charset=utf-8');
    expect((await app.ask('GET /jsp')).status).to.equal(500);
    expect(app.records.at(-1).error.message).to.contain('"missing"; JSP is out of scope');
  });

  it('fills an object from a form, and redirects', async () => {
    const saved = await app.ask('POST /owners/a%2Fb', new URLSearchParams({ name: 'Zoë', age: '40' }));
    expect([saved.status, saved.headers.location]).to.eql([302, '/owners/a%2Fb?as=Zo%C3%AB41']);
    const old = await app.ask('GET /old?page=2');
    expect([old.status, old.headers.location]).to.eql([308, '/vets?page=2']);
    expect(await answerTo('POST /ping')).to.eql([202, '']);
  });

  it('runs interceptors around a route, and after its failure', async () => {
    const { lines } = app.context.getBean('journal');
    lines.length = 0;
    await app.ask('GET /about');
    await app.ask('GET /api/fail/range');
    expect(lines).to.eql([
      'pre /about',
      'post about',
      'after 200 undefined',
      'pre /api/fail/{kind}',
      'after 400 RangeError',
    ]);
  });

  it('guards a path however it is spelt', async () => {
    for (const path of [
      '/admin/users',
      '/%61dmin/users',
      '/admin/a%2Fb',
      '/static/admin/plan.txt',
      '/static/admin%2Fplan.txt',
    ])
      expect(await statusOfRaw(path), path).to.equal(401);
    expect(await statusOfRaw('/admin/login')).to.equal(200);
    expect(await answerTo('GET /admin/users', undefined, { authorization: 'yes' })).to.eql([
      200,
      'admin {"page":"users"}',
    ]);
  });

  it('serves the files of a folder, and no others', async () => {
    const { body, headers } = await app.ask('GET /static/site.css');
    expect([body, headers['cache-control'], headers['content-type']]).to.eql([
      'body {}',
      'max-age=60',
      'text/css; charset=utf-8',
    ]);
    expect((await app.ask('GET /img/a.svg')).headers['cache-control']).to.equal('max-age=5, public');
    const paths = ['../beans.xml', '..%2Fbeans.xml', '.env', 'x/../admin/plan.txt', 'none.css', ''].map(
      (each) => `/static/${each}`,
    );
    for (const path of [...paths, '/img/WEB-INF/web.xml']) expect(await statusOfRaw(path), path).to.equal(404);
  });

  it('lets only the listed sites call the listed paths', async () => {
    const allowed = async (line, origin) =>
      (await app.ask(line, undefined, { origin, 'access-control-request-method': 'PUT' })).headers;
    expect(await allowed('OPTIONS /api/any', 'https://a.example')).to.include({
      'access-control-allow-origin': 'https://a.example',
      'access-control-allow-methods': 'GET, PUT',
    });
    expect(await allowed('GET /api/any', 'https://b.example')).not.to.have.property('access-control-allow-origin');
    expect(await allowed('GET /vets', 'https://a.example')).not.to.have.property('access-control-allow-origin');
  });

  it('stops the start at a part that cannot run, and says that JSP is out of scope', async () => {
    const { diagnostics } = await failureOf(serve(webProject('<mvc:view-resolvers>\n<mvc:jsp/></mvc:view-resolvers>')));
    expect(diagnostics).to.have.length(1);
    expect(diagnostics[0]).to.include({ code: 'unhandled-element', line: 3 });
    expect(diagnostics[0].hint).to.match(/^JSP .* out of scope/);
  });
});
