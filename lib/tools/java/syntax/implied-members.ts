// What the compiler or Lombok adds to the members that a class spells out.
import {
  argumentsOf,
  capitalized,
  simpleNameOf,
  type JavaAnnotation,
  type JavaClass,
  type JavaDeclaration,
  type JavaField,
  type JavaMethodDeclaration,
  type JavaParameter,
} from '../declarations.js';

/** `components` are those of a record. */
export function withImpliedMembers(written: JavaClass, components: readonly JavaParameter[] | undefined): JavaClass {
  if (written.kind === 'interface') {
    return {
      ...written,
      fields: written.fields.map((field) => withModifiers(field, 'public', 'static', 'final')),
      methods: written.methods.map((each) => (each.modifiers.has('private') ? each : withModifiers(each, 'public'))),
    };
  }
  const hasCanonical = written.constructors.some(({ parameters }) => parameters.length === components?.length);
  const canonical = components && !hasCanonical ? [implied(written, '', components)] : [];
  const generated = lombokConstructors(written);
  // Lombok adds no method whose name, in any case, is taken by one with as many parameters.
  const isTaken = ({ name, parameters }: JavaMethodDeclaration): boolean =>
    written.methods.some(
      (each) =>
        each.name.toLowerCase() === name.toLowerCase() &&
        each.parameters.length === parameters.length &&
        !each.annotations.has('Tolerate'),
    );
  const methods = [
    ...written.fields.flatMap((field) => lombokAccessors(field, written)),
    ...generated.filter(({ name }) => name !== ''),
  ];
  return {
    ...written,
    constructors: [...written.constructors, ...canonical, ...generated.filter(({ name }) => name === '')],
    methods: [...written.methods, ...methods.filter((method) => !isTaken(method))],
  };
}

/** With the static methods that `staticName` and `@Builder` ask for. */
function lombokConstructors(owner: JavaClass): JavaMethodDeclaration[] {
  const asked = (name: string): JavaAnnotation | undefined => lombok(owner, name, owner);
  const fields = owner.fields.filter(({ modifiers }) => !modifiers.has('static'));
  const all = fields.filter((field) => !isFinal(field, owner) || field.initializer === undefined);
  const required = fields.filter(
    (field) => field.initializer === undefined && (isFinal(field, owner) || field.annotations.has('NonNull')),
  );
  const stated = [
    [asked('NoArgsConstructor'), []],
    [asked('AllArgsConstructor'), all],
    [asked('RequiredArgsConstructor'), required],
  ] as const;
  const hasNone = owner.constructors.length === 0 && !stated.some(([annotation]) => annotation);
  const takingAll = asked('Value') ?? asked('Builder');
  const byDefault = hasNone ? [takingAll ? ([takingAll, all] as const) : ([asked('Data'), required] as const)] : [];
  const returns = { name: simpleNameOf(owner.name), arguments: [], dimensions: 0 };
  const modifiers = new Set(['public', 'static']);
  const builder = asked('Builder') ?? asked('SuperBuilder');
  const constructors = [...stated, ...byDefault].flatMap(([annotation, taken]) => {
    if (!annotation) return [];
    const made = { ...implied(owner, '', taken.map(asParameter)), annotations: handedOn(annotation, 'onConstructor') };
    const [factory] = argumentsOf(annotation, 'staticName', 'staticConstructor');
    return factory?.kind === 'text' ? [made, { ...made, name: factory.text, modifiers, returns }] : [made];
  });
  return builder ? [...constructors, { ...implied(owner, 'builder', []), modifiers }] : constructors;
}

function lombokAccessors(field: JavaField, owner: JavaClass): JavaMethodDeclaration[] {
  const isStatic = field.modifiers.has('static');
  const accessor = (kinds: string[], made: () => JavaMethodDeclaration): JavaMethodDeclaration[] => {
    const ofClass = isStatic ? undefined : kinds.map((kind) => lombok(owner, kind, owner)).find(Boolean);
    const annotation = lombok(field, kinds[0]!, owner) ?? ofClass;
    const [level] = argumentsOf(annotation, 'value');
    const access = level?.kind === 'name' ? simpleNameOf(level.name).toLowerCase() : 'public';
    if (!annotation || access === 'none') return [];
    const modifiers = new Set(isStatic ? [access, 'static'] : [access]);
    return [{ ...made(), modifiers, annotations: handedOn(annotation, 'onMethod') }];
  };
  const style = lombok(field, 'Accessors', owner) ?? lombok(owner, 'Accessors', owner);
  const isFluent = argumentsOf(style, 'fluent').some((each) => each.kind === 'code' && each.code === 'true');
  const prefix = argumentsOf(style, 'prefix').find((each) => each.kind === 'text' && field.name.startsWith(each.text));
  const bare = prefix?.kind === 'text' ? field.name.slice(prefix.text.length) : field.name;
  const isFlag = field.type.name === 'boolean' && field.type.dimensions === 0;
  const base = capitalized(isFlag ? bare.replace(/^is(?=[^a-z])/, '') : bare);
  const getter = accessor(['Getter', 'Data', 'Value'], () => ({
    ...implied(field, isFluent ? bare : `${isFlag ? 'is' : 'get'}${base}`, []),
    returns: field.type,
    body: `return this.${field.name};`,
  }));
  const setter = accessor(['Setter', 'Data'], () => ({
    ...implied(field, isFluent ? bare : `set${base}`, [asParameter(field)]),
    body: `this.${field.name} = ${field.name};`,
  }));
  return isFinal(field, owner) ? getter : [...getter, ...setter];
}

/** Spring has a `@Value` too, and other libraries a `@Data`. */
function lombok(target: JavaDeclaration, name: string, { imports }: JavaClass): JavaAnnotation | undefined {
  const annotation = target.annotations.get(name);
  const fullName = annotation?.name.includes('.') ? annotation.name : imports.find((each) => each.endsWith(`.${name}`));
  return fullName === undefined || fullName.startsWith('lombok.') ? annotation : undefined;
}

/** The annotations in `onMethod_ = @Autowired` or `onMethod = @__(@Autowired)`. */
function handedOn(annotation: JavaAnnotation, key: string): Map<string, JavaAnnotation> {
  const within = (outer: JavaAnnotation, ...keys: string[]): JavaAnnotation[] =>
    argumentsOf(outer, ...keys).flatMap((each) => {
      if (each.kind !== 'annotation') return [];
      return /^_+$/.test(each.annotation.name) ? within(each.annotation, 'value') : each.annotation;
    });
  return new Map(within(annotation, key, `${key}_`).map((each) => [simpleNameOf(each.name), each]));
}

function isFinal(field: JavaField, owner: JavaClass): boolean {
  const makesFinal = argumentsOf(lombok(owner, 'FieldDefaults', owner), 'makeFinal').some(
    (each) => each.kind === 'code' && each.code === 'true',
  );
  const isByDefault = makesFinal || lombok(owner, 'Value', owner) !== undefined;
  return field.modifiers.has('final') || (isByDefault && !field.annotations.has('NonFinal'));
}

function withModifiers<T extends JavaDeclaration>(member: T, ...added: string[]): T {
  return { ...member, modifiers: new Set([...member.modifiers, ...added]) };
}

function asParameter({ name, type, annotations, at }: JavaField): JavaParameter {
  return { name, type, annotations, at, isRest: false };
}

function implied({ at }: JavaDeclaration, name: string, parameters: readonly JavaParameter[]): JavaMethodDeclaration {
  const declaration = { name, at, doc: undefined, modifiers: new Set(['public']), annotations: new Map() };
  return { ...declaration, parameters, returns: undefined, typeVariables: [], body: '', isImplied: true };
}
