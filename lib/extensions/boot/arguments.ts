import { failure } from '../../extension.js';

/** The application's own arguments. An option is `--name` or `--name=value`; after a lone `--` nothing is. */
export class ApplicationArguments {
  readonly #source: readonly string[];
  readonly #options = new Map<string, string[]>();
  readonly #others: string[] = [];

  constructor(args: readonly string[] = []) {
    this.#source = [...args];
    let takesOptions = true;
    for (const arg of args) {
      if (!takesOptions || !arg.startsWith('--')) this.#others.push(arg);
      else if (arg === '--') takesOptions = false;
      else this.#addOption(arg.slice(2));
    }
  }

  getSourceArgs(): string[] {
    return [...this.#source];
  }

  getOptionNames(): string[] {
    return [...this.#options.keys()];
  }

  containsOption(name: string): boolean {
    return this.#options.has(name);
  }

  /** Empty for an option that has no value, and undefined for one that is not given. */
  getOptionValues(name: string): string[] | undefined {
    return this.#options.get(name)?.slice();
  }

  getNonOptionArgs(): string[] {
    return [...this.#others];
  }

  #addOption(text: string): void {
    const equals = text.indexOf('=');
    if (equals === 0) {
      throw failure('invalid-argument', undefined, {
        message: 'an argument starts with "--=", so it is an option with no name',
        hint: 'write --name=value',
      });
    }
    const name = equals < 0 ? text : text.slice(0, equals);
    if (!this.#options.has(name)) this.#options.set(name, []);
    if (equals > 0) this.#options.get(name)!.push(text.slice(equals + 1));
  }
}
