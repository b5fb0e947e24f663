import { generatesEquals } from '../bodies/conversions.js';
import { inheritedMethods } from '../model/member-names.js';
import {
  outermostOf,
  spreads,
  type ClassModel,
  type FieldModel,
  type InitializerModel,
  type MethodModel,
} from '../model/model.js';
import { declarationsIn } from '../model/program.js';
import { bindingsOf, isForeign, lineageOf, typeOfClass } from '../model/types.js';
import type { Decoration, JavaMember, TranslationOptions } from '../translation.js';
import { baseOf, headOf, variableList } from './signatures.js';
import {
  braced,
  classValue,
  defaultOf,
  helper,
  HELPERS,
  lines,
  literal,
  mark,
  variableName,
  writeComments,
  writeType,
} from './text.js';
import { keptJava, messageOf, referTo, standInOf, throwing, warning, withheld } from './untranslated.js';
import { writeConstructor } from './write-constructor.js';

const INJECTING = /^(Autowired|Inject|Resource|Value|Persistence\w+)$/;

export interface ClassWriter extends TranslationOptions {
  /** Asks the caller, and notes the imports that the answer needs. */
  readonly decorationOf: (owner: ClassModel, member?: JavaMember) => Decoration;
}

/** Without `export`, which goes before each text that this gives, but after its `above`. */
export interface WrittenDeclaration {
  readonly above: string;
  readonly text: string;
}

export function writeClass(model: ClassModel, name: string, writer: ClassWriter): WrittenDeclaration[] {
  const { java, node, superclass } = model;
  const { decorators = [], members = [], notes = [] } = writer.decorationOf(model);
  const lost = superclass && !baseOf(model) ? [`TODO: in Java it extends ${superclass.name}.`] : [];
  const remarks = [...lost, ...notes].map((each) => `// ${each.replace(/\s+/g, ' ')}`);
  const above = lines(writeComments(node.comments), ...remarks, ...decorators);
  const head = name + variableList(model.variables);
  const faces = model.interfaces
    .filter((each) => each.model)
    .map(writeType)
    .join(', ');
  if (java.kind === 'interface')
    return writeInterface(model, name, { above, text: `interface ${head}${faces && ` extends ${faces}`}` }, writer);

  const isAbstract = java.modifiers.has('abstract') && !writer.isBean?.(java);
  const base = baseOf(model);
  const position = (each: FieldModel | InitializerModel): number => each.node?.start ?? -1;
  const state = [...model.fields, ...model.initializers].sort((a, b) => position(a) - position(b));
  const sections = [
    state
      .map((each) => (each.kind === 'field' ? writeField(each, writer) : writeInitializer(each, writer)))
      .reduce(joinFields, ''),
    ...writeConstructor(model, writer),
    ...(java.kind === 'enum' ? enumMethods(model) : []),
    ...model.methods.map((each) => writeMethod(each, isAbstract, writer)),
    ...promisedMethods(model, isAbstract),
    ...generatedMethods(model),
    ...members,
  ];
  const line = `${isAbstract ? 'abstract ' : ''}class ${head}${base ? ` extends ${base}` : ''}${faces && ` implements ${faces}`}`;
  return [{ above, text: braced(line, sections.filter(Boolean).join('\n\n')) }];
}

function joinFields(text: string, next: string): string {
  return text === '' ? next : `${text}\n${next.includes('\n') ? '\n' : ''}${next}`;
}

/** What has code goes to a namespace of the same name. */
function writeInterface(
  model: ClassModel,
  name: string,
  { above, text }: WrittenDeclaration,
  writer: ClassWriter,
): WrittenDeclaration[] {
  const comments = ({ node }: FieldModel | MethodModel): string => writeComments(node?.comments ?? []);
  const heads = model.methods
    .filter(({ isStatic }) => !isStatic)
    .map((each) => lines(comments(each), `${headOf(each)};`));
  const constants = model.fields.map((field) => {
    const start = `const ${field.name}: ${writeType(field.type)}`;
    if (!field.code!.untranslated) return lines(comments(field), `export ${start} = ${field.code!.text};`);
    return lines(
      keptJava(field, field.node),
      `export ${start} = ${defaultOf(field.type)};`,
      `${withheld(field, messageOf(field, writer))};`,
    );
  });
  const functions = model.methods
    .filter(({ code }) => code)
    .map((method) => {
      const self = method.isStatic ? [] : [`this: ${writeType(typeOfClass(model))}`];
      const variables = [...(method.isStatic ? [] : model.variables), ...method.variables];
      const head = headOf({ ...method, variables, name: variableName(method.name) }, new Map(), self);
      return braced(`export ${method.isAsync ? 'async ' : ''}function ${head}`, bodyOf(method, writer));
    });
  const face = { above, text: braced(text, heads.join('\n\n')) };
  const values = [constants.reduce(joinFields, ''), ...functions].filter(Boolean);
  return values.length > 0 ? [face, { above: '', text: braced(`namespace ${name}`, values.join('\n\n')) }] : [face];
}

/** Nested classes reach each other's private members, and the container those that have annotations. */
function isPrivate({ java, owner }: FieldModel | MethodModel): boolean {
  const isAlone =
    outermostOf(owner) === owner &&
    !declarationsIn(owner.node).some(({ type }) => /^(class|enum|record|interface)_declaration$/.test(type));
  return (
    isAlone &&
    java.modifiers.has('private') &&
    ![...java.annotations.keys()].some((name) => 'body' in java || INJECTING.test(name))
  );
}

function writeField(field: FieldModel, writer: ClassWriter): string {
  const { java, owner, name, type, code, isStatic, node } = field;
  const { decorators = [] } = writer.decorationOf(owner, java);
  const isFirst = node?.all('declarator')[0]?.get('name')!.text === java.name || node?.type === 'enum_constant';
  const isFixed =
    java.modifiers.has('final') &&
    (code !== undefined || (!isStatic && owner.constructors.length === 1 && owner.initializers.length === 0));
  const modifiers = `${isPrivate(field) ? 'private ' : ''}${isStatic ? 'static ' : ''}${isFixed ? 'readonly ' : ''}`;
  const isLogger = !node && type.name === 'Logger';
  const initial = isLogger
    ? `new ${mark(HELPERS, 'Logger')}(${literal(owner.java.name)})`
    : code?.text || defaultOf(type);
  const declaration = lines(
    isFirst && writeComments(node.comments),
    ...decorators,
    `${modifiers}${name}: ${writeType(type)} = ${initial};`,
  );
  if (!code?.untranslated) return declaration;
  const guard = withheld(field, messageOf(field, writer));
  return lines(
    keptJava(field, node),
    declaration,
    isStatic ? braced('static', `${guard};`) : `readonly #${name}Guard = ${guard};`,
  );
}

/** Those that the block may change, which throw when they are read if it is not translated. */
export function fieldsSetBy({ owner, isStatic, node }: InitializerModel): FieldModel[] {
  const mayChange = ({ javaName, java, value, type }: FieldModel): boolean =>
    node.has((each) => each.type === 'identifier' && each.text === javaName) &&
    !(java.modifiers.has('final') && value && /^(String|Logger|[a-z]+)$/.test(type.name));
  return owner.fields.filter((each) => each.isStatic === isStatic && mayChange(each));
}

function writeInitializer(block: InitializerModel, writer: ClassWriter): string {
  const { code, owner, isStatic, node } = block;
  let body = code!.text;
  if (code!.untranslated) {
    const message = messageOf(block, writer);
    const guards = fieldsSetBy(block).map((each) => `${withheld(each, message)};`);
    body = lines(keptJava(block, isStatic ? node.parts[0] : node), ...guards, guards.length === 0 && warning(message));
  }
  const name = `#initializer${owner.initializers.indexOf(block) + 1}`;
  return lines(
    writeComments(node.comments),
    isStatic ? braced('static', body) : `readonly ${name} = (${braced('() =>', body)})();`,
  );
}

function writeMethod(method: MethodModel, isAbstract: boolean, writer: ClassWriter): string {
  const { java, owner, node, code, isStatic, isAsync } = method;
  const { decorators = [] } = writer.decorationOf(owner, java);
  const comments = writeComments(node?.comments ?? []);
  if (!code && isAbstract && java.modifiers.has('abstract')) return lines(comments, `abstract ${headOf(method)};`);
  const isHidden = isPrivate(method) && standInOf(method, writer) === undefined;
  const head = `${isHidden ? 'private ' : ''}${isStatic ? 'static ' : ''}${isAsync ? 'async ' : ''}${headOf(method)}`;
  return lines(
    comments,
    ...decorators,
    braced(head, code ? bodyOf(method, writer) : withoutBody(method, 'has no body in Java')),
  );
}

function withoutBody({ owner, javaName }: Pick<MethodModel, 'owner' | 'javaName'>, why: string): string {
  return throwing(literal(`${owner.java.name.replace(/.*[.$]/, '')}.${javaName}() is not ported yet: it ${why}`));
}

function bodyOf(method: MethodModel, writer: ClassWriter): string {
  const { code, node } = method;
  if (!code!.untranslated) return code!.text;
  const [message, standIn] = [messageOf(method, writer), standInOf(method, writer)];
  return lines(
    keptJava(method, node?.get('body')),
    standIn === undefined ? throwing(message) : lines(warning(message), standIn),
  );
}

function enumMethods(model: ClassModel): string[] {
  const [self, type] = [classValue(model), referTo(model.java.name, 'type')];
  const constants = model.fields
    .filter(({ value }) => value?.type === 'enum_constant')
    .map(({ name }) => `${self}.${name}`);
  return [
    braced(`static values(): ${type}[]`, `return [${constants.join(', ')}];`),
    braced(`static valueOf(name: string): ${type}`, `return ${helper('constantNamed', `${self}.values()`, 'name')};`),
  ];
}

/** Those of its interfaces that Java leaves to a default method, a subclass or a library's class. */
function promisedMethods(model: ClassModel, isAbstract: boolean): string[] {
  const self = typeOfClass(model);
  const inherited = inheritedMethods(self).filter(({ method }) => !method.isStatic);
  const above = new Set(model.superclass ? lineageOf(model.superclass).map((each) => each.model) : []);
  const families = new Set(
    inherited.filter(({ holder }) => holder.model!.java.kind !== 'interface').map(({ method }) => method.family),
  );
  const nearestFirst = inherited.toSorted(
    (a, b) =>
      Number(Boolean(b.method.code)) - Number(Boolean(a.method.code)) ||
      a.method.owner.descendants.length - b.method.owner.descendants.length,
  );
  return nearestFirst.flatMap(({ method, holder }) => {
    if (families.has(method.family)) return [];
    families.add(method.family);
    const isLeftOpen = !method.code && !isAbstract && !model.superclass?.model?.java.modifiers.has('abstract');
    if (above.has(holder.model) && (isAbstract || method.code || isLeftOpen)) return [];
    const head = headOf(method, bindingsOf(holder));
    const args = method.java.parameters.map(
      ({ name, isRest }) => `${isRest && spreads(method) ? '...' : ''}${variableName(name)}`,
    );
    const call = `(${classValue(method.owner)}.${variableName(method.name)} as Function).call(${['this', ...args].join(', ')})`;
    const isPlain = method.variables.length + method.owner.variables.length === 0;
    if (method.code) return braced(head, `return ${isPlain ? call.replace(/^\((.*) as Function\)/, '$1') : call};`);
    const isFromLibrary = lineageOf(self).some(isForeign);
    return isAbstract && !isFromLibrary
      ? `abstract ${head};`
      : isAbstract || !above.has(holder.model) || isFromLibrary
        ? braced(head, withoutBody({ ...method, owner: model }, 'comes from a subclass or a library’s class'))
        : [];
  });
}

/** The `equals` and `toString` of records and of Lombok. Without these an object would pass for having Object's. */
function generatedMethods(model: ClassModel): string[] {
  const { java, methods } = model;
  const isRecord = java.modifiers.has('record');
  const prints = isRecord || ['Data', 'Value', 'ToString'].some((name) => java.annotations.has(name));
  const wanted = [
    ['equals', '(other: unknown): boolean', isRecord || generatesEquals(model)],
    ['toString', '(): string', prints],
  ] as const;
  return wanted
    .filter(([name, , isWanted]) => isWanted && !methods.some((each) => each.name === name))
    .map(([javaName, rest]) =>
      braced(javaName + rest, withoutBody({ owner: model, javaName }, 'is generated in Java')),
    );
}
