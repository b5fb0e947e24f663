// PGlite speaks PostgreSQL's protocol, so pg drives it, and it behaves as a server does in all but its one connection.
import { Duplex } from 'node:stream';
import type { Settings } from '../settings/settings.js';
import { PostgresDriver, type PgModule } from './postgres.js';

interface PGlite {
  readonly waitReady: Promise<void>;
  exec(sql: string): Promise<unknown>;
  execProtocolRaw(message: Uint8Array): Promise<Uint8Array>;
  close(): Promise<void>;
}

export interface PGliteModule {
  readonly PGlite: new (folder?: string) => PGlite;
}

/** AuthenticationOk and ReadyForQuery. */
const GREETING = Buffer.from('R\0\0\0\x08\0\0\0\0Z\0\0\0\x05I', 'latin1');
const TERMINATE = 'X'.charCodeAt(0);

export class PGliteDriver extends PostgresDriver {
  readonly #engine: Engine;

  constructor(pg: PgModule, module: PGliteModule, settings: Settings) {
    const engine = new Engine(() => new module.PGlite(settings.database));
    const connection = { host: 'pglite', user: 'postgres', ssl: false, stream: () => new EngineSocket(engine) };
    super(pg, settings, { ...connection, max: 1, idleTimeoutMillis: 0, maxLifetimeSeconds: 0 });
    this.#engine = engine;
  }

  override async close(): Promise<void> {
    await super.close();
    await this.#engine.close();
  }
}

/** Starts PGlite at its first use, and gives it one thing to do at a time. */
class Engine {
  #database: PGlite | undefined;
  #last: Promise<unknown> = Promise.resolve();

  constructor(private readonly start: () => PGlite) {}

  run<T>(work: (database: PGlite) => Promise<T>): Promise<T> {
    const result = this.#last.then(async () => {
      this.#database ??= this.start();
      await this.#database.waitReady;
      return work(this.#database);
    });
    this.#last = result.catch(() => undefined);
    return result;
  }

  async close(): Promise<void> {
    if (this.#database) await this.run((database) => database.close());
  }
}

/** As much of a socket as pg uses. It writes each message of the protocol whole. */
class EngineSocket extends Duplex {
  #isGreeted = false;

  constructor(private readonly engine: Engine) {
    super({ allowHalfOpen: false });
  }

  connect(): void {
    process.nextTick(() => this.emit('connect'));
  }

  setNoDelay(): void {}
  setKeepAlive(): void {}
  ref(): void {}
  unref(): void {}
  override _read(): void {}

  override _writev(chunks: { chunk: Buffer }[], done: (error?: Error) => void): void {
    const messages = Buffer.concat(chunks.map(({ chunk }) => chunk));
    if (messages[0] === TERMINATE) return done();
    const answer = this.engine.run(async (database) => {
      if (this.#isGreeted) return Buffer.from(await database.execProtocolRaw(messages));
      this.#isGreeted = true;
      // The connection before this one may have been dropped in a transaction.
      await database.exec('ROLLBACK');
      return GREETING;
    });
    answer.then((bytes) => {
      this.push(bytes);
      done();
    }, done);
  }

  override _final(done: () => void): void {
    this.push(null);
    done();
  }
}
