/** A lock that callers get in the order in which they asked. */
export class Turns {
  readonly #waiting = new Set<() => void>();
  #isTaken = false;

  /** Gives nothing if it is the caller's turn at once. A `limit` of 0 waits for good. */
  take(limit = 0, tooLate?: () => Error): Promise<void> | undefined {
    if (!this.#isTaken) {
      this.#isTaken = true;
      return undefined;
    }
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        this.#waiting.delete(proceed);
        reject(tooLate!());
      };
      const timer = limit > 0 ? setTimeout(giveUp, limit) : undefined;
      const proceed = (): void => {
        clearTimeout(timer);
        resolve();
      };
      this.#waiting.add(proceed);
    });
  }

  pass(): void {
    if (this.#waiting.size === 0) {
      this.#isTaken = false;
      return;
    }
    const [next] = this.#waiting;
    this.#waiting.delete(next!);
    next!();
  }
}
