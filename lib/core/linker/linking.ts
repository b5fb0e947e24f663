import type { ClassRegistry } from '../classes/registry/class-registry.js';
import type { ConversionService } from '../classes/conversion-service.js';
import type { Reflector } from '../classes/reflection/reflector.js';
import type { Type } from '../classes/types/type.js';
import type { InnerBeanValue } from '../definitions/definition.js';
import type { Class } from '../definitions/document.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { KnownSecrets } from '../diagnostics/known-secrets.js';
import type { Limits } from '../diagnostics/limits.js';
import type { ClassWiringSource } from './beans/class-wiring.js';
import type { Catalog } from './catalog/catalog.js';
import type { BeanPlan } from './plan.js';

export interface LinkServices {
  readonly classes: ClassRegistry;
  readonly reflector: Reflector;
  readonly conversion: ConversionService;
  readonly limits: Limits;
  readonly secrets: KnownSecrets;
}

/** All that linking depends on besides the definition itself. */
export interface LinkEnvironment extends LinkServices {
  readonly catalog: Catalog;
  readonly scopeNames: ReadonlySet<string>;
  /** For each scope, what it offers to expressions. */
  readonly scopeObjects: ReadonlyMap<string, readonly string[]>;
  /** Objects that can be autowired though they are no beans. */
  readonly resolvables: ReadonlyMap<Class, unknown>;
  /** Types that no property is autowired with, and classes whose setters are never autowired. */
  readonly notAutowired: { readonly types: ReadonlySet<Class>; readonly settersOf: ReadonlySet<Class> };
  readonly classWiring: ClassWiringSource | undefined;
  /** A class that cannot be found is no fault, and its beans are of unknown type. */
  readonly ignoresUnknownClasses: boolean;
  /** Whether a post-processor might put an object of another type in a bean's place. */
  mayReplaceBeans(): boolean;
}

/** The linking of one bean. */
export interface Linking {
  readonly environment: LinkEnvironment;
  /** The top-level bean, also while one of its inner beans is linked. */
  readonly holder: string;
  readonly scope: string;
  readonly diagnostics: Diagnostic[];
  readonly causes: unknown[];
  /** Set while an inner bean is linked. */
  readonly nesting: Nesting | undefined;
  /** Beans hold values and values hold beans, so values are given this way back. */
  readonly linkInnerBean: (value: InnerBeanValue, outer: Linking) => BeanPlan;
}

export interface Nesting {
  /** The inner beans that are open, the outermost first. */
  readonly within: readonly InnerBeanValue[];
  /** Of those with a parent in the outermost: which were linked, and how often one was linked again. */
  readonly tally: { readonly linked: Set<InnerBeanValue>; copies: number };
}

/** What an instance or a caller has shown since the bean was first linked. */
export interface RuntimeFacts {
  readonly factoryClass?: Class | undefined;
  readonly instanceClass?: Class | undefined;
  /** For the call at this index, which is made on the result of another: the class of that result. */
  readonly receiver?: { readonly index: number; readonly class: Class | undefined } | undefined;
  /** The caller supplies the arguments, or the instance, so those of the definition do not count. */
  readonly skips?: 'arguments' | 'creation' | undefined;
}

/** The bean that is wired. A factory method may return a subclass of what it declares, so its type is not exact. */
export interface Subject {
  readonly type: Type;
  readonly isExact: boolean;
}
