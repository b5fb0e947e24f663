// The arguments of Java's annotations, as those of decorators.
import {
  argumentsOf,
  codeOf,
  simpleNameOf,
  type JavaAnnotation,
  type JavaClass,
  type JavaValue,
} from '../../java/declarations.js';
import type { JavaSources } from '../../java/java-sources.js';
import { quoted } from '../classes/names.js';

/** How an argument is written: an enum's constant and a class by their simple names, as text. */
export type OptionKind = 'text' | 'name' | 'literal';

/** Each option of a decorator, to its kind and the names that it has in Java. */
export type OptionTable = Readonly<Record<string, readonly [kind: OptionKind, ...keys: string[]]>>;

/** An argument that only running Java would show. */
export class UnknownArgument extends Error {}

const MEDIA_TYPE = /^(?:\w+\.)*(APPLICATION|TEXT|IMAGE|MULTIPART)_(\w+?)(?:_UTF_?8)?(?:_VALUE)?$/;

export class AnnotationValues {
  readonly #owner: JavaClass;
  readonly #java: JavaSources;

  constructor(owner: JavaClass, java: JavaSources) {
    this.#owner = owner;
    this.#java = java;
  }

  texts(annotation: JavaAnnotation | undefined, ...keys: string[]): string[] {
    return argumentsOf(annotation, ...keys).map((value) => this.#textOf(value));
  }

  /** Each as `key: code`. */
  options(annotation: JavaAnnotation | undefined, table: OptionTable): string[] {
    return Object.entries(table).flatMap(([option, [kind, ...keys]]) => {
      const codes = argumentsOf(annotation, ...keys, option).map((value) => this.#codeOf(value, kind));
      return codes.length === 0 ? [] : `${option}: ${codes.length > 1 ? `[${codes.join(', ')}]` : codes[0]}`;
    });
  }

  #codeOf(value: JavaValue, kind: OptionKind): string {
    if (kind === 'text') return quoted(this.#textOf(value));
    if (kind !== 'literal') return quoted(simpleNameOf('name' in value ? value.name : codeOf(value)));
    const code = codeOf(value).replace(/(?<=\d)[lL]\b/g, '');
    if (/^(true|false|(0|[1-9][\d_]*)( *[*+] *(0|[1-9][\d_]*))*)$/.test(code)) return code;
    return this.#java.textOf(value, this.#owner) === undefined ? refuse(value) : quoted(this.#textOf(value));
  }

  #textOf(value: JavaValue): string {
    const text = this.#java.textOf(value, this.#owner);
    if (text !== undefined) return text;
    const [, type, subtype] = (value.kind === 'name' && MEDIA_TYPE.exec(value.name)) || refuse(value);
    const words = subtype!.replace('FORM_URLENCODED', 'X_WWW_FORM_URLENCODED').replace(/_(XML|JSON)$/, '+$1');
    return `${type}/${words.replaceAll('_', '-')}`.toLowerCase();
  }
}

function refuse(value: JavaValue): never {
  throw new UnknownArgument(`the value of ${codeOf(value)} is not known`);
}

export function call(name: string, options: readonly string[]): string {
  return `${name}(${options.length > 0 ? `{ ${options.join(', ')} }` : ''})`;
}
