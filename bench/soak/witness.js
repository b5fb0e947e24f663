import { appendFileSync } from 'node:fs';

/** Writes down each bean that is initialised or destroyed, and throws from nowhere when it is told to. */
export class Witness {
  #begun = new Set();

  constructor() {
    process.stdin.on('data', () => {
      throw new Error('the soak threw this');
    });
  }

  postProcessBeforeInitialization(bean, name) {
    this.#begun.add(name);
  }

  /** The product of a factory bean, such as a scoped proxy, comes only here, and is not the container's to destroy. */
  postProcessAfterInitialization(bean, name) {
    if (this.#begun.delete(name)) appendFileSync('journal.txt', `initialised ${name}\n`);
  }

  postProcessBeforeDestruction(bean, name) {
    appendFileSync('journal.txt', `destroyed ${name}\n`);
  }
}
