// Most beans are a few names with a flat list of references and texts. Such a one is read in one go, with no frames.
// The result is just what the frames would give. Anything else, and so every fault, is left to them.
import type { BeanSpec, ValueSpec } from '../../definitions/document.js';
import { locate, locateKey } from '../../definitions/places.js';
import type { Writable } from '../../definitions/plain-data.js';
import type { Source } from '../../diagnostics/source.js';
import { BEAN_ATTRIBUTES } from './bean-attributes.js';
import { matchAt } from './plain-markup.js';
import { putProperty } from './properties.js';

const ATTRIBUTE =
  /[ \t\r\n]+(id|class|parent|scope|factory-bean|factory-method|init-method|destroy-method)="([^"<&\s]+)"/y;
const START_TAG_END = /[ \t\r\n]*\/?>/y;
const CHILD =
  /([ \t\r\n]*)<(?:property name="([^"<&\s]+)"|constructor-arg) (?:ref="([^"<&\s]+)"|value="([^"<&\t\r\n]*)") ?\/>/y;
const END_TAG = /[ \t\r\n]*<\/bean>/y;

/** Hands on the bean that starts here if it is plain, and gives its end. */
export function readPlainBean(source: Source, start: number, done: (bean: BeanSpec) => void): number | undefined {
  const { text } = source;
  if (!text.startsWith('<bean', start)) return undefined;
  const bean: Writable<BeanSpec> = locate({}, source.place(start, start + '<bean'.length));
  let end = endOf(START_TAG_END, text, readAttributes(source, start + '<bean'.length, bean));
  if (end !== undefined && text[end - 2] !== '/') end = endOf(END_TAG, text, readChildren(source, end, bean));
  if (end !== undefined) done(bean);
  return end;
}

/** Gives the offset of the first thing that it cannot read. */
function readAttributes(source: Source, start: number, bean: Record<string, unknown>): number {
  let end = start;
  for (let match; (match = matchAt(ATTRIBUTE, source.text, end));) {
    const { 0: written, 1: name = '', 2: value = '' } = match;
    const key = BEAN_ATTRIBUTES.get(name)!;
    if (bean[key] !== undefined) break;
    end += written.length;
    bean[key] = value;
    locateKey(bean, key, source.place(end - name.length - value.length - '=""'.length, end));
  }
  return end;
}

/** Gives the offset of the first thing that it cannot read. */
function readChildren(source: Source, start: number, bean: Writable<BeanSpec>): number {
  let end = start;
  for (let match; (match = matchAt(CHILD, source.text, end));) {
    const { 0: written, 1: space = '', 2: name, 3: $ref, 4: text = '' } = match;
    if (name !== undefined && bean.properties && Object.hasOwn(bean.properties, name)) break;
    const tagStart = end + space.length;
    const tagEnd = tagStart + (name === undefined ? '<constructor-arg' : '<property').length;
    const valueStart = tagEnd + (name === undefined ? 0 : ' name=""'.length + name.length) + 1;
    const at = source.place(
      valueStart,
      valueStart + ($ref ? 'ref=""'.length + $ref.length : 'value=""'.length + text.length),
    );
    const value = $ref ? locate({ $ref }, at) : text;
    if (name === undefined) {
      const args = (bean.args ??= locate([], source.place(tagStart, tagEnd))) as ValueSpec[];
      locateKey(args, args.push(value) - 1, at);
    } else {
      bean.properties ??= locate({}, source.place(tagStart, tagEnd));
      putProperty(bean.properties, name, source.place(tagEnd + 1, valueStart - 1), value, at);
    }
    end += written.length;
  }
  return end;
}

function endOf(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}
