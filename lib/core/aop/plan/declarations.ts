// What a class tells of its beans through `static declareAop`, so that a start and the tools read the same advice.
import type { Class } from '../../definitions/document.js';
import type { Place } from '../../diagnostics/source.js';
import type { Advisor, DeclaredBean, Method, Pointcut } from '../model.js';
import type { PointcutNames } from '../pointcut/references.js';

export type AopDeclaration =
  | { readonly kind: 'pointcut'; readonly pointcut: Pointcut }
  | { readonly kind: 'advisor'; readonly advisor: Advisor }
  /** The label says what the advice does at a method, as in "transaction: REQUIRED, read-only". */
  | { readonly kind: 'advice'; readonly label: (method: Method) => string | undefined }
  /** The bean is a proxy. Its advisors are listed from the outermost in. */
  | { readonly kind: 'proxy'; readonly targetClass: Class | undefined; readonly advisors: readonly Advisor[] }
  | AutoProxyDeclaration;

/** The bean puts proxies in the place of other beans. */
export interface AutoProxyDeclaration {
  readonly kind: 'auto-proxy';
  /** Patterns for the beans to proxy. Without them it proxies each bean that an advisor matches. */
  readonly beanNames?: readonly string[] | undefined;
  /** It takes only the advisor beans whose names start so. */
  readonly advisorPrefix?: string | undefined;
  /** Those that are not beans. */
  readonly advisors?: readonly Advisor[] | undefined;
  /** Beans of advice, or advisors, that each of its proxies gets. */
  readonly interceptorNames: readonly string[];
  readonly applyCommonInterceptorsFirst: boolean;
}

/** The beans of a context, as their definitions and classes tell them. Nothing here builds a bean. */
export interface DeclaredBeans {
  /** Throws `missing-bean`, at the place given. */
  named(name: string, at?: Place): DeclaredBean;
  /** Those that are not abstract, in the order of their definitions. */
  all(options?: { readonly withAncestors?: boolean }): DeclaredBean[];
  /** The advisor that a bean declares or, for a bean of advice, an advisor of every method. */
  advisorOf(bean: DeclaredBean): Advisor | undefined;
  /** `name()` in it stands for the pointcut bean of that name, unless `names` knows it. Throws `invalid-pointcut`. */
  pointcut(expression: string, names?: PointcutNames): Pointcut;
  /** Tests classes against a type pattern, such as `com.acme..*Service+`. */
  classFilter(pattern: string): (type: Class) => boolean;
  /** With `bySimpleName`, a name that is not found is tried among the classes of the beans and of loaded modules. */
  classNamed(name: string, options?: { readonly bySimpleName?: boolean }): Class | undefined;
  /** Where a class or one of its members is written. */
  placeOf(type: Class, member?: string): Place | undefined;
  /** Undefined if the class surely has no such method. A rest parameter is left out. */
  parametersOf(type: Class, method: string): readonly DeclaredParameter[] | undefined;
}

export interface DeclaredParameter {
  readonly name: string | undefined;
  /** False only for a value that is not of the declared type. */
  accepts(value: unknown): boolean;
}

/** One piece of advice at one method of one bean. */
export interface AppliedAdvice {
  readonly bean: string;
  readonly method: string;
  /** The bean that declares the advisor, if one does. */
  readonly advisorName: string | undefined;
  /** Its `pointcut` is why it applies, and its `adviceBean` is what runs. */
  readonly advisor: Advisor;
  readonly label: string | undefined;
  /** Whether the arguments decide at each call. */
  readonly isConditional: boolean;
}
