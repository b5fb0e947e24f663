// What the compiler or Lombok adds to the members that a class spells out.
import {
  capitalized,
  type JavaClass,
  type JavaDeclaration,
  type JavaField,
  type JavaMethodDeclaration,
  type JavaParameter,
} from './declarations.js';

/** `components` are those of a record. */
export function withImpliedMembers(written: JavaClass, components: readonly JavaParameter[] | undefined): JavaClass {
  if (written.kind === 'interface') {
    return {
      ...written,
      fields: written.fields.map((field) => withModifiers(field, 'public', 'static', 'final')),
      methods: written.methods.map((each) => (each.modifiers.has('private') ? each : withModifiers(each, 'public'))),
    };
  }
  const fields = written.fields.filter(({ modifiers }) => !modifiers.has('static'));
  const isAskedFor = (...names: string[]): boolean => names.some((name) => written.annotations.has(name));
  const isFinal = (field: JavaField): boolean => field.modifiers.has('final');
  const unset = fields.filter((field) => !isFinal(field) || field.initializer === undefined).map(asParameter);
  const required = fields.filter((field) => isFinal(field) && field.initializer === undefined).map(asParameter);

  const constructors = [
    ...(components && !written.constructors.some(takes(components.length)) ? [components] : []),
    ...(isAskedFor('NoArgsConstructor') ? [[]] : []),
    ...(isAskedFor('AllArgsConstructor', 'Value') ? [unset] : []),
  ];
  const hasNone = constructors.length + written.constructors.length === 0;
  if (isAskedFor('RequiredArgsConstructor') || (isAskedFor('Data') && hasNone)) constructors.push(required);
  const setters = fields
    .filter((field) => !isFinal(field) && (isAskedFor('Data', 'Setter') || field.annotations.has('Setter')))
    .map((field) => ({
      ...implied(field, `set${capitalized(field.name)}`, [asParameter(field)]),
      body: `this.${field.name} = ${field.name};`,
    }))
    .filter((setter) => !written.methods.some(({ name }) => name === setter.name));
  return {
    ...written,
    constructors: [...written.constructors, ...constructors.map((parameters) => implied(written, '', parameters))],
    methods: [...written.methods, ...setters],
  };
}

function takes(count: number): (method: JavaMethodDeclaration) => boolean {
  return ({ parameters }) => parameters.length === count;
}

function withModifiers<T extends JavaDeclaration>(member: T, ...added: string[]): T {
  return { ...member, modifiers: new Set([...member.modifiers, ...added]) };
}

function asParameter({ name, type, annotations }: JavaField): JavaParameter {
  return { name, type, annotations, isRest: false };
}

function implied({ at }: JavaDeclaration, name: string, parameters: readonly JavaParameter[]): JavaMethodDeclaration {
  const declaration = { name, at, doc: undefined, modifiers: new Set(['public']), annotations: new Map() };
  return { ...declaration, parameters, returns: undefined, typeVariables: [], body: '' };
}
