import { Validator } from '@seriousme/openapi-schema-validator';
import { expect } from 'chai';
import { loadContext, validate } from '../../lib/index.js';
import { explain } from '../../lib/tools/explain/explain.js';
import { describeApi } from '../../lib/tools/openapi/describe-api.js';
import { failureOf } from '../support/app.js';
import { serve, WEB, webProject } from '../support/web.js';

const FILES = {
  'shop.ts': `
    interface Page<T> { items: T[]; next: string | null }
    interface Book { title: string; sequel?: Book; kind: 'novel' | 'poem'; since: Date }
    export class Shop {
      constructor() { if (globalThis.forbidsShops) throw new Error('it was built'); }
      list(limit = 10): Page<Book> { return { items: [], next: null }; }
      find(id: number): Book | undefined { return undefined; }
      add(book: Book, apiKey: string): Book { return book; }
      remove(key: number): void {}
      merge(first: Book, second: Book) {}
      load(type: new () => object) {}
      raw(body) {}
    }`,
  'pets.ts': `
    import { GetMapping, RestController } from '${WEB}';
    @RestController() export class Pets {
      @GetMapping('/books/{isbn}') find() {}
    }`,
  'own.json': '{ "$defs": { "n": { "type": "number" } }, "items": { "$ref": "#/$defs/n" } }',
  'bad.json': '{ "typ": "object" }',
};
/** The routes start on line 3. */
const project = (routes, others = '') =>
  webProject(
    `<bean id="shop" class="./shop.ts#Shop"/><web:routes bean="shop">\n${routes}</web:routes>${others}`,
    FILES,
  );

async function findings(file, options) {
  return (await validate(file, { variables: {}, ...options })).map(
    ({ severity, code, line, message, hint }) => `${line} ${severity} ${code}: ${message}${hint ? ` (${hint})` : ''}`,
  );
}

describe('routes in the tools', () => {
  beforeEach(() => (globalThis.forbidsShops = true));
  afterEach(() => delete globalThis.forbidsShops);

  it('finds every faulty route at its line, with nothing built, and a start refuses the same', async () => {
    const file = project(`<web:route get="/a" method="lst"/>
      <web:route get="/b/{idd}" method="find"/>
      <web:route get="/c/{id}" method="find"/>
      <web:route get="/c/{key}" method="remove"/>
      <web:route get="/d/:id" method="find"/>
      <web:route post="/e" method="merge"/>
      <web:route get="/f" method="find"><web:param name="ib" in="query"/></web:route>
      <web:route get="/g/{type}" method="load"/>
      <web:route get="/h" method="list" status="20"/>`);
    const expected = [
      '3 error unknown-method: Shop has no method "lst" (did you mean "list"?)',
      '4 error unbound-path-variable: no parameter of find() takes {idd} of GET /b/{idd} (did you mean "id"?)',
      '6 error route-clash: GET /c/{key} takes the same requests as GET /c/{id}, which goes to shop.find() (change the verb or the path of one of them)',
      '7 error invalid-route: the path "/d/:id" has ":id" (write a variable as {id})',
      '8 error invalid-route: Shop.merge() has two parameters that would each take the body (state the source of one of them)',
      '9 error invalid-route: find() has no parameter "ib" (did you mean "id"?)',
      '10 error invalid-route: Shop.load() cannot take "type" from a request, since it is class',
      '11 error invalid-route: 20 is not the status of a response (write a number from 200 to 599)',
    ];
    expect(await findings(file)).to.have.members(expected);
    globalThis.forbidsShops = false;
    const { diagnostics } = await failureOf(loadContext(file));
    expect(diagnostics.map(({ line }) => line)).to.have.members(expected.map((each) => parseInt(each)));
  });

  it('finds a missing bean, a missing verb, a faulty schema and a view that nothing resolves', async () => {
    const brief = async (routes) => (await findings(project(routes))).map((each) => each.replace(/:.*/s, ''));
    expect(await brief('<web:route get="/a" bean="shoq" method="list"/>')).to.eql(['3 error missing-bean']);
    expect(await brief('<web:route method="list"/>')).to.eql(['3 error invalid-route']);
    expect(await brief('<web:route post="/a" method="raw" schema="bad.json"/>')).to.eql(['3 error invalid-route']);
    expect(await brief('<web:route get="/a" method="list" view="a"/>')).to.eql(['3 warning missing-view-resolver']);
  });

  it('checks controllers too, and tells where nothing turns them on', async () => {
    const [routes, pets] = ['<web:route get="/books/{id}" method="find"/>', '<bean id="pets" class="./pets.ts#Pets"/>'];
    const brief = async (others) => (await findings(project(routes, others))).map((each) => each.replace(/:.*/s, ''));
    expect(await brief(pets)).to.eql(['3 warning ignored-decorator']);
    expect(await brief(`${pets}<mvc:annotation-driven/>`)).to.have.members([
      '4 error route-clash',
      '4 warning unbound-path-variable',
    ]);
  });

  it("takes all of Spring's mvc namespace in a file for Java, and checks its references", async () => {
    const file = webProject(`
      <mvc:annotation-driven validator="checker" enable-matrix-variables="true">
        <mvc:path-matching suffix-pattern="false"/>
        <mvc:message-converters register-defaults="true"><bean class="com.acme.Json"/></mvc:message-converters>
        <mvc:async-support default-timeout="5" task-executor="pool"/>
      </mvc:annotation-driven>
      <mvc:default-servlet-handler/>
      <mvc:resources mapping="/**/*.js" location="/, classpath:/js/" order="1"><mvc:resource-chain resource-cache="true"/></mvc:resources>
      <mvc:view-resolvers><mvc:content-negotiation/><mvc:jsp prefix="/WEB-INF/"/></mvc:view-resolvers>
      <mvc:freemarker-configurer><mvc:template-loader-path location="/"/></mvc:freemarker-configurer>
      <mvc:view-controller path="/**/index"/>
      <bean class="com.acme.Views" p:manager-ref="mvcContentNegotiationManager"/>`);
    const errors = (await findings(file, { classes: false })).filter((each) => each.includes(' error '));
    expect(errors.map((each) => each.replace(/ \(.*/, ''))).to.have.members([
      '2 error missing-bean: no bean is named "checker"',
      '5 error missing-bean: no bean is named "pool"',
    ]);
  });

  it("shows a bean's routes", async () => {
    const explanation = await explain('shop', [project('<web:route get="/books/{id}" method="find"/>')]);
    expect(JSON.stringify(explanation)).to.contain('GET /books/{id} → find(path id)');
  });

  describe('the OpenAPI document', () => {
    const file = () =>
      project(
        `<web:route get="/books" method="list"/> <web:route get="/books/{id}" method="find"/>
        <web:route delete="/books/{key}" method="remove"/> <web:route put="/raw/*/**" method="raw" schema="own.json"/>
        <web:route post="/books" method="add" status="201"><web:param name="apiKey" in="header"/></web:route>`,
        '<web:server openapi-path="/openapi.json"/>',
      );
    const written = async () => JSON.parse((await describeApi([file()], {}, { variables: {} })).text);
    const json = (name) => ({ 'application/json': { schema: { $ref: `#/components/schemas/${name}` } } });

    it('fits the published schema, which a faulty one does not', async () => {
      const [validator, document] = [new Validator(), await written()];
      expect(await validator.validate(structuredClone(document))).to.eql({ valid: true });
      expect(validator.version).to.equal('3.1');
      document.paths['/books'].get.parameters[0].in = 'body';
      expect((await validator.validate(document)).valid).to.equal(false);
    });

    it('has the parameters, bodies and answers that the types state', async () => {
      const { paths, components } = await written();
      expect(paths).to.have.keys('/books', '/books/{id}', '/raw/{wildcard1}/{wildcard2}');
      expect(paths['/books'].get.parameters).to.eql([
        { name: 'limit', in: 'query', required: false, schema: { type: 'number' } },
      ]);
      expect(paths['/books'].get.responses[200].content).to.eql(json('Page_Book'));
      expect(paths['/books'].post.requestBody).to.eql({ required: true, content: json('Book') });
      expect(paths['/books'].post.parameters[0]).to.include({ name: 'api-key', in: 'header' });
      expect(paths['/books/{id}'].delete.parameters[0].name).to.equal('id');
      expect(paths['/books/{id}'].delete.responses[204]).to.eql({ description: 'No Content' });
      expect(components.schemas.Page_Book.properties.next).to.eql({ type: ['string', 'null'] });
      expect(components.schemas.Book).to.eql({
        type: 'object',
        properties: {
          title: { type: 'string' },
          sequel: { $ref: '#/components/schemas/Book' },
          kind: { enum: ['novel', 'poem'] },
          since: { type: 'string', format: 'date-time' },
        },
        required: ['title', 'kind', 'since'],
      });
    });

    it('is the same when the server serves it', async () => {
      globalThis.forbidsShops = false;
      const app = await serve(file());
      const { body } = await app.ask('GET /openapi.json').finally(app.close);
      expect(body).to.eql(await written());
    });
  });
});
