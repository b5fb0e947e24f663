// What Spring injects into a class by its annotations.
import type { Place } from '../../../../core/diagnostics/source.js';
import {
  argumentsOf,
  isFalse,
  propertySetBy,
  type JavaClass,
  type JavaMethodDeclaration,
  type JavaParameter,
  type JavaType,
} from '../../../java/declarations.js';
import type { JavaSources } from '../../../java/java-sources.js';

export interface JavaInjection {
  readonly kind: 'field' | 'method' | 'constructor';
  /** The field's or the parameter's. */
  readonly name: string;
  /** The property of a setter or a field, which a definition may set in its place. */
  readonly property: string | undefined;
  /** The class that declares it, in which its type has its meaning. */
  readonly owner: JavaClass;
  readonly type: JavaType;
  /** From `@Qualifier`, `@Named` or `@Resource(name)`. */
  readonly qualifier: string | undefined;
  /** `@Resource` tries the bean of the property's name before the type. */
  readonly isByName: boolean;
  /** The text of `@Value`. */
  readonly value: string | undefined;
  readonly isRequired: boolean;
  readonly isLazy: boolean;
  readonly at: Place;
}

type AnnotatedTarget = Pick<JavaParameter, 'name' | 'type' | 'annotations' | 'at'>;

const MARKS = ['Autowired', 'Inject', 'Resource', 'Value'];

/** The fields and methods of the class and of those above it. A method that is overridden counts only as the override. */
export function memberInjectionsOf(type: JavaClass, java: JavaSources): JavaInjection[] {
  const seen = new Set<string>();
  const signatureOf = ({ name, parameters }: JavaMethodDeclaration): string => `${name}/${parameters.length}`;
  const isMarked = ({ annotations, modifiers }: Pick<JavaClass, 'annotations' | 'modifiers'>): boolean =>
    !modifiers.has('static') && !annotations.has('Bean') && MARKS.some((mark) => annotations.has(mark));
  return java.lineageOf(type).classes.flatMap((owner) => {
    if (owner.kind !== 'class') return [];
    const methods = owner.methods.filter((each) => each.modifiers.has('private') || !seen.has(signatureOf(each)));
    for (const method of methods) seen.add(signatureOf(method));
    return [
      ...owner.fields.filter(isMarked).map((field) => injection('field', field, field.name, owner, java)),
      ...methods.filter(isMarked).flatMap((method) => parameterInjectionsOf(method, owner, java)),
    ];
  });
}

/** The one that is marked, or else the only one. */
export function injectedConstructorOf({ constructors }: JavaClass): JavaMethodDeclaration | undefined {
  const marked = constructors.find(({ annotations }) => annotations.has('Autowired') || annotations.has('Inject'));
  return marked ?? (constructors.length === 1 ? constructors[0] : undefined);
}

/** Of a constructor, a setter or a `@Bean` method. */
export function parameterInjectionsOf(
  method: JavaMethodDeclaration,
  owner: JavaClass,
  java: JavaSources,
): JavaInjection[] {
  const kind = method.name === '' ? 'constructor' : 'method';
  const shared = method.annotations.has('Bean') ? [] : method.annotations;
  return method.parameters.map((parameter) => {
    const type = parameter.isRest ? { ...parameter.type, dimensions: 1 } : parameter.type;
    const annotations = new Map([...shared, ...parameter.annotations]);
    return injection(kind, { ...parameter, type, annotations }, propertySetBy(method), owner, java);
  });
}

function injection(
  kind: JavaInjection['kind'],
  target: AnnotatedTarget,
  property: string | undefined,
  owner: JavaClass,
  java: JavaSources,
): JavaInjection {
  const { name, type, annotations, at } = target;
  const textOf = (annotation: string, key = 'value'): string | undefined =>
    java.textOf(argumentsOf(annotations.get(annotation), key)[0], owner);
  const resource = annotations.get('Resource');
  const isElsewhere = ['mappedName', 'lookup'].some((key) => resource?.values.has(key));
  return {
    ...{ kind, name, property, owner, type, at },
    qualifier: (textOf('Qualifier') ?? textOf('Named') ?? textOf('Resource', 'name')) || undefined,
    isLazy: annotations.has('Lazy') && !isFalse(annotations.get('Lazy'), 'value'),
    isByName: resource !== undefined,
    value: annotations.has('Value') ? (textOf('Value') ?? '') : undefined,
    isRequired: !isFalse(annotations.get('Autowired'), 'required') && !annotations.has('Nullable') && !isElsewhere,
  };
}
