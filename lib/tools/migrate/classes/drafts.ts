import type { MigrationAdvice } from '../../../core/extension/extension.js';
import type { JavaSources } from '../../java/java-sources.js';
import { adviceOnClass } from '../advice.js';
import { CONTEXT_CLASS, LAZY_CLASS, STAND_IN_CLASS } from '../beans/stand-ins.js';
import type { BuiltInClasses } from '../repairs/built-in-classes.js';
import { Draft } from './draft.js';
import { fillFromJava } from './from-java.js';
import { isClassName, unusedName } from './names.js';

/** The classes to write, by name. A class that has a twin is not among them. */
export class Drafts {
  readonly all = new Map<string, Draft>();
  readonly #twins: BuiltInClasses;
  readonly #java: JavaSources | undefined;
  readonly #advice: readonly MigrationAdvice[];
  readonly #unfilled: Draft[] = [];

  constructor(twins: BuiltInClasses, java: JavaSources | undefined, advice: readonly MigrationAdvice[]) {
    this.#advice = advice;
    this.#twins = twins;
    this.#java = java;
  }

  hasTwin(name: string): boolean {
    return this.#twins.has(name);
  }

  /** Undefined for a class that is not to be written. */
  named(written: string): Draft | undefined {
    if (this.hasTwin(written) || [STAND_IN_CLASS, CONTEXT_CLASS, LAZY_CLASS].includes(written) || !isClassName(written))
      return undefined;
    const draft = this.declare(this.#java?.find(written)?.name ?? withDollars(written));
    draft.isNamedWithDot ||= draft.name !== written;
    // Java's classes mention each other to any depth, so they are filled from a queue.
    for (let next = this.#unfilled.pop(); next; next = this.#unfilled.pop()) {
      fillFromJava(next, (name) => this.declare(name), this.#java!);
    }
    return draft;
  }

  /** Only if the class is being written anyway. */
  existing(written: string): Draft | undefined {
    return this.all.get(withDollars(written));
  }

  /** A class that nothing names, for something whose real class is not known. */
  madeUp(packageName: string, simpleName: string, purpose: string): Draft {
    const isTaken = (name: string): boolean =>
      this.hasTwin(name) ||
      this.#java?.find(name) !== undefined ||
      (this.all.has(name) && !this.all.get(name)!.madeUpAs);
    const draft = this.declare(unusedName(`${packageName}.${simpleName}`, isTaken));
    draft.madeUpAs ??= purpose;
    return draft;
  }

  /** For a class that another one mentions. It is filled before `named` returns. */
  declare(name: string): Draft {
    const known = this.all.get(name);
    if (known) return known;
    const draft = new Draft(name);
    this.all.set(name, draft);
    draft.advice = adviceOnClass(name, this.#advice);
    draft.java = this.#java?.find(name);
    if (draft.java) {
      draft.kind = draft.java.kind;
      this.#unfilled.push(draft);
    }
    return draft;
  }
}

/** By Java's convention a part with a capital is a class, so what follows it is nested. */
function withDollars(name: string): string {
  return name.replace(/(?<=\.)[A-Z][\w$]*(\.[A-Z][\w$]*)+$/, (classes) => classes.replaceAll('.', '$'));
}
