// java.net, java.io and java.nio: the classes that only name something.
import { existsSync } from 'node:fs';
import { basename, delimiter, dirname, isAbsolute, parse, resolve, sep } from 'node:path';
import { inPackage, methodsLike, type Twins } from './twins.js';

/** JavaScript's own URL, with Java's getters. */
class JavaUrl extends URL {
  static readonly beanTypes = { args: { spec: String }, methods: methodsLike('create', { spec: String }, undefined) };
  readonly #spec: string;
  readonly #firstHref: string;

  constructor(spec: string) {
    super(spec);
    this.#spec = spec;
    this.#firstHref = this.href;
  }

  getProtocol(): string {
    return this.protocol.slice(0, -1);
  }

  getHost(): string {
    return this.hostname;
  }

  /** As written, even where it is the protocol's default, and -1 where none is. */
  getPort(): number {
    return Number(this.port || (/^[^/]*\/\/[^/?#]*:(\d+)(?:[/?#]|$)/.exec(this.toString())?.[1] ?? -1));
  }

  getPath(): string {
    return /^[^/]*\/\/[^/?#]*([?#]|$)/.test(this.toString()) ? '' : this.pathname;
  }

  getQuery(): string | null {
    return this.search.slice(1) || null;
  }

  getFile(): string {
    return this.getPath() + this.search;
  }

  getRef(): string | null {
    return this.hash.slice(1) || null;
  }

  toExternalForm(): string {
    return this.toString();
  }

  override toString(): string {
    return this.href === this.#firstHref ? this.#spec : this.href;
  }
}

/** Only an absolute one. */
class JavaUri extends JavaUrl {
  static create(spec: string): JavaUri {
    return new JavaUri(spec);
  }

  getScheme(): string {
    return this.getProtocol();
  }

  getFragment(): string | null {
    return this.getRef();
  }
}

class UrlEncoder {
  static encode(text: unknown): string {
    return new URLSearchParams({ '': String(text) }).toString().slice(1);
  }
}

class UrlDecoder {
  static decode(text: unknown): string {
    return decodeURIComponent(String(text).replaceAll('+', ' '));
  }
}

class JavaFile {
  static readonly beanTypes = { args: [{ pathname: String }, { parent: undefined, 'child?': String }] };
  static readonly separator = sep;
  static readonly separatorChar = sep;
  static readonly pathSeparator = delimiter;
  static readonly pathSeparatorChar = delimiter;
  readonly #path: string;

  constructor(pathname: string | JavaFile, child?: string) {
    this.#path = tidied(child === undefined ? String(pathname) : String(pathname) + sep + child);
  }

  getPath(): string {
    return this.#path;
  }

  getName(): string {
    return basename(this.#path);
  }

  getParent(): string | null {
    return this.getName() === this.#path || this.getName() === '' ? null : dirname(this.#path);
  }

  getAbsolutePath(): string {
    return resolve(this.#path);
  }

  isAbsolute(): boolean {
    return isAbsolute(this.#path);
  }

  exists(): boolean {
    return existsSync(this.#path);
  }

  toString(): string {
    return this.#path;
  }
}

/** Java drops doubled and trailing separators, but unlike `normalize` leaves "." and ".." in place. */
function tidied(path: string): string {
  const single = path.replace(sep === '/' ? /\/+/g : /(?!^)[\\/]+|\//g, sep);
  return single.endsWith(sep) && single !== parse(single).root ? single.slice(0, -1) : single;
}

/** A charset is its name, which is what `TextDecoder` takes. */
class StandardCharsets {
  static readonly UTF_8 = 'UTF-8';
  static readonly UTF_16 = 'UTF-16';
  static readonly UTF_16BE = 'UTF-16BE';
  static readonly UTF_16LE = 'UTF-16LE';
  static readonly US_ASCII = 'US-ASCII';
  static readonly ISO_8859_1 = 'ISO-8859-1';
}

class Charset {
  static readonly instanceType = String;
  static readonly beanTypes = { methods: methodsLike('forName', { charsetName: String }, String) };
  static readonly defaultCharset = (): string => 'UTF-8';

  static forName(charsetName: string): string {
    return new TextDecoder(charsetName).encoding === 'utf-8' ? 'UTF-8' : charsetName;
  }
}

export const IO_TWINS: Twins = {
  ...inPackage('java.net', { URL: JavaUrl, URI: JavaUri, URLEncoder: UrlEncoder, URLDecoder: UrlDecoder }),
  ...inPackage('java.io', { File: JavaFile }),
  ...inPackage('java.nio.charset', { Charset, StandardCharsets }),
};
