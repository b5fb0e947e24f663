// Decorators that stand where they would do nothing, or that are given what they cannot use.
import {
  ancestry,
  annotationsOn,
  error,
  oneOf,
  ownMarks,
  placed,
  type Annotation,
  type AnnotationType,
  type Class,
  type Diagnostic,
  type Mark,
} from '../../extension.js';
import * as A from './aspects/decorators.js';
import * as D from './decorators.js';
import { Inject, Named } from './jakarta.js';
import { strayOptionsOf } from './option-names.js';
import type { Reading } from './reading.js';

/** `factory` is a `@Bean` method, and `injection` a member that gets a value. */
type DecoratorPosition = 'class' | 'method' | 'field' | 'parameter' | 'factory' | 'injection' | 'listener';

const WORDS: Record<DecoratorPosition, string> = {
  class: 'a class',
  method: 'an instance method',
  field: 'an instance field',
  parameter: 'a parameter',
  factory: 'a @Bean method',
  injection: 'a member that has @Autowired',
  listener: 'an @EventListener method',
};

const POSITIONS: readonly (readonly [readonly AnnotationType[], readonly DecoratorPosition[]])[] = [
  [[D.Component, D.Import, D.ImportResource, D.PropertySource, D.ComponentScan], ['class']],
  [
    [
      D.Scope,
      D.Primary,
      D.Fallback,
      D.Priority,
      D.DependsOn,
      D.Description,
      D.Role,
      D.Profile,
      D.Conditional,
      D.ConfigurationProperties,
    ],
    ['class', 'factory'],
  ],
  [[D.Order], ['class', 'factory', 'listener']],
  [[D.Args], ['class', 'factory', 'injection']],
  [
    [D.Lazy, D.Qualifier, Named],
    ['class', 'factory', 'injection', 'parameter'],
  ],
  [
    [D.Autowired, Inject],
    ['class', 'field', 'method', 'parameter'],
  ],
  [[D.Value], ['field', 'method', 'parameter']],
  [
    [D.Resource, D.Required],
    ['field', 'method'],
  ],
  [[D.PostConstruct, D.PreDestroy, D.EventListener, D.Lookup], ['method']],
];

const ON_PUBLIC_METHOD = 'has no effect: it belongs on a method that is not #private';

const TAKE_TEXT: readonly AnnotationType[] = [
  D.Scope,
  D.Qualifier,
  D.Profile,
  D.ImportResource,
  D.ConfigurationProperties,
];

const NEED_AN_ASPECT: readonly AnnotationType[] = [
  A.Before,
  A.After,
  A.Around,
  A.AfterReturning,
  A.AfterThrowing,
  A.DeclareParents,
];

export function misuseIn(type: Class, reading: Reading): Diagnostic[] {
  const isAspect = oneOf(annotationsOn(type), A.Aspect) !== undefined;
  return ancestry(type).flatMap((owner) =>
    ownMarks(owner).flatMap((mark) => {
      const where = mark.member === undefined ? owner.name : `${owner.name}.${String(mark.member)}`;
      const faults = checkedOn(mark).flatMap((annotation) => {
        const fault = faultOf(annotation, mark, isAspect);
        if (!fault) return strayOptionsOf(annotation);
        return error('invalid-decorator', undefined, {
          message: `@${annotation.name} on ${where} ${fault}`,
          subject: where,
        });
      });
      return faults.map((each) => placed(each, reading.classes.placeOf(owner, mark.member?.toString())));
    }),
  );
}

export function isInjected(annotations: readonly Annotation[]): boolean {
  return [D.Autowired, D.Value, D.Resource].some((each: AnnotationType) => oneOf(annotations, each));
}

/** A fault in `@Inject` or `@Named` is told by that name, and not by those of the parts that it stands for. */
function checkedOn({ annotations }: Mark): Annotation[] {
  const parts: AnnotationType[] = [
    ...(oneOf(annotations, Inject) ? [D.Autowired] : []),
    ...(oneOf(annotations, Named) ? [D.Component, D.Qualifier] : []),
  ];
  return annotations.filter(({ key, isPart }) => !isPart || !parts.some((part) => part.key === key));
}

function faultOf({ key, args }: Annotation, mark: Mark, isAspect: boolean): string | undefined {
  if (!isAspect && NEED_AN_ASPECT.some((type) => type.key === key)) return 'has no effect: its class lacks @Aspect';
  if (key === D.Bean.key) {
    const isCallable = mark.kind === 'method' && !mark.access && typeof mark.member === 'string';
    return isCallable ? undefined : ON_PUBLIC_METHOD;
  }
  const allowed = POSITIONS.find(([types]) => types.some((type) => type.key === key))?.[1];
  if (allowed && !positionsOf(mark).some((each) => allowed.includes(each))) {
    const places = new Intl.ListFormat('en', { type: 'disjunction' }).format(allowed.map((each) => WORDS[each]));
    return `has no effect: it belongs on ${places}`;
  }
  if (TAKE_TEXT.some((type) => type.key === key) && typeof args[0] !== 'string') return 'takes text';
  if ([D.Order.key, D.Priority.key].includes(key) && typeof args[0] !== 'number') return 'takes a number';
  if (key === D.Lookup.key && (mark.access || typeof mark.member !== 'string')) return ON_PUBLIC_METHOD;
  if (key === D.Lookup.key && typeof (args[0] ?? '') !== 'string') return 'takes the name of a bean, or nothing';
  if (key === Named.key && mark.kind !== 'class' && typeof args[0] !== 'string') return 'takes text';
  return key === D.Value.key && args[0] === undefined ? 'takes a value' : undefined;
}

function positionsOf({ kind, isStatic, annotations }: Mark): DecoratorPosition[] {
  const positions: DecoratorPosition[] = isStatic && kind !== 'parameter' ? [] : [kind];
  if (oneOf(annotations, D.Bean)) positions.push('factory');
  if (isInjected(annotations)) positions.push('injection');
  if (oneOf(annotations, D.EventListener)) positions.push('listener');
  return positions;
}
