// What is known while one body is translated.
import { adviceOnType } from '../library/advice.js';
import type { ClassModel, MemberModel, ResolvedType } from '../model/model.js';
import type { CarriedClasses } from '../model/program.js';
import type { Syntax } from '../model/syntax.js';
import { isForeign, lineageOf, shortName, VOID } from '../model/types.js';
import type { Untranslated } from '../translation.js';
import { variableName } from '../write/text.js';

export interface TypedCode {
  readonly code: string;
  readonly type: ResolvedType;
  /** Of a literal. */
  readonly value?: string | number | undefined;
  /** Of a concatenation: what stands between the backticks. */
  readonly template?: string | undefined;
  /** A length or an index, which a small step cannot take past the range of an int. */
  readonly isSmall?: boolean;
  readonly isNeverNull?: boolean;
  /** A shorter form, for where its value is not used. */
  readonly statement?: string | undefined;
}

/** The kinds of syntax contain each other, so each module reaches the others through this. */
export interface Grammar {
  expression(node: Syntax, scope: BodyScope, expected?: ResolvedType): TypedCode;
  statements(block: Syntax, scope: BodyScope): string;
}

export class Refusal extends Error {
  constructor(readonly untranslated: Untranslated) {
    super(untranslated.reason);
  }
}

/** A method's body or a lambda's. */
export interface FunctionFrame {
  /** Undefined while a lambda's result is still to be found. */
  returns: ResolvedType | undefined;
  /** What it is, as in "a lambda", if it cannot be async. */
  readonly synchronous: string | undefined;
}

export class BodyScope {
  readonly uses = new Set<MemberModel>();
  awaits = false;
  frame: FunctionFrame;
  #locals = new Map<string, TypedCode>();

  constructor(
    readonly program: CarriedClasses,
    readonly member: MemberModel,
    private readonly grammar: Grammar,
    synchronous: string | undefined,
  ) {
    this.frame = { returns: member.kind === 'method' ? member.returns : VOID, synchronous };
  }

  get owner(): ClassModel {
    return this.member.owner;
  }

  get variables(): readonly ResolvedType[] {
    return 'variables' in this.member ? this.member.variables : [];
  }

  expression(node: Syntax, expected?: ResolvedType): TypedCode {
    return this.grammar.expression(node, this, expected);
  }

  statements(block: Syntax): string {
    return this.nested(() => this.grammar.statements(block, this));
  }

  type(name: string, ...args: ResolvedType[]): ResolvedType {
    return this.program.library.type(name, ...args);
  }

  typeOf(node: Syntax): ResolvedType {
    return this.program.typeOf(node, this.owner, this.variables);
  }

  local(name: string): TypedCode | undefined {
    return this.#locals.get(name);
  }

  /** Gives the variable's name in TypeScript. */
  declare(name: string, type: ResolvedType, code = variableName(name)): string {
    this.#locals.set(name, { code, type });
    return code;
  }

  /** The variables that `run` declares end with it. */
  nested<T>(run: () => T, frame = this.frame): T {
    const [locals, outer] = [this.#locals, this.frame];
    [this.#locals, this.frame] = [new Map(locals), frame];
    try {
      return run();
    } finally {
      [this.#locals, this.frame] = [locals, outer];
    }
  }

  await(node: Syntax): void {
    if (this.frame.synchronous) this.refuse(node, `it waits for I/O in ${this.frame.synchronous}`);
    this.awaits = true;
  }

  refuse(node: Syntax, reason: string, cause = reason, advice?: string): never {
    throw new Refusal({ reason, cause, advice, at: node.source.place(node.start, node.end) });
  }

  /** `name` is a member of the type that is not known. */
  refuseMember(node: Syntax, type: ResolvedType, name: string): never {
    const foreign = lineageOf(type).find(isForeign);
    const reason = `it uses ${shortName(foreign ?? type)}${name && `.${name}`}`;
    if (!foreign)
      return this.refuse(
        node,
        type.model ? `${reason}, which was not found` : reason,
        type.model ? 'a member was not found' : reason,
      );
    const home = foreign.name.replace(/\.[A-Z].*/, '').split('.');
    const library = home.length === 1 ? home : home.slice(0, /^(javax?|jakarta)$/.test(home[0]!) ? 2 : 3);
    return this.refuse(node, reason, `it uses ${library.join('.')}`, adviceOnType(foreign.name));
  }
}
