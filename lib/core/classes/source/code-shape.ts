import { EMPTY_SHAPE, type Shape } from '../types/shape.js';
import type { DeclaredType, Signature } from '../types/type.js';
import { declaredShape } from './declared-shape.js';
import { isCallable, signaturesOf } from './functions.js';
import type { SourceDeclaration } from './names.js';
import { simpleClass, type SimpleClass } from './simple-class.js';
import { SourceFile } from './source-file.js';
import { isClassNode, isFunction } from './syntax.js';
import type { TypeReader } from './type-reader.js';

const NAMELESS: DeclaredType = { kind: 'declared', id: '', name: '', isStructural: false, typeArguments: [] };

/** Reads the text that `toString()` gives for a class. */
export function codeShape(code: string, types: TypeReader): Shape | undefined {
  if (isNative(code)) return undefined;
  return new CodeShape(code, types);
}

/** A class and not an object with getters, since there may be many thousands. */
class CodeShape implements Shape {
  readonly isAbstract = false;
  readonly bases = EMPTY_SHAPE.bases;
  readonly interfaces = EMPTY_SHAPE.interfaces;
  readonly #code: string;
  readonly #types: TypeReader;
  readonly #simple: SimpleClass;
  #parsed: Shape | undefined;

  constructor(code: string, types: TypeReader) {
    this.#code = code;
    this.#types = types;
    this.#simple = simpleClass(code);
  }

  get constructors(): Shape['constructors'] {
    return this.#simple.constructors ?? this.#parse().constructors;
  }

  get evidentFields(): Shape['fields'] {
    return this.#simple.fields;
  }

  get fields(): Shape['fields'] {
    return this.#parse().fields;
  }

  get methods(): Shape['methods'] {
    return this.#parse().methods;
  }

  get staticMethods(): Shape['methods'] {
    return this.#parse().staticMethods;
  }

  get isComplete(): boolean {
    return this.#parse().isComplete;
  }

  maySet(field: string): boolean {
    return this.#parse().maySet?.(field) ?? false;
  }

  #parse(): Shape {
    if (!this.#parsed) {
      const declaration = declarationIn(`(${this.#code})`);
      this.#parsed = declaration ? declaredShape(NAMELESS, { declarations: [declaration] }, this.#types) : EMPTY_SHAPE;
    }
    return this.#parsed;
  }
}

/** Takes the text of a function, or of a method, which is not an expression by itself. */
export function codeSignatures(code: string, types: TypeReader): Signature[] | undefined {
  if (isNative(code)) return undefined;
  const found = declarationIn(`(${code})`) ?? declarationIn(`({ ${code} })`);
  if (!found || !isCallable(found.node)) return undefined;
  return signaturesOf([{ node: found.node, context: { scope: found.scope, bound: new Map() }, docAt: -1 }], types);
}

/** Only the end is searched, since the code may be long. */
function isNative(code: string): boolean {
  return /\{\s*\[native code\]\s*\}$/.test(code.slice(-30));
}

function declarationIn(text: string): SourceDeclaration | undefined {
  const file = new SourceFile('', text);
  const [statement] = file.program.body;
  const whole = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  const method = whole?.type === 'ObjectExpression' ? whole.properties[0] : undefined;
  const node = method?.type === 'Property' ? method.value : whole;
  return node && (isClassNode(node) || isFunction(node)) ? { node, scope: file.scope, docAt: -1 } : undefined;
}
