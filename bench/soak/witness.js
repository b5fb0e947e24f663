import { appendFileSync } from 'node:fs';

/** Writes down each bean that is initialised or destroyed, and throws from nowhere when it is told to. */
export class Witness {
  constructor() {
    process.stdin.on('data', () => {
      throw new Error('the soak threw this');
    });
  }

  postProcessAfterInitialization(bean, name) {
    appendFileSync('journal.txt', `initialised ${name}\n`);
  }

  postProcessBeforeDestruction(bean, name) {
    appendFileSync('journal.txt', `destroyed ${name}\n`);
  }
}
