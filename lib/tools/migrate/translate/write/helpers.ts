import { JDK_EXCEPTIONS } from '../library/exceptions.js';
import { HELPERS_SOURCE } from './helpers-source.js';

export const HELPERS_PATH = 'src/java.ts';

const HEADING = '// What Java does otherwise than JavaScript, for the classes that were translated from it.';

/** The helpers of these names, and those that they need. */
export function writeHelpers(used: Iterable<string>): string {
  const exceptions = JDK_EXCEPTIONS.map(
    ([name, parent]) => `export class ${name.replace(/.*\./, '')} extends ${parent} {}`,
  );
  const written = HELPERS_SOURCE.trim().split('\n\n');
  const after = written.findIndex((each) => each.includes('class Throwable')) + 1;
  const paragraphs = new Map(
    written
      .toSpliced(after, 0, ...exceptions)
      .map((text) => [/^(?:[a-z]+ )*(?:class|function|type|const) (\w+)/m.exec(text)![1]!, text]),
  );
  const needed = new Set(used);
  for (const name of needed) {
    const code = paragraphs.get(name)?.replace(/\/\*\*.*|'[^'\n]*'/g, '') ?? '';
    for (const word of code.match(/(?<![\w#]|[^.]\.)\w+/g) ?? []) if (paragraphs.has(word)) needed.add(word);
  }
  const kept = [...paragraphs].flatMap(([name, text]) => (needed.has(name) ? spaced(text) : []));
  return `${[HEADING, ...kept].join('\n\n')}\n`;
}

/** A blank line goes before each method of a class. */
function spaced(paragraph: string): string {
  return paragraph.replace(/(?<=[;}])\n(?= {2}(?:private )?[#\w]+(?:<\w+>)?\(.*\{$)/gm, (gap) =>
    /^(export )?(abstract )?class/m.test(paragraph) ? '\n\n' : gap,
  );
}
