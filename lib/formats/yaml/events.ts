import { createRequire } from 'node:module';
import type * as Yaml from 'js-yaml';
import { failure } from '../../diagnostics/beans-error.js';
import type { Details } from '../../diagnostics/diagnostic.js';
import { checkElementCount, limitExceeded, type Limits } from '../../diagnostics/limits.js';
import type { Source } from '../../diagnostics/source.js';

export type YamlLibrary = typeof Yaml;

/** Text copied from a web page has these where YAML needs plain spaces: before a key, and after its colon. */
export const NO_BREAK_SPACE = /^[ -]*\u00a0|:\u00a0/;
export const NOT_A_SPACE: Details = {
  message: 'this line has a no-break space (U+00A0), which YAML does not take for a space',
  hint: 'replace it with a plain space',
};

const VALUE_MARK = /[,[{]|[-:?]\s/;

export function loadYamlLibrary(): YamlLibrary {
  return createRequire(import.meta.url)('js-yaml') as YamlLibrary;
}

/** js-yaml's events, which alone have positions. A fault of syntax is thrown with its likely cause. */
export function eventsOf(yaml: YamlLibrary, source: Source, limits: Limits): Yaml.Event[] {
  checkElementCount(source, VALUE_MARK, limits);
  try {
    // js-yaml counts a scalar and the document as levels too.
    return yaml.parseEvents(source.text, { maxDepth: limits.nesting + 2 });
  } catch (thrown) {
    if (!(thrown instanceof yaml.YAMLException)) throw thrown;
    const position = Math.min(thrown.mark?.position ?? 0, Math.max(0, source.text.trimEnd().length - 1));
    const at = source.place(position);
    if (thrown.reason.includes('maxDepth')) throw limitExceeded('nesting', limits, at, 'values are nested too deeply');
    const { line, column } = source.positionAt(position);
    const text = source.lineText(line);
    const near = [line, Math.max(1, line - 1)].find((each) => NO_BREAK_SPACE.test(source.lineText(each)));
    if (near !== undefined) {
      const endOfLineAbove = position - column;
      throw failure('invalid-yaml', source.place(near === line ? position : endOfLineAbove), NOT_A_SPACE);
    }
    throw failure('invalid-yaml', at, explain(thrown.reason, text.slice(0, column - 1), text.slice(column - 1)));
  }
}

/** js-yaml calls most slips "bad indentation". The text around the fault tells more. */
function explain(reason: string, before: string, after: string): Details {
  const quote = 'put the whole value in single quotes';
  if (reason.includes('tab characters')) return { message: 'YAML cannot be indented with tabs', hint: 'use spaces' };
  if (after.startsWith('```')) return { message: 'this is a code fence of Markdown', hint: 'remove the line' };
  if (reason.includes('escape')) {
    return { message: 'a backslash in double quotes starts an escape', hint: 'use single quotes, or double it' };
  }
  if (after.startsWith('#{') || (before.endsWith('$') && after.startsWith('{'))) {
    const written = after.startsWith('#') ? '#{…}' : '${…}';
    return { message: `inside [ ] or { }, a value with ${written} needs quotes`, hint: quote };
  }
  if (/^[@`%]/.test(after) || reason.includes('alias node')) {
    return { message: `an unquoted value cannot start with "${/^[@`%]/.exec(after)?.[0] ?? '*'}"`, hint: quote };
  }
  if (!reason.includes('indentation')) return { message: reason };
  if (after.startsWith(':') && before.includes(': ')) {
    return { message: 'an unquoted value cannot hold ": "', hint: `${quote}, or start a new line for a nested key` };
  }
  if (/["']\s*$/.test(before)) return { message: 'there is more text after the closing quote', hint: quote };
  return {
    message: 'this line does not fit the indentation of those above it',
    hint: 'line up the keys of one map, and look for a missing colon, quote or bracket above',
  };
}
