import { matchesName } from '../definitions/name-pattern.js';
import { failure, messageOf } from '../diagnostics/beans-error.js';
import { JavaRegex } from '../expression/java/regex.js';
import type { DeclaredBean, Method, Pointcut } from './model.js';
import type { AopDeclaration } from './plan/declarations.js';

/** Matches methods by name, where `*` stands for any characters. */
export class NameMatchMethodPointcut implements Pointcut {
  static readonly beanTypes = {
    args: { 'names?': [String] },
    properties: { mappedName: String, mappedNames: [String] },
  };
  mappedNames: readonly string[];

  /** @internal */
  static declareAop(bean: DeclaredBean): AopDeclaration | undefined {
    // A subclass may match in its own way.
    if (this !== NameMatchMethodPointcut) return undefined;
    const names = oneOrMany(bean, 'mappedName') ?? bean.property<string[]>('names', [String]);
    return { kind: 'pointcut', pointcut: new NameMatchMethodPointcut(names) };
  }

  constructor(names: readonly string[] = []) {
    this.mappedNames = names;
  }

  setMappedName(name: string): void {
    this.mappedNames = [name];
  }

  matchesMethod({ name }: Method): boolean {
    return this.mappedNames.some((pattern) => matchesName(pattern.trim(), name));
  }

  branches(): Pointcut[] {
    return this.mappedNames.map((name) => new NameMatchMethodPointcut([name.trim()]));
  }

  toString(): string {
    return `methods named ${this.mappedNames.join(', ')}`;
  }
}

/** Matches the whole of `package.Class.method` against regular expressions in Java's syntax. */
export class RegexpMethodPointcut implements Pointcut {
  static readonly beanTypes = {
    args: { 'patterns?': [String] },
    properties: { pattern: String, patterns: [String], excludedPattern: String, excludedPatterns: [String] },
  };
  #patterns: readonly string[] = [];
  #included: readonly JavaRegex[] = [];
  #excluded: readonly JavaRegex[] = [];

  /** @internal */
  static declareAop(bean: DeclaredBean): AopDeclaration | undefined {
    if (this !== RegexpMethodPointcut) return undefined;
    const pointcut = new RegexpMethodPointcut(oneOrMany(bean, 'pattern'));
    pointcut.setExcludedPatterns(oneOrMany(bean, 'excludedPattern') ?? []);
    return { kind: 'pointcut', pointcut };
  }

  constructor(patterns: readonly string[] = []) {
    this.setPatterns(patterns);
  }

  setPattern(pattern: string): void {
    this.setPatterns([pattern]);
  }

  setPatterns(patterns: readonly string[]): void {
    this.#patterns = patterns;
    this.#included = patterns.map(compile);
  }

  setExcludedPattern(pattern: string): void {
    this.setExcludedPatterns([pattern]);
  }

  setExcludedPatterns(patterns: readonly string[]): void {
    this.#excluded = patterns.map(compile);
  }

  matchesMethod({ name, declaringClass, candidate }: Method): boolean {
    const classNames = [...new Set([candidate.class, declaringClass])].flatMap(
      (each) => candidate.types.of(each).names,
    );
    return classNames.some((className) => {
      const fits = (regex: JavaRegex): boolean => regex.matches(`${className}.${name}`);
      return this.#included.some(fits) && !this.#excluded.some(fits);
    });
  }

  branches(): Pointcut[] {
    return this.#patterns.map((pattern) => new RegexpMethodPointcut([pattern]));
  }

  toString(): string {
    return `methods matching ${this.#patterns.join(', ')}`;
  }
}

function oneOrMany(bean: DeclaredBean, property: string): string[] | undefined {
  const one = bean.property<string>(property, String);
  return one === undefined ? bean.property(`${property}s`, [String]) : [one];
}

function compile(pattern: string): JavaRegex {
  try {
    return new JavaRegex(pattern.trim());
  } catch (thrown) {
    throw failure('invalid-pointcut', undefined, { message: messageOf(thrown) });
  }
}
