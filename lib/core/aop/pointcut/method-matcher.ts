import { UNKNOWN, type Signature } from '../../classes/types/type.js';
import { classOf, codeOf, hasMembers } from '../../classes/values.js';
import type { Class } from '../../definitions/document.js';
import { matchesName } from '../../definitions/name-pattern.js';
import type { Candidate, JoinPoint, Method, Verdict } from '../model.js';
import { annotationsOf } from './annotations.js';
import type { Execution, DesignatorOperand, ParameterPattern, PointcutNode, TypePattern } from './syntax.js';
import {
  hasAnnotations,
  isAnything,
  isSubtype,
  matchesAnnotation,
  matchesClass,
  matchesDeclared,
  matchesKnown,
  matchesSubclassOf,
  matchesValue,
  someInLineage,
  withSubtypes,
} from './type-matcher.js';
import { align, combine, negate } from './verdicts.js';

/** How each bound name gets its value at a call. */
export type Bindings = Map<string, (call: JoinPoint) => unknown>;

/**
 * Spring's first look, at the class alone; undefined where that cannot tell. It is why `within(Base)` does not match
 * the methods that a subclass inherits, and `within(Base+)` does.
 */
export function matchesCandidate(node: PointcutNode, candidate: Candidate): boolean | undefined {
  switch (node.kind) {
    case 'within':
      return (candidate.generatedFor ? matchesSubclassOf : matchesClass)(node.type, candidate.class, candidate.types);
    case 'bean':
      return candidate.beanNames.some((name) => matchesName(node.pattern, name));
    case 'not': {
      const inner = matchesCandidate(node.operand, candidate);
      return inner === undefined ? undefined : !inner;
    }
    case 'and':
    case 'or': {
      const decisive = node.kind === 'or';
      const answers = node.operands.map((operand) => matchesCandidate(operand, candidate));
      if (answers.includes(decisive)) return decisive;
      return answers.includes(undefined) ? undefined : !decisive;
    }
    default:
      return undefined;
  }
}

/** Holds a pointcut, whose references are expanded, against one method. */
export class MethodMatcher {
  readonly bindings: Bindings = new Map();
  readonly #method: Method;
  readonly #candidate: Candidate;

  constructor(method: Method) {
    this.#method = method;
    this.#candidate = method.candidate;
  }

  match(node: PointcutNode): Verdict {
    const { declaringClass, name } = this.#method;
    const { types } = this.#candidate;
    switch (node.kind) {
      case 'and':
      case 'or':
        return combine(node.kind, node.operands, (operand) => this.match(operand));
      case 'not':
        return negate(this.match(node.operand));
      case 'execution':
        return this.#execution(node);
      case 'within':
        if (this.#candidate.generatedFor === 'proxy') return matchesCandidate(node, this.#candidate)!;
        return matchesClass(node.type, declaringClass, types);
      case 'bean':
        return matchesCandidate(node, this.#candidate)!;
      case 'this':
      case 'target':
        return this.#receiver(node.kind === 'this' ? 'proxy' : 'target', node.operand);
      case '@annotation':
        return this.#annotated(node.operand, annotationsOf(declaringClass, name));
      case '@within':
        return this.#annotated(node.operand, annotationsOf(declaringClass));
      case '@target':
        return this.#annotated(node.operand, annotationsOf(this.#candidate.class));
      case 'args':
        return this.#parameters(node.parameters, 'instance');
      case '@args':
        return this.#annotatedArguments(node.parameters);
      case 'reference':
        return false;
    }
  }

  #execution(node: Execution): Verdict {
    const { declaringClass, name } = this.#method;
    if (node.isImpossible || !matchesName(node.name, name)) return false;
    if (node.declaringType && !this.#isDeclaredBy(node.declaringType)) return false;
    if (!hasAnnotations(node.annotations, annotationsOf(declaringClass, name))) return false;
    return this.#returns(node.returns) && this.#parameters(node.parameters, 'declared');
  }

  /** A method also belongs to each ancestor and interface whose method it overrides. */
  #isDeclaredBy(pattern: TypePattern): boolean {
    const { declaringClass, name } = this.#method;
    const { types } = this.#candidate;
    if (matchesClass(pattern, declaringClass, types)) return true;
    return someInLineage(
      pattern,
      this.#candidate.class,
      types,
      (type) => matchesKnown(pattern, type, types) && type.declares(name),
    );
  }

  /** With no declared type, all that can be told is whether the method returns a value at all. */
  #returns(pattern: TypePattern): boolean {
    if (isAnything(pattern)) return true;
    const declared = matchesDeclared(pattern, this.#signatures()[0]!.returns, this.#candidate.types);
    if (declared !== undefined) return declared;
    const isVoid = returnsNothing(this.#method.function);
    const isNegated = pattern.kind === 'not';
    const inner = isNegated ? pattern.operand : pattern;
    if (inner.kind === 'name' && inner.name === 'void') return isVoid !== isNegated;
    return isNegated || !isVoid;
  }

  #receiver(side: 'proxy' | 'target', operand: DesignatorOperand): boolean {
    if (operand.kind === 'binding') return this.#bind(operand.name, (call) => call[side]);
    const { class: Class, types, introduced } = this.#candidate;
    const isIntroduced = (name: string): boolean => matchesAnnotation(operand, name);
    return isSubtype(operand, Class, types) || (side === 'proxy' && introduced.some(isIntroduced));
  }

  /** A bound name stands for the annotation of the same name, whatever its case. */
  #annotated(operand: DesignatorOperand, annotations: readonly [string, unknown][]): boolean {
    const found = annotationFor(operand, annotations);
    return found !== undefined && (operand.kind !== 'binding' || this.#bind(operand.name, () => found[1]));
  }

  /** What the declaration leaves open, the arguments decide at each call. */
  #parameters(patterns: readonly ParameterPattern[], mode: 'declared' | 'instance'): Verdict {
    if (patterns.length === 1 && patterns[0] === '..') return true;
    const { types } = this.#candidate;
    return combine('or', this.#signatures(), ({ parameters }) => {
      const isOpen = parameters.some(({ isRest }) => isRest);
      const declared = (pattern: DesignatorOperand, index: number): boolean | undefined => {
        if (pattern.kind === 'binding' || isAnything(mode === 'instance' ? withSubtypes(pattern) : pattern))
          return true;
        const type = isOpen || mode === 'instance' ? UNKNOWN : parameters[index]!.type;
        return matchesDeclared(pattern, type, types);
      };
      const atCall = ({ args }: JoinPoint): number[] | undefined =>
        align(patterns, isOpen ? args.length : parameters.length, (pattern, index) => {
          return declared(pattern, index) ?? matchesValue(pattern as TypePattern, args[index], types);
        });
      const isPossible = isOpen || align(patterns, parameters.length, (...at) => declared(...at) !== false);
      if (!isPossible) return false;
      const certain = isOpen ? undefined : align(patterns, parameters.length, (...at) => declared(...at) === true);
      patterns.forEach((pattern, position) => {
        if (pattern === '..' || pattern.kind !== 'binding') return;
        this.#bind(pattern.name, (call) => call.args[(certain ?? atCall(call))![position]!]);
      });
      return certain ? true : (call) => atCall(call) !== undefined;
    });
  }

  #annotatedArguments(patterns: readonly ParameterPattern[]): Verdict {
    const on = (pattern: DesignatorOperand, value: unknown): [string, unknown] | undefined => {
      const Class = hasMembers(value) ? classOf(value) : undefined;
      return Class && annotationFor(pattern, annotationsOf(Class));
    };
    const atCall = ({ args }: JoinPoint): number[] | undefined =>
      align(patterns, args.length, (each, i) => (each.kind === 'name' && each.name === '*') || !!on(each, args[i]));
    patterns.forEach((pattern, position) => {
      if (pattern === '..' || pattern.kind !== 'binding') return;
      this.#bind(pattern.name, (call) => on(pattern, call.args[atCall(call)![position]!])![1]);
    });
    return (call) => atCall(call) !== undefined;
  }

  #bind(name: string, read: (call: JoinPoint) => unknown): true {
    this.bindings.set(name, read);
    return true;
  }

  #signatures(): readonly Signature[] {
    const { declaringClass, name, function: implementation } = this.#method;
    return signaturesOf(declaringClass, name, implementation, this.#candidate);
  }
}

/** Where no declaration can be found, the function's length still tells how many parameters there are. */
function signaturesOf(
  Class: Class,
  name: string,
  implementation: Method['function'],
  { types }: Candidate,
): Signature[] {
  const { reflector } = types;
  const found = reflector.methods({ kind: 'class', class: Class }, name) ?? reflector.signaturesOf(implementation);
  if (found?.length) return [...found];
  const parameter = { name: undefined, type: UNKNOWN, isOptional: false, isRest: false };
  const parameters = Array.from({ length: implementation.length }, () => parameter);
  return [{ parameters, returns: UNKNOWN, isStrict: false }];
}

function annotationFor(
  operand: DesignatorOperand,
  annotations: readonly [string, unknown][],
): [string, unknown] | undefined {
  return annotations.find(([name]) =>
    operand.kind === 'binding' ? name.toLowerCase() === operand.name.toLowerCase() : matchesAnnotation(operand, name),
  );
}

/** A method that does nothing but throw could stand for any type, and is not taken for void. */
function returnsNothing(implementation: Method['function']): boolean {
  const code = codeOf(implementation);
  const mayReturn = /\breturn\b(?![ \t]*[;}\n])|\byield\b|\[native code\]|^[^{]*=>\s*[^\s{]/.test(code);
  return !mayReturn && !/\bthrow\b[^;]*;?\s*\}$/.test(code.slice(-500));
}
