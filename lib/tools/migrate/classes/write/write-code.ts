// The small pieces of TypeScript that classes are written from.
import type { Draft, DraftField, DraftParameter, TsType } from '../draft.js';
import { isIdentifier, quoted } from '../names.js';
import { simplified } from '../signatures.js';
import { typeOfSlot, writeType } from '../ts-type.js';

/** The file that is being written. */
export interface ModuleScope {
  /** The identifier of a class that is used as a type. */
  readonly nameOf: (draft: Draft) => string;
  /** The same for one that is needed at run time. */
  readonly valueOf: (draft: Draft) => string;
  /** The paragraphs of a class's comment. */
  readonly describe: (draft: Draft) => string[];
}

/** Stands for a value that only porting can supply, and fits every type. */
export const MISSING = 'undefined as never';

const WIDTH = 100;
const EMPTY_VALUES: ReadonlyMap<string, string> = new Map([
  ['string', "''"],
  ['number', '0'],
  ['boolean', 'false'],
  ['unknown', 'undefined'],
  ['undefined', 'undefined'],
  ['array', '[]'],
  ['set', 'new Set()'],
  ['map', 'new Map()'],
  ['record', '{}'],
]);

/** The sections that are not empty, indented, with a blank line between them. */
export function block(head: string, sections: readonly string[]): string {
  const body = sections.filter(Boolean).join('\n\n');
  return body === '' ? `${head} {}` : `${head} {\n${body.replace(/^(?=.)/gm, '  ')}\n}`;
}

export function docComment(paragraphs: readonly (string | undefined)[]): string {
  const texts = paragraphs.flatMap((each) => each?.replaceAll('*/', '* /').replace(/[\s\u0085]+/g, ' ') || []);
  if (texts.length === 0) return '';
  if (texts.length === 1 && texts[0]!.length <= WIDTH) return `/** ${texts[0]} */\n`;
  const wrapped = texts.map((text) =>
    text
      .match(/\S.{0,109}(?= |$)|\S+/g)!
      .map((line) => ` * ${line}`)
      .join('\n'),
  );
  return `/**\n${wrapped.join('\n *\n')}\n */\n`;
}

export function parameterList(
  parameters: readonly DraftParameter[],
  scope: ModuleScope,
  modifierOf?: (parameter: DraftParameter) => string,
): string {
  const written = parameters.map((parameter) => {
    const { name, isOptional, isRest } = parameter;
    const type = typeOfSlot(parameter);
    if (isRest) return `...${name}: ${writeType({ kind: 'array', of: type }, scope.nameOf)}`;
    return `${modifierOf?.(parameter) ?? ''}${name}${isOptional ? '?' : ''}: ${writeType(type, scope.nameOf)}`;
  });
  const line = written.join(', ');
  if (line.length <= WIDTH - 20) return `(${line})`;
  return `(\n${written.map((each) => `  ${each}`).join(',\n')}${parameters.at(-1)!.isRest ? '' : ','}\n)`;
}

export function instanceOf(draft: Draft, scope: ModuleScope): string {
  const counts = simplified(draft.constructors).map(
    ({ parameters }) => parameters.filter((each) => !each.isOptional && !each.isRest).length,
  );
  const args = Array.from({ length: counts.length > 0 ? Math.min(...counts) : 0 }, () => MISSING);
  return `new ${scope.valueOf(draft)}(${args.join(', ')})`;
}

/** A list has no gaps, so it has an instance at every index up to the last that is asked for. */
export function collectionOf(items: ReadonlyMap<string, Draft>, { kind }: TsType, scope: ModuleScope): string {
  const pairs = [...items].map(([key, draft]) => [key, instanceOf(draft, scope)] as const);
  if (kind === 'record') return `{ ${pairs.map(([key, item]) => `${quoted(key)}: ${item}`).join(', ')} }`;
  if (kind === 'map') return `new Map([${pairs.map(([key, item]) => `[${quoted(key)}, ${item}]`).join(', ')}])`;
  const length = Math.max(...pairs.map(([key]) => Number(key))) + 1;
  return `Array.from({ length: ${length} }, () => ${pairs[0]![1]})`;
}

/** The least value of a type. */
export function placeholderOf(type: TsType, scope: ModuleScope): string {
  if (type.kind !== 'class') return EMPTY_VALUES.get(type.kind === 'plain' ? type.text : type.kind) ?? MISSING;
  const { kind, constants } = type.draft;
  const [first] = constants.keys();
  if (kind === 'enum' && first) return `${scope.valueOf(type.draft)}.${first}`;
  return kind === 'class' ? instanceOf(type.draft, scope) : MISSING;
}

/** A field cannot have the name of a method, so there the container is given a setter. */
export function needsSetter({ name }: DraftField, draft: Draft): boolean {
  return name in Object.prototype || draft.family.some(({ methods }) => methods.has(name));
}

export function storageOf(field: DraftField, draft: Draft): string {
  return needsSetter(field, draft) ? `${field.name}Value` : field.name;
}

export function access(name: string): string {
  return isIdentifier(name) ? `this.${name}` : `this[${quoted(name)}]`;
}
