// The document format: what JSON and YAML files hold, what XML is read into, and what schemas/ describes.

/** A class, abstract or not, whose instances are `T`. */
export type Class<T = unknown> = abstract new (...args: never[]) => T;

export interface BeansDocument extends Shorthands {
  readonly $schema?: string;
  readonly description?: string;
  /** Profile names or expressions, separated by commas. The document is read if any of them holds. */
  readonly profile?: string;
  /** The document is read only if these hold. */
  readonly when?: When;
  readonly defaults?: Defaults;
  /** Package names to paths, which start from the declaring file. */
  readonly classes?: Readonly<Record<string, string>>;
  readonly imports?: readonly string[];
  readonly beans?: Readonly<Record<string, BeanSpec | ForeignElement>> | readonly Entry[];
  /** Each alias to the name that it stands for. */
  readonly aliases?: Readonly<Record<string, string>>;
  readonly groups?: readonly BeansDocument[];
}

/** Short keys for elements of Spring's namespaces. The loader expands them, so nothing after it meets one. */
export interface Shorthands {
  /** `<context:property-placeholder>`: its locations, or its attributes in camel case. */
  readonly propertyFiles?: string | readonly string[] | ShorthandOptions;
  /** `<context:component-scan>`: its packages, or its attributes in camel case with `include` and `exclude`. */
  readonly scan?: string | readonly string[] | ShorthandOptions;
  /** `<aop:config>`, with `pointcuts`, `advisors` and `aspects`. */
  readonly aop?: ShorthandOptions;
  /** `<tx:annotation-driven>`: the name of its manager, or its attributes in camel case. */
  readonly transactions?: string | ShorthandOptions;
  /** `<tx:advice>`, with `methods`. */
  readonly transactionAdvice?: ShorthandOptions;
  /** `<web:server>`, with `plugins`. */
  readonly server?: ShorthandOptions;
  /** `<web:routes>`, with `routes` and `errors`. */
  readonly web?: ShorthandOptions;
  /** `<cache:annotation-driven>`: the name of its manager, or its attributes in camel case. */
  readonly caching?: string | ShorthandOptions;
  /** `<cache:advice>`, with `caches`. */
  readonly cacheAdvice?: ShorthandOptions;
  /** `<task:annotation-driven>`. */
  readonly tasks?: ShorthandOptions;
  /** `<task:scheduled-tasks>`: its tasks, or its attributes in camel case with `scheduled`. */
  readonly scheduledTasks?: readonly ShorthandOptions[] | ShorthandOptions;
}

export interface ShorthandOptions {
  readonly [option: string]: string | number | boolean | ShorthandOptions | readonly (string | ShorthandOptions)[];
}

/** All that is stated must hold. */
export interface ConditionsSpec {
  /** A package, a built-in module or a file. */
  readonly module?: string;
  readonly missingModule?: string;
  /** A key that is set to `havingValue` or, without that, to anything but `false`. */
  readonly property?: string;
  readonly havingValue?: string | number | boolean | undefined;
  readonly matchIfMissing?: boolean | undefined;
  readonly bean?: string;
  readonly missingBean?: string;
  readonly beanOfType?: string | Class;
  readonly missingBeanOfType?: string | Class;
}

export type When = ConditionsSpec | readonly ConditionsSpec[];

/** The `default-…` attributes of `<beans>`. */
export interface Defaults {
  readonly lazyInit?: boolean;
  readonly merge?: boolean;
  readonly autowire?: AutowireMode;
  /** Name patterns, separated by commas. */
  readonly autowireCandidates?: string;
  readonly dependencyCheck?: DependencyCheck;
  readonly initMethod?: string;
  readonly destroyMethod?: string;
}

export type Entry = BeanSpec | ImportEntry | AliasEntry | GroupEntry | ForeignElement;

export interface ImportEntry {
  readonly import: string;
}

export interface AliasEntry {
  readonly alias: string;
  readonly name: string;
}

/** A nested `<beans>` that other entries follow. */
export interface GroupEntry {
  readonly group: BeansDocument;
}

export type AutowireMode = 'no' | 'byName' | 'byType' | 'constructor' | 'autodetect';
export type DependencyCheck = 'none' | 'simple' | 'objects' | 'all';
export type Role = 'application' | 'support' | 'infrastructure';

/** The keys of a definition that hold one plain value, and so need no second form. */
export interface BeanSettings {
  /** A name for the class registry or, from code, the class itself. */
  readonly class?: string | Class;
  readonly parent?: string;
  readonly abstract?: boolean;
  readonly scope?: string;
  readonly lazyInit?: boolean;
  readonly primary?: boolean;
  readonly fallback?: boolean;
  readonly autowire?: AutowireMode;
  readonly autowireCandidate?: boolean;
  readonly defaultCandidate?: boolean;
  readonly dependencyCheck?: DependencyCheck;
  readonly factoryBean?: string;
  readonly factoryMethod?: string;
  /** The bean is this export, which is named as a class is. */
  readonly export?: string;
  /** The bean is this exported function itself. */
  readonly function?: string;
  /** The bean is this method of `bean`, bound to it. */
  readonly method?: string;
  readonly bean?: string;
  /** Empty text turns off the file's default. */
  readonly initMethod?: string;
  readonly destroyMethod?: string;
  /** Called only if the bean has it. */
  readonly defaultInitMethod?: string;
  readonly defaultDestroyMethod?: string;
  /** False keeps the container from calling `setBeanName`, `setEnvironment` and their like. */
  readonly aware?: boolean;
  /** The bean's rank in an injected list or among listeners, where the bean does not state one itself. */
  readonly order?: number;
  readonly role?: Role;
  readonly description?: string;
  /** The bean is defined only if these hold. The loader decides, and takes them away. */
  readonly when?: When;
  /** The prefix of the properties to set on the bean. The context sets them, and takes it away. */
  readonly bind?: string;
  /** From code only: the class of what the factory method returns, in place of what its source says. */
  readonly targetType?: Class;
  /** From code only: makes the instance in place of a constructor, and is given the `args`. */
  readonly supplier?: (...args: never[]) => unknown;
}

export interface BeanSpec extends BeanSettings {
  readonly id?: string;
  readonly aliases?: readonly string[];
  readonly dependsOn?: readonly string[];
  readonly args?: ArgumentsSpec;
  readonly properties?: Readonly<Record<string, ValueSpec>>;
  readonly calls?: readonly CallSpec[];
  readonly meta?: Readonly<Record<string, string>>;
  readonly qualifiers?: readonly Qualifier[];
  /** Each method to the bean that it returns; empty text looks the bean up by the method's return type. */
  readonly lookupMethods?: Readonly<Record<string, string>>;
  readonly replacedMethods?: readonly ReplacedMethodSpec[];
  /** Short for `<aop:scoped-proxy/>`, in a document only. */
  readonly scopedProxy?: boolean | { readonly proxyTargetClass?: boolean };
  /** Child elements and attributes of other namespaces, such as `<aop:scoped-proxy/>`. */
  readonly extensions?: readonly (ForeignElement | ForeignAttribute)[];
}

export type ArgumentsSpec = readonly (ValueSpec | ArgumentSpec)[] | Readonly<Record<string, ValueSpec>>;

export interface ArgumentSpec {
  readonly $value: ValueSpec;
  readonly $index?: number;
  readonly $name?: string;
  readonly $type?: string;
}

export interface CallSpec {
  readonly method: string;
  readonly args?: ArgumentsSpec;
  /** The result takes the place of the bean, as with a builder. */
  readonly chain?: boolean;
}

export interface Qualifier {
  readonly type?: string;
  readonly value?: string;
  readonly attributes?: Readonly<Record<string, string>>;
}

export interface ReplacedMethodSpec {
  readonly method: string;
  readonly replacer: string;
  readonly argTypes?: readonly string[];
}

export type Scalar = string | number | boolean | null;

export type ValueSpec =
  | Scalar
  | readonly ValueSpec[]
  | { readonly $ref: string; readonly $parent?: boolean; readonly $method?: string }
  | { readonly $export: string }
  | { readonly $function: string }
  | { readonly $idref: string }
  | { readonly $bean: BeanSpec }
  | { readonly $value: ValueSpec; readonly $type?: string }
  | { readonly $list: readonly ValueSpec[]; readonly $merge?: boolean }
  | { readonly $set: readonly ValueSpec[]; readonly $merge?: boolean }
  | { readonly $props: Readonly<Record<string, Scalar>>; readonly $merge?: boolean }
  | { readonly $map: MapEntriesSpec; readonly $merge?: boolean }
  | { readonly $object: Readonly<Record<string, ValueSpec>> }
  | { readonly $autowired: AutowiredSpec }
  | ForeignElement
  | { readonly [key: string]: ValueSpec }
  // From code only: a function or an instance of a class is injected as it is.
  | object
  | bigint;

export type MapEntriesSpec = Readonly<Record<string, ValueSpec>> | readonly (readonly [ValueSpec, ValueSpec])[];

/** Asks for the bean, or the beans, that fit one target. */
export interface AutowiredSpec {
  /** Stands in for the target's own type. From code it may be any type of `beanTypes`, such as `[Plugin]`. */
  readonly type?: string | Class | object;
  /** A bean's name, or the value of one of its qualifiers. */
  readonly qualifier?: string;
  readonly optional?: boolean;
  /** Gives a proxy, which looks the bean up when it is used. */
  readonly lazy?: boolean;
}

/** An element of another namespace, kept whole. Children in the beans namespace are kept in this form too. */
export interface ForeignElement {
  /** The name as written, with its prefix. */
  readonly $element: string;
  /** The namespace's URI. Not needed for a child with its parent's prefix, nor for Spring's own prefixes. */
  readonly namespace?: string;
  readonly attributes?: Readonly<Record<string, Scalar>>;
  readonly children?: readonly (ForeignElement | string)[];
}

export interface ForeignAttribute {
  /** The name as written, with its prefix. */
  readonly $attribute: string;
  readonly namespace: string;
  readonly value: string;
}
