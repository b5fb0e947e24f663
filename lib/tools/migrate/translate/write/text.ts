// Pieces of TypeScript. A name that needs an import is a mark until its module is written.
import { parameterName, quoted } from '../../classes/names.js';
import type { ClassModel, ResolvedType } from '../model/model.js';
import type { Syntax } from '../model/syntax.js';
import { ANY, isPrimitive } from '../model/types.js';

/** Two of Unicode's noncharacters, which `literal` and `plain` keep out of the user's text. */
export const MARK = /\uFDD0([tv])([^\uFDD1#]*)#([^\uFDD1]*)\uFDD1/g;
export const HELPERS = 'java';
/** Java's null fits every type, and so does this. */
export const NULL_VALUE = 'null!';

/** `from` is a package, `HELPERS`, or empty for a carried class. */
export function mark(from: string, name: string, use: 'type' | 'value' = 'value'): string {
  return `\uFDD0${use[0]}${from}#${name}\uFDD1`;
}

export function classValue({ java }: ClassModel): string {
  return mark('', java.name);
}

export function helper(name: string, ...args: string[]): string {
  return `${mark(HELPERS, name)}(${args.join(', ')})`;
}

/** Marks the `java.`, `sql.` and `web.` of one of our own templates. */
export function withMarks(template: string, use: 'type' | 'value' = 'value'): string {
  return template.replace(/(?<![\w$])(java|sql|web)\.(\w+)/g, (_, from: string, name: string) =>
    mark(from === HELPERS ? HELPERS : `beanwire/${from}`, name, use),
  );
}

export function literal(text: string): string {
  return quoted(text).replace(/[\u2028\u2029\uFDD0\uFDD1]/g, (each) => `\\u${each.charCodeAt(0).toString(16)}`);
}

export function variableName(name: string): string {
  return /^(java|async|args|console|Math|Number|String|NaN|Infinity)$/.test(name) ? `${name}_` : parameterName(name);
}

export function writeType(type: ResolvedType): string {
  const { name, args, model, library, bound } = type;
  if (type === ANY || name === 'null') return 'any';
  if (bound || name === 'void') return name;
  if (isPrimitive(type)) return name === 'char' ? 'string' : name === 'boolean' ? name : 'number';
  if (model) {
    const list = args.length === model.variables.length && args.length > 0 ? `<${args.map(writeType).join(', ')}>` : '';
    return mark('', name, 'type') + list;
  }
  const template = name === '[]' ? '$1[]' : withMarks(library?.written ?? 'unknown', 'type');
  return template.replace(/\$(\d)(\[)?/g, (_, place: string, bracket = '') => {
    const text = writeType(args[Number(place) - 1] ?? ANY);
    return (bracket && / \| |=>/.test(text) ? `(${text})` : text) + String(bracket);
  });
}

/** What a field or an array starts with. */
export function defaultOf(type: ResolvedType): string {
  if (!isPrimitive(type)) return NULL_VALUE;
  return type.name === 'boolean' ? 'false' : type.name === 'char' ? "'\\0'" : '0';
}

export function indented(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}

export function braced(head: string, body: string): string {
  return `${head && `${head} `}${body === '' ? '{}' : `{\n${indented(body)}\n}`}`;
}

export function lines(...parts: (string | undefined | false)[]): string {
  return parts.filter(Boolean).join('\n');
}

/** The lines of the user's text, with nothing that would end a line in JavaScript alone. */
function plain(text: string): string[] {
  return text.replace(/[\u2028\u2029\uFDD0\uFDD1]/g, ' ').split(/\r\n?|\n/);
}

/** One that the compiler would obey is not handed on as it is. */
function harmless(comment: string): string {
  return comment.replace(/@(?=ts-)/g, '@ ').replace(/^\/{3,}(?=\s*<)/, '//');
}

export function writeComments(comments: readonly Syntax[]): string {
  const tidy = (line: string): string => line.trim().replace(/^\*/, ' *');
  return comments.flatMap(({ text }) => plain(harmless(text)).map(tidy)).join('\n');
}

/** Java, as line comments. */
export function commentedOut(java: string): string {
  const [first = '', ...rest] = plain(harmless(java).replaceAll('\t', '    '));
  const margin = rest.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return [first, ...rest.map((line) => line.slice(margin))].map((line) => `// ${line}`.trimEnd()).join('\n');
}
