import { createRequire } from 'node:module';
import type * as Yaml from 'js-yaml';
import { checkElementCount, limitExceeded, type Limits } from '../../diagnostics/limits.js';
import type { Source } from '../../diagnostics/source.js';
import { joinFlowLines } from './flow-lines.js';
import { explainYamlError } from './syntax-errors.js';

export type YamlLibrary = typeof Yaml;

const VALUE_MARK = /[,[{]|[-:?]\s/;

export function loadYamlLibrary(): YamlLibrary {
  return createRequire(import.meta.url)('js-yaml') as YamlLibrary;
}

/** js-yaml's events, which alone have positions. A fault of syntax is thrown with its likely cause. */
export function eventsOf(yaml: YamlLibrary, source: Source, limits: Limits): Yaml.Event[] {
  checkElementCount(source, VALUE_MARK, limits);
  const parse = (text: string): Yaml.Event[] | Yaml.YAMLException => {
    try {
      // js-yaml counts a scalar and the document as levels too.
      return yaml.parseEvents(text, { maxDepth: limits.nesting + 2 });
    } catch (thrown) {
      if (thrown instanceof yaml.YAMLException) return thrown;
      throw thrown;
    }
  };

  let result = parse(source.text);
  if (Array.isArray(result)) return result;
  let unclosed: number | undefined;
  if (result.reason === 'deficient indentation') {
    const joined = joinFlowLines(source.text);
    unclosed = joined.unclosed;
    result = parse(joined.text);
    if (Array.isArray(result)) return result.map((event) => asWritten(event, yaml, source));
  }
  const position = Math.min(result.mark?.position ?? 0, Math.max(0, source.text.trimEnd().length - 1));
  if (result.reason.includes('maxDepth')) {
    throw limitExceeded('nesting', limits, source.place(position), 'values are nested too deeply');
  }
  throw explainYamlError(source, { reason: result.reason, position, unclosed });
}

/** An event of the joined text, for reading from the written one, where a scalar may have line breaks to fold. */
function asWritten(event: Yaml.Event, yaml: YamlLibrary, source: Source): Yaml.Event {
  if (event.type !== yaml.EVENT_ID.SCALAR) return event;
  const hasComment = /\s#/.test(source.text.slice(event.valueStart, event.valueEnd));
  if (event.style !== yaml.SCALAR_STYLE.PLAIN || !hasComment) return { ...event, fast: false };
  // Only a comment stood between two values.
  throw explainYamlError(source, { reason: 'missed comma', position: event.valueEnd - 1, unclosed: undefined });
}
