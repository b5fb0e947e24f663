// What a scan asks for. Source files answer it, or else what `beanwire compile` found in them.
import type { BeanDefinitionRegistry, Class, ClassRegistry, Diagnostic, Place } from '../../../extension.js';

/** A class as its file's text shows it. */
export interface OutlinedClass {
  /** Absent for an anonymous class, and in compiled code, where each list of decorators stands for a class. */
  readonly name: string | undefined;
  /** `maybe` is for a decorator of the user's own, which only running it can tell about. */
  readonly isComponent: 'yes' | 'maybe' | 'no';
  readonly isDecorated: boolean;
  readonly at: Place;
}

export interface ClassSearch {
  /** A package or a folder. */
  readonly base: string;
  readonly resourcePattern: string;
  /** Where the scan is asked for. */
  readonly at: Place | undefined;
  /** It comes from the application's code, which may name folders even where a configuration may not. */
  readonly isTrusted: boolean;
  readonly classes: ClassRegistry;
  /** That of the class which declares the scan. */
  readonly ownFile: string | undefined;
  readonly wantsComponents: boolean;
  /** Whether a class with no decorator may be wanted too. */
  readonly wantsOthers: boolean;
  mayBeWanted(outlined: OutlinedClass, qualifiedName: string | undefined): boolean;
  placeOf(type: Class): Place | undefined;
  /** Is given the classes of each module, before the next is imported. */
  take(found: readonly ScannedClass[]): Promise<void>;
  /** Keeps a failure for later, and gives nothing then. */
  attempt<T>(work: () => Promise<T>): Promise<T | undefined>;
  report(faults: readonly Diagnostic[]): void;
}

/** A class that the filters are still to judge. */
export interface ScannedClass {
  readonly type: Class;
  readonly qualifiedName: string;
}

export type ClassSearcher = (search: ClassSearch) => Promise<void>;

/** Global, since a CommonJS project under tsx holds two copies of this library. */
const SEARCHER = Symbol.for('beanwire.classSearcher');

/** Whoever makes a registry says how its scans are answered, so that a compiled application needs no source parser. */
export function useClassSearcher(registry: BeanDefinitionRegistry, searcher: ClassSearcher): void {
  registry.attributes.set(SEARCHER, searcher);
}

export function classSearcherOf(registry: BeanDefinitionRegistry): ClassSearcher {
  return registry.attributes.get(SEARCHER) as ClassSearcher;
}
