import type { PropertySource } from './property-source.js';

type Os = typeof import('node:os');

/** Those of Java's system properties that files rely on and that mean the same in Node. */
const STANDARD: ReadonlyMap<string, (os: Os) => string> = new Map<string, (os: Os) => string>([
  ['user.dir', () => process.cwd()],
  ['user.home', (os) => os.homedir()],
  ['java.io.tmpdir', (os) => os.tmpdir()],
  ['os.name', (os) => os.type().replace('Darwin', 'Mac OS X').replace('_NT', '')],
  ['os.version', (os) => os.release()],
  ['file.encoding', () => 'UTF-8'],
  ['file.separator', () => (process.platform === 'win32' ? '\\' : '/')],
  ['path.separator', () => (process.platform === 'win32' ? ';' : ':')],
  ['line.separator', (os) => os.EOL],
]);

/** What `--set` gave, over the standard properties, which are worked out only when they are read. */
export class SystemProperties implements PropertySource {
  readonly name = 'systemProperties';
  /** Changes to it show. */
  readonly values: Record<string, string> = {};

  constructor(given: Readonly<Record<string, string | number | boolean | undefined>>) {
    for (const [key, read] of STANDARD) {
      const get = (): string => read(process.getBuiltinModule('node:os'));
      this.#define(key, { get, set: (value: string) => this.#set(key, value) });
    }
    for (const [key, value] of Object.entries(given)) if (value !== undefined) this.#set(key, String(value));
  }

  /** Takes what the parent was given and this was not. */
  inherit(parent: SystemProperties): void {
    for (const key of parent.getPropertyNames()) {
      if (parent.#isGiven(key) && !this.#isGiven(key)) this.#set(key, parent.values[key]!);
    }
  }

  getProperty(key: string): string | undefined {
    return Object.hasOwn(this.values, key) ? this.values[key] : undefined;
  }

  getPropertyNames(): string[] {
    return Object.keys(this.values);
  }

  #isGiven(key: string): boolean {
    return Object.getOwnPropertyDescriptor(this.values, key)?.writable === true;
  }

  #set(key: string, value: string): void {
    this.#define(key, { value, writable: true });
  }

  #define(key: string, descriptor: PropertyDescriptor): void {
    Object.defineProperty(this.values, key, { enumerable: true, configurable: true, ...descriptor });
  }
}
