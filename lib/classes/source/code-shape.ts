import { EMPTY_SHAPE, type Shape } from '../shape.js';
import { UNKNOWN, type DeclaredType, type Signature } from '../type.js';
import { declaredShape } from './declared-shape.js';
import { isCallable, signaturesOf } from './functions.js';
import type { Declaration } from './names.js';
import { SourceFile } from './source-file.js';
import { isClassNode, isFunction, lazy, type Parser } from './syntax.js';
import type { TypeReader } from './type-reader.js';

/** A constructor of plain names, with at most fields of plain values before it. */
const SIMPLE_CONSTRUCTOR = /^class\b[\w$.\s]*\{(?:[\w$#\s=.'"[\]-]*;)*\s*constructor\s*\(([\w$,\s]*)\)\s*\{/;
const NATIVE = /\{\s*\[native code\]\s*\}$/;
const NAMELESS: DeclaredType = { kind: 'declared', id: '', name: '', isStructural: false, typeArguments: [] };

/** Reads the text that `toString()` gives for a class. The commonest constructors are read without the parser. */
export function codeShape(code: string, parser: Parser, types: TypeReader): Shape | undefined {
  if (NATIVE.test(code.slice(-30))) return undefined;
  const parsed = lazy(() => {
    const declaration = declarationIn(`(${code})`, parser);
    return declaration ? declaredShape(NAMELESS, { declarations: [declaration] }, types) : EMPTY_SHAPE;
  });
  return {
    isAbstract: false,
    bases: [],
    interfaces: [],
    get constructors() {
      return simpleConstructor(code) ?? parsed().constructors;
    },
    get fields() {
      return parsed().fields;
    },
    get methods() {
      return parsed().methods;
    },
    get staticMethods() {
      return parsed().staticMethods;
    },
    get isComplete() {
      return parsed().isComplete;
    },
  };
}

/** Takes the text of a function, or of a method, which is not an expression by itself. */
export function codeSignatures(code: string, parser: Parser, types: TypeReader): Signature[] | undefined {
  if (NATIVE.test(code.slice(-30))) return undefined;
  const found = declarationIn(`(${code})`, parser) ?? declarationIn(`({ ${code} })`, parser);
  if (!found || !isCallable(found.node)) return undefined;
  return signaturesOf([{ node: found.node, context: { scope: found.scope, bound: new Map() }, docAt: -1 }], types);
}

function declarationIn(text: string, parser: Parser): Declaration | undefined {
  const file = new SourceFile('', text, parser);
  const [statement] = file.program.body;
  const whole = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  const method = whole?.type === 'ObjectExpression' ? whole.properties[0] : undefined;
  const node = method?.type === 'Property' ? method.value : whole;
  return node && (isClassNode(node) || isFunction(node)) ? { node, scope: file.scope, docAt: -1 } : undefined;
}

function simpleConstructor(code: string): Signature[] | undefined {
  const list = SIMPLE_CONSTRUCTOR.exec(code)?.[1];
  if (list === undefined || code.includes('arguments')) return undefined;
  const names = list.match(/[\w$]+/g) ?? [];
  const parameters = names.map((name) => ({ name, type: UNKNOWN, isOptional: false, isRest: false }));
  return [{ parameters, returns: UNKNOWN, isStrict: false }];
}
