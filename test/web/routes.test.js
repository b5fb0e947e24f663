import { expect } from 'chai';
import { serve, WEB, webProject } from '../support/web.js';

const FILES = {
  'model.ts': `
    export class Pet {
      private secret = 'kept';
      private nick = '';
      born = new Date(0);
      constructor(readonly name: string) {}
      setNick(nick: string) { this.nick = nick.toUpperCase(); }
      describe() { return [this.name, this.nick, this.secret, this.born.getUTCFullYear()].join(); }
    }`,
  'shop.ts': `
    import { ResponseEntity, ResponseStatusException } from '${WEB}';
    import type { Pet } from './model.js';
    export enum Format { Paper = 'paper', Audio = 'audio' }
    interface Line { isbn: string; amount: number; format?: Format }
    interface Order { customer: string; note: string | null; lines: Line[]; due?: Date; tags?: Set<string>; extra?: Record<string, number> }
    interface Tree { children: Tree[] }
    interface Search { text: string; page?: number }
    class SoldOut extends RangeError {}
    class Account { private password = 'hunter2'; name = 'Ann'; }

    export class Shop {
      find(id: number, lang = 'en') { return id === 7 ? { id, lang } : undefined; }
      newest() { return 'newest'; }
      list(ids: number[], since: Date, inStock?: boolean, format?: Format) { return { ids, year: since.getUTCFullYear(), inStock, format }; }
      search(search: Search) { return search; }
      whoami(userAgent: string, size: number) { return { userAgent, size }; }
      async order(order: Order) { return { ...order, due: order.due?.getUTCFullYear(), tags: order.tags?.size }; }
      rename(id: number, title: string) { return { id, title }; }
      adopt(pet: Pet) { return pet.describe(); }
      plant(tree: Tree) { return true; }
      anything(body) { return body; }
      remove(id: number): void {}
      file(path: string) { return path; }
      moved() { return ResponseEntity.created('/books/8', { id: 8n, big: 2n ** 60n, tags: new Set(['a']), by: new Map([['k', new Account()]]) }); }
      fail(kind: string) {
        if (kind === 'sold') throw new SoldOut('none left');
        if (kind === 'named') throw Object.assign(new Error('INSERT INTO books'), { name: 'DuplicateKeyException' });
        if (kind === 'teapot') throw new ResponseStatusException(418, 'no coffee');
        throw Object.assign(new Error('password=hunter2 was refused'), { statusCode: 401 });
      }
    }`,
  'isbn.json': JSON.stringify({
    type: 'object',
    additionalProperties: false,
    properties: { isbn: { type: 'string', pattern: '^\\d{13}$' }, mail: { format: 'email' } },
  }),
};

const BEANS = `
  <web:server body-limit="200KB"/>
  <bean id="shop" class="./shop.ts#Shop"/>
  <web:routes bean="shop">
    <web:route get="/books/{id}" method="find"/>
    <web:route get="/books/newest" method="newest"/>
    <web:route get="/books" method="list"/>
    <web:route put="/books/{id}" method="rename"/>
    <web:route delete="/books/{id:(\\d)+}" method="remove"/>
    <web:route get="/search" method="search"/>
    <web:route get="/whoami" method="whoami">
      <web:param name="userAgent" in="header"/>
      <web:param name="size" in="query" key="page-size" default="20"/>
    </web:route>
    <web:route post="/orders" method="order" status="201"/>
    <web:route post="/pets" method="adopt"/>
    <web:route post="/trees" method="plant"/>
    <web:route post="/anything" method="anything"/>
    <web:route post="/checked" method="anything" schema="isbn.json"/>
    <web:route post="/moved" method="moved"/>
    <web:route get="/files/{*path}" method="file"/>
    <web:route get="/fail/{kind}" method="fail"/>
    <web:error class="RangeError" status="409"/>
    <web:error class="DuplicateKeyException" status="422" detail="it exists"/>
  </web:routes>`;

const ORDER = { customer: 'Ann', note: null, lines: [{ isbn: '1', amount: 2 }] };

describe('declared routes', function () {
  this.timeout(60_000);
  let app;
  before(async () => (app = await serve(webProject(BEANS, FILES))));
  after(() => app?.close());

  const bodyOf = async (...args) => (await app.ask(...args)).body;
  async function faultOf(...args) {
    const { status, headers, body } = await app.ask(...args);
    expect([status, headers['content-type']]).to.deep.equal([400, 'application/problem+json; charset=utf-8']);
    return `${body.errors[0].in} ${body.errors[0].field}: ${body.errors[0].message}`;
  }

  it('binds the path and the query by name, and converts by type', async () => {
    expect(await bodyOf('GET /books/7')).to.deep.equal({ id: 7, lang: 'en' });
    expect(await bodyOf('GET /books/7?lang=de')).to.deep.equal({ id: 7, lang: 'de' });
    expect(await bodyOf('GET /books/newest')).to.equal('newest');
    expect(await bodyOf('GET /files/a/b%20c')).to.equal('a/b c');
    const listed = { ids: [1, 2], year: 2030, inStock: true, format: 'audio' };
    for (const ids of ['ids=1,2', 'ids=1&ids=2'])
      expect(await bodyOf(`GET /books?${ids}&since=2030-01-31&inStock=true&format=audio`)).to.deep.equal(listed);
    expect(await bodyOf('GET /search?text=a&page=2&admin=1')).to.deep.equal({ text: 'a', page: 2 });
  });

  it('takes headers, other keys and defaults where they are stated', async () => {
    const headers = { 'user-agent': 'test' };
    expect(await bodyOf('GET /whoami', undefined, headers)).to.deep.equal({ userAgent: 'test', size: 20 });
    expect((await bodyOf('GET /whoami?page-size=5')).size).to.equal(5);
  });

  it('takes a simple parameter from a field of the body or of a form', async () => {
    for (const body of [{ title: 'Emma' }, new URLSearchParams({ title: 'Emma' })])
      expect(await bodyOf('PUT /books/3', body)).to.deep.equal({ id: 3, title: 'Emma' });
    expect(await faultOf('PUT /books/3', { title: 5 })).to.equal('body title: must be string');
  });

  it('names the parameter that is missing or wrong', async () => {
    expect(await bodyOf('GET /books/x')).to.deep.equal({
      type: 'about:blank',
      title: 'Bad Request',
      status: 400,
      detail: 'the path variable "id" must be number',
      instance: '/books/x',
      errors: [{ in: 'path', field: 'id', message: 'must be number' }],
    });
    expect(await faultOf('GET /books/NaN')).to.equal('path id: must be number');
    expect(await faultOf('GET /books?ids=1')).to.equal('query since: is missing');
    expect(await faultOf('GET /books?ids=1&since=2030-02-30')).to.equal('query since: must be Date');
    expect(await faultOf('GET /books/7?lang=a&lang=b')).to.equal('query lang: is given more than once');
    expect(await faultOf('GET /search')).to.equal('query text: is missing');
  });

  it('gives a method the body as its type describes it, and nothing more', async () => {
    const { status, body } = await app.ask('POST /orders', {
      ...ORDER,
      due: '2031-05-01',
      tags: ['a', 'a'],
      paid: true,
    });
    expect([status, body]).to.deep.equal([201, { ...ORDER, due: 2031, tags: 1 }]);
    expect(await bodyOf('POST /pets', { name: 'Rex', nick: 'r', secret: 'set', born: '2020-01-01' })).to.equal(
      'Rex,R,kept,2020',
    );
  });

  it('names the field of a body that does not fit its type', async () => {
    const wrong = (changes) => faultOf('POST /orders', { ...ORDER, ...changes });
    expect(await wrong({ customer: undefined })).to.equal('body customer: is missing');
    expect(await wrong({ customer: null })).to.equal('body customer: must be string');
    expect(await wrong({ lines: [{ isbn: '1', amount: '2' }] })).to.equal('body lines[0].amount: must be number');
    expect(await wrong({ lines: [{ isbn: '1', amount: 2, format: 'x' }] })).to.equal(
      'body lines[0].format: must be one of paper, audio',
    );
    expect(await wrong({ due: 'soon' })).to.equal('body due: must be Date');
    expect(await wrong({ extra: { a: 'b' } })).to.equal('body extra.a: must be number');
    expect(await faultOf('POST /orders')).to.equal('body : is missing');
  });

  it('checks a body against a given schema', async () => {
    expect(await bodyOf('POST /checked', { isbn: '9780141439587' })).to.deep.equal({ isbn: '9780141439587' });
    expect(await faultOf('POST /checked', { isbn: '1' })).to.match(/^body isbn: must match pattern/);
    expect(await faultOf('POST /checked', { mail: 'x' })).to.equal('body mail: must match format "email"');
    expect(await faultOf('POST /checked', { other: 1 })).to.equal('body other: is not allowed');
  });

  it('refuses a body that is broken, too large, too deep or a form', async () => {
    const statusOf = async (...args) => (await bodyOf(...args)).status;
    expect(await statusOf('POST /orders', '{')).to.equal(400);
    expect(await statusOf('POST /anything', ['x'.repeat(210_000)])).to.equal(413);
    expect(await statusOf('POST /anything', new URLSearchParams({ a: 'b' }))).to.equal(415);
    expect(await statusOf('GET /books/%E0')).to.equal(400);
    const deep = '{"children":['.repeat(12_000) + ']}'.repeat(12_000);
    expect(await faultOf('POST /trees', deep)).to.equal('body : is nested too deeply');
  });

  it('lets no key of a request reach a prototype', async () => {
    for (const body of ['{"__proto__":{"polluted":1}}', '{"a":{"constructor":{"prototype":{"polluted":1}}}}'])
      expect((await app.ask('POST /anything', body)).status).to.equal(400);
    const query = 'text=a&__proto__.polluted=1&__proto__[polluted]=1&constructor.prototype.polluted=1&__proto__=1';
    expect(await bodyOf(`GET /search?${query}`)).to.deep.equal({ text: 'a' });
    expect(await bodyOf('POST /pets', { name: 'Rex', describe: 1, constructor: 1 })).to.equal('Rex,,kept,1970');
    expect({}).not.to.have.property('polluted');
  });

  it('answers nothing with 404 or 204, and a wrong verb with 405', async () => {
    const lines = ['GET /books/8', 'GET /books/', 'DELETE /books/8', 'HEAD /books/7', 'GET /nowhere', 'GET /orders'];
    const answers = await Promise.all(lines.map((line) => app.ask(line)));
    expect(answers.map(({ status }) => status)).to.deep.equal([404, 404, 204, 200, 404, 405]);
    expect(answers.at(-1).headers.allow).to.equal('POST');
  });

  it('writes sets, maps and bigints, and leaves private fields out', async () => {
    const { status, headers, body } = await app.ask('POST /moved');
    expect([status, headers.location]).to.deep.equal([201, '/books/8']);
    expect(body).to.deep.equal({ id: 8, big: '1152921504606846976', tags: ['a'], by: { k: { name: 'Ann' } } });
  });

  it('maps errors to statuses by their classes and names', async () => {
    expect(await bodyOf('GET /fail/sold')).to.include({ status: 409, detail: 'none left' });
    expect(await bodyOf('GET /fail/named')).to.include({ status: 422, detail: 'it exists' });
    expect(await bodyOf('GET /fail/teapot')).to.include({ status: 418, detail: 'no coffee' });
  });

  it('tells the log of any other error, and the client nothing', async () => {
    const problem = { type: 'about:blank', title: 'Internal Server Error', status: 500, instance: '/fail/other' };
    expect(await bodyOf('GET /fail/other?token=abc')).to.deep.equal(problem);
    expect(app.records.at(-1)).to.include({ level: 'error', code: 'request-failed', bean: 'shop', line: 22 });
  });
});
