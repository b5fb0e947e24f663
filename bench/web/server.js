// One contender's server. Each calls the same object, and tells its parent its URL and its processor time.
import { fileURLToPath } from 'node:url';
import { loadContext } from '../../dist/index.js';

const BOOK = {
  type: 'object',
  required: ['isbn', 'title', 'year', 'tags'],
  properties: {
    isbn: { type: 'string' },
    title: { type: 'string' },
    year: { type: 'number' },
    tags: { type: 'array', items: { type: 'string' } },
  },
};

const besideThis = (name) => fileURLToPath(new URL(name, import.meta.url));

async function loadLibrary() {
  const { tsImport } = await import('tsx/esm/api');
  return new (await tsImport('./library.ts', import.meta.url)).Library();
}

const CONTENDERS = {
  async beanwire() {
    const context = await loadContext(besideThis('beans.yaml'), { logger: () => {} });
    return context.getBean('server').url;
  },

  async fastify() {
    const library = await loadLibrary();
    const fastify = (await import('fastify')).default();
    const params = { type: 'object', properties: { id: { type: 'number' } } };
    const querystring = { type: 'object', properties: { lang: { type: 'string' } } };
    fastify.get('/books/:id', { schema: { params, querystring } }, (request) =>
      library.find(request.params.id, request.query.lang),
    );
    fastify.post(
      '/books',
      { schema: { body: BOOK } },
      (request, reply) => (reply.code(201), library.add(request.body)),
    );
    return fastify.listen({ host: '127.0.0.1', port: 0 });
  },

  /** It does not check the body, which is in its favour. */
  async nestjs() {
    const library = await loadLibrary();
    await import('reflect-metadata');
    const { Body, Controller, Get, Module, Param, ParseIntPipe, Post, Query } = await import('@nestjs/common');
    const { NestFactory } = await import('@nestjs/core');
    const { FastifyAdapter } = await import('@nestjs/platform-fastify');
    class Books {
      find(id, lang) {
        return library.find(id, lang);
      }
      add(book) {
        return library.add(book);
      }
    }
    class Application {}
    function decorate(method, mapping, ...parameters) {
      parameters.forEach((parameter, index) => parameter(Books.prototype, method, index));
      mapping(Books.prototype, method, Object.getOwnPropertyDescriptor(Books.prototype, method));
    }
    decorate('find', Get(':id'), Param('id', ParseIntPipe), Query('lang'));
    decorate('add', Post(), Body());
    Controller('books')(Books);
    Module({ controllers: [Books] })(Application);
    const application = await NestFactory.create(Application, new FastifyAdapter(), { logger: false });
    await application.listen(0, '127.0.0.1');
    return application.getUrl();
  },
};

process.send(await CONTENDERS[process.argv[2]]());
process.on('message', () => {
  const { user, system } = process.cpuUsage();
  process.send(user + system);
});
process.on('disconnect', () => process.exit());
