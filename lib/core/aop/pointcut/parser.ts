// The part of AspectJ's pointcut language that Spring takes. Throws `invalid-pointcut`, with no place.
import { namedType } from '../../classes/types/named-types.js';
import { DEFAULT_LIMITS, type Limits } from '../../diagnostics/limits.js';
import { didYouMean } from '../../diagnostics/near-names.js';
import { Scanner } from './scanner.js';
import type {
  Execution,
  NamePattern,
  DesignatorOperand,
  ParameterPattern,
  PointcutNode,
  TypePattern,
} from './syntax.js';

const DESIGNATORS = 'execution within bean this target args @annotation @within @target @args'.split(' ');
const ONLY_IN_ASPECTJ =
  /^(call|get|set|handler|cflow(below)?|if|@?withincode|@this|adviceexecution|(pre|static)?initialization)$/;
const NAME = /[\p{L}_$*][\p{L}\p{N}_$*-]*(?:\.\.?[\p{L}\p{N}_$*-]+)*/uy;
const MODIFIER = /(!\s*)?(public|protected|private|static|final|synchronized|abstract|native|strictfp)(?=\s)/y;
const SIGNATURE = 'a signature reads: return type, [class.]method, (parameters), as in * com.acme.*.find*(..)';

export function parsePointcut(text: string, limits: Limits = DEFAULT_LIMITS): PointcutNode {
  const scanner = new Scanner(text, limits);
  const node = scanner.logic(() => parseDesignator(scanner));
  scanner.expect(/$/y, '"and", "or" or the end');
  return node;
}

/** As in `types-matching`. */
export function parseTypePattern(text: string, limits: Limits = DEFAULT_LIMITS): TypePattern {
  const scanner = new Scanner(text, limits);
  const pattern = parseTypes(scanner);
  scanner.expect(/$/y, 'the end');
  return pattern;
}

/** Throws `invalid-pointcut` for text that does not parse. The names in it are not looked up. */
export function checkPointcutSyntax(text: string, kind: 'expression' | 'type-pattern', limits?: Limits): void {
  (kind === 'expression' ? parsePointcut : parseTypePattern)(text, limits);
}

function parseDesignator(scanner: Scanner): PointcutNode {
  const { at } = scanner;
  const name = scanner.expect(/@?[\p{L}_$][\p{L}\p{N}_$.-]*/uy, 'a designator, such as execution(…) or bean(…)');
  if (ONLY_IN_ASPECTJ.test(name)) {
    throw scanner.invalid(at, `${name}(…) needs AspectJ's weaver`, 'a proxy sees only methods: use execution(…)');
  }
  const nearName = DESIGNATORS.includes(name) ? undefined : didYouMean(name, DESIGNATORS);
  const takesNames = scanner.peek(/\([\p{L}\p{N}_$\s,]*\)|\(\s*\*\s*[,)]/uy) !== undefined;
  if (!DESIGNATORS.includes(name) && (name.startsWith('@') || (scanner.peek('(') && !takesNames))) {
    throw scanner.invalid(at, `there is no designator "${name}"`, nearName ?? `there are ${DESIGNATORS.join(', ')}`);
  }
  scanner.expect('(');
  const node = parseBody(scanner, name, at);
  scanner.expect(')');
  return { ...node, text: scanner.textFrom(at) };
}

function parseBody(scanner: Scanner, kind: string, at: number): PointcutNode {
  switch (kind) {
    case 'execution':
      return parseExecution(scanner);
    case 'within':
      return { kind, type: parseTypes(scanner) };
    case 'bean':
      return { kind, pattern: scanner.expect(/[^\s()]+/y, "a bean's name") };
    case 'this':
    case 'target':
    case '@annotation':
    case '@within':
    case '@target':
      return { kind, operand: parseOperand(scanner) };
    case 'args':
    case '@args':
      return { kind, parameters: parseParameters(scanner, parseOperand) };
    default:
      return { kind: 'reference', name: kind, args: parseParameters(scanner, parseOperand), at };
  }
}

function parseExecution(scanner: Scanner): Execution {
  const annotations = parseAnnotations(scanner);
  let isImpossible = false;
  for (let modifier; (modifier = scanner.take(MODIFIER));) {
    isImpossible ||= modifier.startsWith('!') === modifier.endsWith('public');
  }
  const returns = parseType(scanner);
  const { declaringType, name } = parseMethodName(scanner);
  scanner.expect('(', 'the parameters in brackets', SIGNATURE);
  const parameters = parseParameters(scanner, parseTypes);
  scanner.expect(')');
  if (scanner.take(/throws\b/y)) {
    isImpossible ||= parseParameters(scanner, parseType).some((type) => type === '..' || type.kind !== 'not');
  }
  return { kind: 'execution', annotations, isImpossible, returns, declaringType, name, parameters };
}

function parseMethodName(scanner: Scanner): Pick<Execution, 'declaringType' | 'name'> {
  const isBracketed = scanner.peek('(') && !scanner.peek(/\(\s*(\.\.|\)|[^()]*\)\s*(?![\s.]))/y);
  if (!isBracketed && !scanner.peek(NAME)) scanner.expect(NAME, "the method's name", SIGNATURE);
  const first = parseType(scanner);
  if (first.kind !== 'name' || first.includesSubtypes || isBracketed) {
    scanner.expect('.');
    return { declaringType: first, name: scanner.expect(/[\p{L}\p{N}_$*]+/uy, "the method's name") };
  }
  const dot = first.name.lastIndexOf('.');
  if (dot < 0) return { declaringType: undefined, name: first.name };
  // In `com.acme..find(…)` the class is anything under the package.
  const typeName = first.name.slice(0, dot).replace(/\.$/, '..*');
  return { declaringType: { ...first, name: typeName }, name: first.name.slice(dot + 1) };
}

function parseParameters(scanner: Scanner, parse: (scanner: Scanner) => DesignatorOperand): ParameterPattern[] {
  const parameters: ParameterPattern[] = [];
  if (scanner.peek(')')) return parameters;
  do parameters.push(scanner.take('..') ? '..' : parse(scanner));
  while (scanner.take(','));
  return parameters;
}

function parseOperand(scanner: Scanner): DesignatorOperand {
  const word = scanner.peek(/[a-z_$][\w$]*(?=\s*[,)])/y);
  return word && !namedType(word) ? { kind: 'binding', name: scanner.take(word)! } : parseTypes(scanner);
}

function parseTypes(scanner: Scanner): TypePattern {
  return scanner.logic(() => parseAnnotatedName(scanner));
}

function parseType(scanner: Scanner): TypePattern {
  return scanner.unary(() => parseAnnotatedName(scanner));
}

function parseAnnotatedName(scanner: Scanner): TypePattern {
  const annotations = parseAnnotations(scanner);
  if (annotations.length === 0) return parseName(scanner);
  return { kind: 'and', operands: [...annotations, parseType(scanner)] };
}

function parseAnnotations(scanner: Scanner): TypePattern[] {
  const annotations: TypePattern[] = [];
  for (let opening; (opening = scanner.take(/!?\s*@/y));) {
    const annotated: TypePattern = { kind: 'annotated', annotation: scanner.unary(() => parseName(scanner)) };
    annotations.push(opening === '@' ? annotated : { kind: 'not', operand: annotated });
  }
  return annotations;
}

function parseName(scanner: Scanner): NamePattern {
  const { at } = scanner;
  const name = scanner.expect(NAME, 'a type');
  // Type arguments leave no trace at run time.
  scanner.take(/<[^()]*?>+/y);
  const includesSubtypes = scanner.take('+') !== undefined;
  return { kind: 'name', name, includesSubtypes, isArray: scanner.take(/(\[\])+|\.\.\./y) !== undefined, at };
}
