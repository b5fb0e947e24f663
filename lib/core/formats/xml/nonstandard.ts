// What Spring's parser or schema refuses, though its meaning is plain. It is read all the same, with a warning.
import type { Place } from '../../diagnostics/source.js';
import { BEANS_NAMESPACE, XML_NAMESPACE, XMLNS_NAMESPACE, XSI_NAMESPACE } from '../namespaces.js';
import { FOREIGN, kindOf, warnNonstandard, type Attribute, type StartTag, type ReadLog } from './frame.js';

const USUAL_DECLARATION = 'write <?xml version="1.0" encoding="UTF-8"?>';
/** The settings of the declaration in their order, each with the values that it may have. */
const SETTINGS: ReadonlyMap<string, RegExp> = new Map([
  ['version', /^1\.[01]$/],
  ['encoding', /^[A-Za-z][\w.-]*$/],
  ['standalone', /^(yes|no)$/],
]);
const SETTING = /[ \t\r\n]+([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/gy;
const INSTRUCTION = /^<\?[\p{L}_:][\p{L}\p{N}_:.-]*(?:\s|\?>)/u;
const DOCTYPE = /^<!DOCTYPE\s+[^\s[]+(?:\s+(?:SYSTEM|PUBLIC\s+(?:"[^"]*"|'[^']*'))\s+(?:"[^"]*"|'[^']*'))?\s*(?:\[|$)/;

/** `written` is all of `<?…?>`. */
export function checkInstruction(written: string, at: Place, log: ReadLog): void {
  if (/^<\?\s*xml[\s?]/i.test(written)) {
    if (at.start > 0) warnNonstandard(log, at, 'nothing may stand before <?xml …?>', 'remove the blank space');
    const fault = faultOfDeclaration(written);
    if (fault) warnNonstandard(log, at, `the XML declaration ${fault}`, USUAL_DECLARATION);
  } else if (!INSTRUCTION.test(written)) {
    warnNonstandard(log, at, 'a name must follow "<?"', 'remove this, or make it a comment');
  }
}

function faultOfDeclaration(written: string): string | undefined {
  if (!written.startsWith('<?xml')) return 'must start with "<?xml"';
  const body = written.slice('<?xml'.length, -'?>'.length);
  const settings = [...body.matchAll(SETTING)];
  const rest = body.slice(settings.reduce((length, [all]) => length + all.length, 0));
  if (rest.trim() !== '') return 'needs a space before each setting, and straight quotes around its value';
  const order = [...SETTINGS.keys()];
  let latest = -1;
  for (const [, name = '', double, single] of settings) {
    const value = double ?? single!;
    if (!SETTINGS.has(name)) return `has no setting "${name}"`;
    if (!SETTINGS.get(name)!.test(value)) return `cannot have ${name}="${value}"`;
    if (order.indexOf(name) <= latest) return `takes ${order.join(', ')} in that order, and each once`;
    latest = order.indexOf(name);
  }
  return settings[0]?.[1] === 'version' ? undefined : 'lacks the version';
}

/** `written` lacks the closing `>`. */
export function checkDoctype(written: string, at: Place, log: ReadLog): void {
  if (DOCTYPE.test(written)) return;
  warnNonstandard(log, at, 'this DOCTYPE is malformed', 'its form is <!DOCTYPE beans PUBLIC "name" "location">');
}

/** `previous` is the element before it, where their parent is one of Spring's own. */
export function checkStartTag(tag: StartTag, previous: StartTag | undefined, log: ReadLog): void {
  for (const attribute of tag.attributes) {
    const fault = attribute.namespace && faultOfAttribute(attribute);
    if (fault) warnNonstandard(log, attribute.at, fault, 'correct or remove it');
  }
  if (previous?.namespace === BEANS_NAMESPACE && mustPrecede(kindOf(tag), previous.local)) {
    warnNonstandard(log, tag.at, `<${tag.name}> may not follow <${previous.name}>`, 'move it up');
  }
}

function faultOfAttribute({ name, local, namespace, value }: Attribute): string | undefined {
  if (namespace === XSI_NAMESPACE && local !== 'schemaLocation' && /^schema-?locations?$/i.test(local)) {
    return `"${local}" must be spelt "schemaLocation"`;
  }
  if (namespace !== XMLNS_NAMESPACE || name === 'xmlns') return undefined;
  if (value === '') return `"${name}" must not be empty`;
  return local === 'xmlns' || (local === 'xml') !== (value === XML_NAMESPACE)
    ? `"${name}" redefines a prefix of XML itself`
    : undefined;
}

/** A description comes first, a key before its value, and nested `<beans>` last. */
function mustPrecede(kind: string, previous: string): boolean {
  if (kind === 'description') return previous !== 'key';
  if (kind === 'key') return previous !== 'description';
  return previous === 'beans' && ['bean', 'import', 'alias', FOREIGN].includes(kind);
}
