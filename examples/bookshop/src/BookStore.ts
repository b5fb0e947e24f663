import type { Database } from 'node-sqlite3-wasm';

export interface NewBook {
  isbn: string;
  title: string;
}

export interface Book extends NewBook {
  id: number;
}

export class BookStore {
  constructor(private readonly database: Database) {}

  createTables(): void {
    this.database.exec('CREATE TABLE IF NOT EXISTS books (id INTEGER PRIMARY KEY, isbn TEXT UNIQUE, title TEXT)');
  }

  list(): Book[] {
    return this.database.all('SELECT * FROM books ORDER BY id') as unknown as Book[];
  }

  find(id: number): Book | null {
    return this.database.get('SELECT * FROM books WHERE id = ?', id) as Book | null;
  }

  add(books: NewBook[]): Book[] {
    return books.map(({ isbn, title }) => {
      const { lastInsertRowid } = this.database.run('INSERT INTO books (isbn, title) VALUES (?, ?)', [isbn, title]);
      return { id: Number(lastInsertRowid), isbn, title };
    });
  }
}
