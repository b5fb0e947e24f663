export interface Book {
  isbn: string;
  title: string;
  year: number;
  tags: string[];
}

export class Library {
  async find(id: number, lang = 'en') {
    return { id, lang, isbn: '9780141439587', title: 'Emma', year: 1815, tags: ['novel', 'classic'] };
  }

  async add(book: Book) {
    return { id: 8, ...book };
  }
}
