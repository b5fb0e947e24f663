import type { AccessLog } from './AccessLog.js';

export interface NewBook {
  isbn: string;
  title: string;
}

export interface Book extends NewBook {
  id: number;
}

/** What the store needs of a database. */
export interface Queries {
  queryForList<Row>(sql: string, ...args: unknown[]): Promise<Row[]>;
  queryForMap<Row>(sql: string, ...args: unknown[]): Promise<Row>;
}

export class BookStore {
  constructor(
    private readonly jdbc: Queries,
    private readonly log: AccessLog,
  ) {}

  async list(): Promise<Book[]> {
    const books = await this.jdbc.queryForList<Book>('SELECT * FROM books ORDER BY id');
    this.log.note(`listed ${books.length}`);
    return books;
  }

  async find(id: number): Promise<Book | undefined> {
    const [book] = await this.jdbc.queryForList<Book>('SELECT * FROM books WHERE id = ?', id);
    this.log.note(book ? `found book ${id}` : `no book ${id}`);
    return book;
  }

  async add(books: NewBook[]): Promise<Book[]> {
    const insert = 'INSERT INTO books (isbn, title) VALUES (?, ?) RETURNING *';
    const added = await Promise.all(books.map(({ isbn, title }) => this.jdbc.queryForMap<Book>(insert, isbn, title)));
    this.log.note(`added ${added.length}`);
    return added;
  }
}
