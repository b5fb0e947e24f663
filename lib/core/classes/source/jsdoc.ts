// Reads JSDoc comments. Their types are rewritten as TypeScript, so that one parser serves for both.

export interface Tag {
  readonly tag: string;
  /** As written between the braces. */
  readonly type: string | undefined;
  readonly name: string | undefined;
  readonly isOptional: boolean;
  /** All that follows the tag. */
  readonly text: string;
}

/** Matches wherever a comment may hold a type. */
export const TYPED_TAG =
  /@(param|arg|argument|type|typedef|returns?|implements|extends|augments)\s*\{|@(abstract|implements)\b/;

const SYNONYMS: Readonly<Record<string, string>> = {
  arg: 'param',
  argument: 'param',
  return: 'returns',
  prop: 'property',
  augments: 'extends',
};

export function tagsOf(comment: string): Tag[] {
  const body = comment.replace(/^[ \t]*\*/gm, '');
  return body
    .split(/(?:^|\s)@(?=[a-z])/)
    .slice(1)
    .map(tagOf);
}

/** The type of a tag as TypeScript. `name.key` tags among `all` make it an object type. */
export function typeText(tag: Tag, all: readonly Tag[] = []): string | undefined {
  if (tag.type === undefined) return undefined;
  const keys = all.filter((each) => each.tag === tag.tag && each.name?.startsWith(`${tag.name}.`));
  if (keys.length > 0) return objectText(keys, `${tag.name}.`);
  const text = tag.type.trim().replace(/^\.\.\.|=$/g, '');
  if (/^function\s*\(/.test(text)) return 'Function';
  return text
    .replaceAll('.<', '<')
    .replace(/\bObject</g, 'Record<')
    .replace(/(?<=^|[<,(|])\s*[*?]\s*(?=$|[>,)|[])/g, 'any')
    .replace(/^\?(.+)/s, '$1 | null')
    .replace(/(?<=^|[<,(|])\s*[!?]/g, '');
}

/** The `@import`, `@typedef` and `@callback` tags of a comment, as TypeScript statements. */
export function declarationsText(tags: readonly Tag[]): string[] {
  return tags.flatMap((tag, index) => {
    if (tag.tag === 'import') return /^[^'"]*['"][^'"]*['"]/.exec(`import ${tag.text}`) ?? [];
    if (tag.tag === 'callback') return `export type ${tag.name} = Function`;
    if (tag.tag !== 'typedef') return [];
    const next = tags.findIndex((each, at) => at > index && each.tag === 'typedef');
    const keys = tags.slice(index, next < 0 ? undefined : next).filter((each) => each.tag === 'property');
    const type = keys.length > 0 ? objectText(keys, '') : typeText(tag);
    return type ? `export type ${tag.name}${templateText(tags)} = ${type}` : [];
  });
}

export function templateNames(tags: readonly Tag[]): string[] {
  const lists = tags.filter(({ tag }) => tag === 'template').map(({ text }) => text.replace(/^\s*\{.*\}/, ''));
  return lists.flatMap((list) => /^\s*\[?([\w$]+(?:\s*,\s*[\w$]+)*)/.exec(list)?.[1]!.split(/\s*,\s*/) ?? []);
}

function templateText(tags: readonly Tag[]): string {
  const names = templateNames(tags);
  return names.length > 0 ? `<${names.join(', ')}>` : '';
}

function objectText(keys: readonly Tag[], lead: string): string {
  const direct = keys.filter(({ name }) => name !== undefined && !name.includes('.', lead.length));
  const members = direct.map((key) => {
    const type = typeText(key, keys);
    return `${JSON.stringify(key.name!.slice(lead.length))}${key.isOptional ? '?' : ''}${type ? `: ${type}` : ''}`;
  });
  return `{ ${members.join('; ')} }`;
}

function tagOf(piece: string): Tag {
  const word = /^\w+/.exec(piece)![0];
  const text = piece.slice(word.length).trim();
  const end = text.startsWith('{') ? closingBrace(text) : -1;
  const type = end < 0 ? undefined : text.slice(1, end);
  const [, bracket, name] = /^\s*(\[?)\s*([\w$.]+)/.exec(text.slice(end + 1)) ?? [];
  const isOptional = bracket === '[' || type?.trimEnd().endsWith('=') === true;
  return { tag: Object.hasOwn(SYNONYMS, word) ? SYNONYMS[word]! : word, type, name, isOptional, text };
}

function closingBrace(text: string): number {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '{') depth++;
    else if (text[index] === '}' && --depth === 0) return index;
  }
  return -1;
}
