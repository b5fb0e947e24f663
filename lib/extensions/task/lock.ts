// Lets one of several replicas run each firing, through a row in their database. The SQL is that of every database.
import type { Clock } from './clock.js';
import type { Trigger } from './triggers.js';

const TABLE = 'beanwire_task_locks';
const CREATE = `CREATE TABLE IF NOT EXISTS ${TABLE} (name VARCHAR(190) NOT NULL PRIMARY KEY,
  next_firing BIGINT NOT NULL, held_until BIGINT NOT NULL, holder VARCHAR(36) NOT NULL)`;

/** What is used of a JdbcTemplate. */
export interface Statements {
  execute(sql: string): Promise<unknown>;
  update(sql: string, ...parameters: unknown[]): Promise<number>;
}

interface LockOptions {
  readonly name: string;
  readonly jdbc: Statements;
  readonly clock: Clock;
  readonly trigger: Trigger;
  /** Milliseconds for which the row of a replica that has died stays held. */
  readonly lease: number;
  readonly onFailure: (thrown: unknown) => void;
}

export class TaskLock {
  readonly #options: LockOptions;
  readonly #holder = crypto.randomUUID();
  #hasRow = false;

  constructor(options: LockOptions) {
    this.#options = options;
  }

  /** Runs `work` unless another replica has taken this firing, or is still at an earlier one. */
  async run(scheduled: number, work: () => unknown): Promise<void> {
    const { name, jdbc, clock, lease, onFailure } = this.#options;
    if (!this.#hasRow) await this.#addRow();
    const take = `UPDATE ${TABLE} SET next_firing = ?, held_until = ?, holder = ? WHERE name = ? AND next_firing <= ? AND held_until <= ?`;
    const now = clock.now();
    if ((await jdbc.update(take, this.#firingAfter(scheduled), now + lease, this.#holder, name, scheduled, now)) === 0)
      return;

    const hold = (until: number): Promise<number> =>
      jdbc.update(
        `UPDATE ${TABLE} SET next_firing = ?, held_until = ? WHERE name = ? AND holder = ?`,
        this.#firingAfter(scheduled),
        until,
        name,
        this.#holder,
      );
    let renewing: Promise<unknown> = Promise.resolve();
    const renew = async (): Promise<void> => {
      if ((await hold(clock.now() + lease)) === 0)
        throw new Error(`another replica has taken the lock "${name}" during the run`);
    };
    const timer = setInterval(() => void (renewing = renewing.then(renew).catch(onFailure)), lease / 3).unref();
    try {
      await work();
    } finally {
      clearInterval(timer);
      await renewing;
      await hold(0).catch(onFailure);
    }
  }

  /** The replicas' periods do not begin together, so the row says when the next firing is due for all of them. */
  #firingAfter(scheduled: number): number {
    const { clock, trigger } = this.#options;
    const next = trigger.nextExecution({
      now: scheduled,
      lastScheduledExecution: scheduled,
      lastCompletion: clock.now(),
    });
    return Math.floor(Number(next ?? clock.now() + this.#options.lease));
  }

  async #addRow(): Promise<void> {
    const { name, jdbc } = this.#options;
    const insert = (): Promise<unknown> =>
      jdbc
        .update(`INSERT INTO ${TABLE} (name, next_firing, held_until, holder) VALUES (?, 0, 0, '')`, name)
        .catch((thrown: Error) => {
          if (thrown.name !== 'DuplicateKeyException') throw thrown;
        });
    // The table is made only where it is missing, since the user may have no right to. Two replicas may race for that.
    await insert().catch(() =>
      jdbc.execute(CREATE).then(insert, (thrown: Error) => insert().catch(() => Promise.reject(thrown))),
    );
    this.#hasRow = true;
  }
}
