// The notation of types in a class file, such as `(I[Ljava/lang/String;)Ljava/util/List<TT;>;`.
import type { JavaType } from '../declarations.js';

const PRIMITIVES: Readonly<Record<string, string>> = {
  B: 'byte',
  C: 'char',
  D: 'double',
  F: 'float',
  I: 'int',
  J: 'long',
  S: 'short',
  V: 'void',
  Z: 'boolean',
};
const OBJECT: JavaType = { name: 'java.lang.Object', arguments: [], dimensions: 0 };

/** A type variable is given as `Object`, which promises nothing. */
export function typeIn(signature: string): JavaType {
  return new SignatureReader(signature).type();
}

export function methodTypesIn(signature: string): { parameters: JavaType[]; returns: JavaType } {
  const reader = new SignatureReader(signature.slice(signature.indexOf('(') + 1));
  return { parameters: reader.typesUntil(')'), returns: reader.type() };
}

class SignatureReader {
  readonly #text: string;
  #offset = 0;

  constructor(text: string) {
    this.#text = text;
  }

  type(): JavaType {
    const mark = this.#text[this.#offset++] ?? '';
    switch (mark) {
      case '[': {
        const item = this.type();
        return { ...item, dimensions: item.dimensions + 1 };
      }
      case 'L':
        return this.#classType('');
      case '+':
        return this.type();
      case '-':
        this.type();
        return OBJECT;
      case 'T':
        this.#classType('');
        return OBJECT;
      case '*':
        return OBJECT;
      default:
        if (!PRIMITIVES[mark]) throw new Error(`"${this.#text}" is not a type`);
        return { ...OBJECT, name: PRIMITIVES[mark] };
    }
  }

  typesUntil(end: string): JavaType[] {
    const types = [];
    while (!this.#accept(end)) types.push(this.type());
    return types;
  }

  #classType(outer: string): JavaType {
    const [written] = /^[^<.;]*/.exec(this.#text.slice(this.#offset))!;
    const name = outer + written.replaceAll('/', '.');
    this.#offset += written.length;
    const typeArguments = this.#accept('<') ? this.typesUntil('>') : [];
    if (this.#accept('.')) return this.#classType(`${name}$`);
    this.#accept(';');
    return { name, arguments: typeArguments, dimensions: 0 };
  }

  #accept(mark: string): boolean {
    const isThere = this.#text[this.#offset] === mark;
    if (isThere) this.#offset++;
    return isThere;
  }
}
