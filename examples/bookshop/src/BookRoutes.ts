import type { FastifyInstance } from 'fastify';
import type { AccessLog } from './AccessLog.js';
import type { BookStore, NewBook } from './BookStore.js';

const NEW_BOOKS = {
  type: 'array',
  items: {
    type: 'object',
    required: ['isbn', 'title'],
    properties: { isbn: { type: 'string' }, title: { type: 'string' } },
  },
};

export abstract class BookRoutes {
  constructor(
    private readonly fastify: FastifyInstance,
    private readonly books: BookStore,
  ) {}

  /** The container supplies this method. It gives the log of the request that is being served. */
  abstract accessLog(): AccessLog;

  register(): void {
    this.fastify.get('/books', async () => {
      const books = await this.books.list();
      this.accessLog().note(`listed ${books.length}`);
      return books;
    });

    this.fastify.get<{ Params: { id: string } }>('/books/:id', async ({ params }, reply) => {
      const book = await this.books.find(Number(params.id));
      this.accessLog().note(book ? `found book ${params.id}` : `no book ${params.id}`);
      return book ?? reply.code(404).send({ error: 'no such book' });
    });

    this.fastify.post<{ Body: NewBook[] }>('/books', { schema: { body: NEW_BOOKS } }, async ({ body }, reply) => {
      try {
        const added = await this.books.add(body);
        this.accessLog().note(`added ${added.length}`);
        return reply.code(201).send(added);
      } catch (error) {
        if ((error as Error).name !== 'DuplicateKeyException') throw error;
        this.accessLog().note('refused a repeated ISBN');
        return reply.code(409).send({ error: 'a book with that ISBN exists' });
      }
    });
  }
}
