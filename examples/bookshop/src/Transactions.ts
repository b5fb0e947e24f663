import type { Database } from 'node-sqlite3-wasm';

/** An aspect. The configuration says which methods it goes around; they know nothing of it. */
export class Transactions {
  constructor(private readonly database: Database) {}

  /** This driver is synchronous, so no other request can come between the beginning and the end. */
  around(call: { proceed(): unknown }): unknown {
    if (this.database.inTransaction) return call.proceed();
    this.database.exec('BEGIN');
    try {
      const result = call.proceed();
      this.database.exec('COMMIT');
      return result;
    } finally {
      if (this.database.inTransaction) this.database.exec('ROLLBACK');
    }
  }
}
