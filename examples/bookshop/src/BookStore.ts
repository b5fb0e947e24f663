import type { JdbcTemplate } from 'beanwire/sql';

export interface NewBook {
  isbn: string;
  title: string;
}

export interface Book extends NewBook {
  id: number;
}

export class BookStore {
  constructor(private readonly jdbc: JdbcTemplate) {}

  list(): Promise<Book[]> {
    return this.jdbc.queryForList<Book>('SELECT * FROM books ORDER BY id');
  }

  async find(id: number): Promise<Book | undefined> {
    const [book] = await this.jdbc.queryForList<Book>('SELECT * FROM books WHERE id = ?', id);
    return book;
  }

  add(books: NewBook[]): Promise<Book[]> {
    const insert = 'INSERT INTO books (isbn, title) VALUES (?, ?) RETURNING *';
    return Promise.all(books.map(({ isbn, title }) => this.jdbc.queryForMap<Book>(insert, isbn, title)));
  }
}
