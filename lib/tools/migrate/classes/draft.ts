// A class that is to be written, as far as the configuration and the Java sources have shown it.
import type { Place } from '../../../core/diagnostics/source.js';
import type { JavaClass } from '../../java/declarations.js';

export type TsType =
  /** One that needs no import, as it is written. */
  | { readonly kind: 'plain'; readonly text: string }
  | { readonly kind: 'class'; readonly draft: Draft }
  | { readonly kind: 'array' | 'set' | 'record'; readonly of: TsType }
  | { readonly kind: 'map'; readonly key: TsType; readonly of: TsType }
  | { readonly kind: 'union'; readonly members: readonly TsType[] };

export interface TypeEvidence {
  /** All that the configuration puts there. */
  given: TsType;
  /** What Java says. */
  readonly declared?: TsType | undefined;
}

export interface DraftField extends TypeEvidence {
  readonly name: string;
  doc?: string | undefined;
  /** Source code, or the class of which it starts with an instance. */
  initial?: string | Draft | undefined;
  /** What a collection starts with, by index or key, so that a path such as `hosts[0].port` leads somewhere. */
  items?: Map<string, Draft>;
  /** The keys of the paths that have several in a row. */
  paths?: readonly (readonly string[])[];
  /** By how many of the class's definitions. */
  timesSet: number;
}

export interface DraftParameter extends TypeEvidence {
  name: string;
  /** False for a name that was made up, which a real one may replace. */
  isNamed: boolean;
  isOptional?: boolean;
  /** A definition has said its type, so text of another type is for another overload. */
  isTyped?: boolean;
  readonly isRest?: boolean;
}

export interface DraftSignature {
  readonly parameters: readonly DraftParameter[];
  returns: TsType;
}

export interface DraftMethod {
  readonly name: string;
  signatures: DraftSignature[];
  doc?: string | undefined;
  /** The container calls it, so it must not throw. This says when, as in "when the bean is destroyed". */
  calledWhen?: string | undefined;
  /** The class of which it gives an instance. */
  product?: Draft | undefined;
  /** Its body, where that takes no porting. */
  code?: string | undefined;
}

export interface DraftConstant {
  readonly type: TsType;
  /** Source code. Absent where the value is not known. */
  readonly value?: string | undefined;
}

export class Draft {
  /** What to use in its place, for a library's class. */
  advice: string | undefined;
  /** As in Java, with `$` before a nested class. */
  readonly name: string;
  kind: 'class' | 'interface' | 'enum' = 'class';
  java: JavaClass | undefined;
  /** Why it exists, where neither the configuration nor the sources name it. */
  madeUpAs: string | undefined;
  /** The configuration writes `Outer.Inner`. */
  isNamedWithDot = false;
  /** Something asks for it with `&`. */
  isFactoryBean = false;
  superclass: Draft | undefined;
  /** One of JavaScript's collections, for a class that a definition fills as one. */
  builtInBase: string | undefined;
  readonly subclasses: Draft[] = [];
  readonly interfaces: Draft[] = [];
  readonly constructors: DraftSignature[] = [];
  readonly fields = new Map<string, DraftField>();
  readonly methods = new Map<string, DraftMethod>();
  readonly staticMethods = new Map<string, DraftMethod>();
  readonly constants = new Map<string, DraftConstant>();
  /** The names of the beans that it is the class of, each with its place. */
  readonly beans = new Map<string, Place | undefined>();
  definitionCount = 0;

  constructor(name: string) {
    this.name = name;
  }

  get packageName(): string {
    return this.name.slice(0, this.name.lastIndexOf('.'));
  }

  /** `Outer$Inner` for a nested class. */
  get simpleName(): string {
    return this.name.slice(this.name.lastIndexOf('.') + 1);
  }

  /** Itself, then the classes that it extends. */
  get ancestry(): Draft[] {
    return reachable(this, ({ superclass }) => (superclass ? [superclass] : []));
  }

  /** Itself, then all that it extends or implements. */
  get lineage(): Draft[] {
    return reachable(this, ({ superclass, interfaces }) => [superclass ?? [], interfaces].flat());
  }

  /** All the classes whose members must not clash with its own. */
  get family(): Draft[] {
    return [...this.lineage, ...reachable(this, ({ subclasses }) => subclasses).flatMap(({ lineage }) => lineage)];
  }
}

function reachable(start: Draft, next: (draft: Draft) => readonly Draft[]): Draft[] {
  const found = new Set([start]);
  for (const draft of found) for (const each of next(draft)) found.add(each);
  return [...found];
}
