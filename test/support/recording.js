/** A class whose instances write each step of their lives into one log. */
export function recording() {
  const log = [];
  class Step {
    static beanTypes = { args: { label: String, 'given?': undefined } };
    peer = null;

    constructor(label, given) {
      this.label = label;
      this.given = given;
      log.push(`new ${label}`);
    }

    open() {
      log.push(`open ${this.label}`);
    }

    async openSlowly() {
      await new Promise(setImmediate);
      this.open();
    }

    close() {
      log.push(`close ${this.label}`);
    }

    async closeSlowly() {
      await new Promise(setImmediate);
      this.close();
    }

    boom() {
      throw new Error(`boom ${this.label}`);
    }
  }
  const step = (label, more = {}) => ({
    class: Step,
    args: [label],
    initMethod: 'open',
    destroyMethod: 'close',
    ...more,
  });
  return { log, Step, step };
}

/** A promise that the test settles when it likes. */
export function gate() {
  const made = {};
  made.promise = new Promise((open, fail) => Object.assign(made, { open, fail }));
  return made;
}
