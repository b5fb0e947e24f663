// The wiring as plain data, with its secrets masked: what `--format json` prints, and all that a renderer sees.
// It imports nothing, since the page's script is checked against it too.

export interface BeanGraph {
  /** Every bean file that was read. */
  readonly files: readonly string[];
  readonly beans: readonly GraphBean[];
  readonly links: readonly Link[];
  /** Those that belong to no bean, such as a missing import. */
  readonly problems: readonly Problem[];
  /** What the picture cannot show, and why. */
  readonly notes: readonly string[];
  /** The beans that the graph was cut down to the surroundings of. */
  readonly focus: readonly string[];
}

export interface Where {
  readonly file?: string;
  readonly line?: number;
}

/** A `provided` bean has no definition: it is built in, declared known, or stands for an element with no handler. */
export type BeanKind = 'bean' | 'abstract' | 'provided' | 'missing';

export interface GraphBean extends Where {
  readonly name: string;
  readonly kind: BeanKind;
  readonly aliases: readonly string[];
  /** The class, or the factory method that makes it. */
  readonly madeBy?: string;
  /** What sets it apart from a plain singleton: another scope, `lazy`, `primary`. */
  readonly traits: readonly string[];
  /** A namespace defines it for its own use, as `<aop:config>` does an advisor. */
  readonly isInfrastructure?: true;
  /** With its parents merged. */
  readonly definition: readonly DefinitionEntry[];
  readonly advice: readonly AdviceUse[];
  readonly problems: readonly Problem[];
}

/** One line of a definition: a setting, an argument, a property, or an item of a collection. */
export interface DefinitionEntry extends Where {
  readonly label: string;
  readonly value: string;
  /** The bean that the value stands for. */
  readonly bean?: string;
  /** The parent definition that it comes from. */
  readonly inheritedFrom?: string;
  /** The source of each placeholder, and why autowiring chose as it did. */
  readonly notes?: readonly string[];
  readonly children?: readonly DefinitionEntry[];
}

export type LinkKind =
  | 'argument'
  | 'property'
  | 'injection'
  | 'call'
  | 'factory'
  | 'depends-on'
  | 'parent'
  | 'lookup'
  | 'replacer'
  | 'idref'
  | 'advice';

/** `from` needs `to`. What an inner bean needs counts as a need of the bean that holds it. */
export interface Link extends Where {
  readonly from: string;
  readonly to: string;
  readonly kind: LinkKind;
  /** The name of the property, parameter or method. */
  readonly name?: string;
  /** Why autowiring chose this bean. */
  readonly reason?: string;
  readonly isFaulty?: true;
}

export interface AdviceUse extends Where {
  /** `before`, `around`, `interceptor`, `introduction` and so on. */
  readonly kind: string;
  /** The aspect or interceptor, unless it is an inner bean. */
  readonly bean?: string;
  /** The aspect's method. */
  readonly method?: string;
  readonly pointcut?: string;
  /** The methods that it advises, or introduces. */
  readonly methods: readonly string[];
  /** What the advice says that it does at these methods. */
  readonly label?: string;
  /** Whether the arguments decide at each call. */
  readonly isConditional: boolean;
}

export interface Problem extends Where {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
  readonly column?: number;
}
