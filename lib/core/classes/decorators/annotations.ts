// What decorators have noted on a class. The keys are global symbols, since a CommonJS project under tsx holds two
// copies of this library: one writes, and the other reads.
import type { Class } from '../../definitions/document.js';
import { ancestry } from '../values.js';

const MARKS = Symbol.for('beanwire.marks');

/** One use of a decorator. */
export interface Annotation<Args extends readonly unknown[] = readonly unknown[]> {
  /** The decorator's name, without the `@`. */
  readonly name: string;
  readonly args: Args;
  /** Tells decorators of the same name apart. */
  readonly key: symbol;
  /** It comes from a composed decorator, and so gives way to one that is written out. */
  readonly isPart?: boolean;
}

/** A decorator as it is imported, before it is called. */
export interface AnnotationType<Args extends readonly unknown[] = never> {
  (...args: Args): unknown;
  readonly key: symbol;
}

/** What a decorator stands on. */
export interface DecoratorSite {
  /** An accessor counts as a field. */
  readonly kind: 'class' | 'method' | 'field' | 'parameter';
  /** Absent for the class and for its constructor's parameters. A private name has its `#`. */
  readonly member?: string | symbol | undefined;
  readonly isStatic?: boolean | undefined;
  readonly parameter?: number | undefined;
  /** The only way to a `#private` member. */
  readonly access?: { get?(instance: unknown): unknown; set?(instance: unknown, value: unknown): void } | undefined;
}

export interface Mark extends DecoratorSite {
  /** In the order that they are written. */
  readonly annotations: Annotation[];
}

interface Marked {
  [MARKS]?: Mark[];
}

/** `holder` is the class, or the metadata object that a standard decorator is given. */
export function addAnnotations(holder: object, site: DecoratorSite, annotations: readonly Annotation[]): void {
  if (!Object.hasOwn(holder, MARKS)) Object.defineProperty(holder, MARKS, { value: [] });
  const marks = (holder as Marked)[MARKS]!;
  const { kind, member, isStatic, parameter } = site;
  const mark = marks.findLast(
    (each) =>
      each.member === member && each.kind === kind && each.isStatic === isStatic && each.parameter === parameter,
  );
  // Decorators are applied from the bottom up.
  if (mark) mark.annotations.unshift(...annotations);
  else marks.push({ ...site, annotations: [...annotations] });
}

/** Those written in the class itself, and not in its ancestors. */
export function ownMarks(type: Class): readonly Mark[] {
  const holders = [ownValue(type, Symbol.metadata), type];
  return holders.flatMap((holder) => (ownValue(holder, MARKS) as Mark[] | undefined) ?? []);
}

/** Those on the class itself, or on one of its methods or fields. */
export function ownAnnotations(type: Class, member?: string | symbol): Annotation[] {
  const marks = ownMarks(type).filter((mark) => mark.member === member && mark.kind !== 'parameter');
  return marks.flatMap(({ annotations }) => annotations);
}

/** The same with those of its ancestors, the nearest first. */
export function annotationsOn(type: Class, member?: string | symbol): Annotation[] {
  return ancestry(type).flatMap((each) => ownAnnotations(each, member));
}

export function allOf<Args extends readonly unknown[]>(
  annotations: readonly Annotation[],
  type: AnnotationType<Args>,
): Annotation<Args>[] {
  return annotations.filter((each): each is Annotation<Args> => each.key === type.key);
}

export function oneOf<Args extends readonly unknown[]>(
  annotations: readonly Annotation[],
  type: AnnotationType<Args>,
): Annotation<Args> | undefined {
  const all = allOf(annotations, type);
  return all.find(({ isPart }) => !isPart) ?? all[0];
}

function ownValue(holder: unknown, key: symbol): unknown {
  return holder ? Object.getOwnPropertyDescriptor(holder, key)?.value : undefined;
}
