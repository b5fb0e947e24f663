import { error, note, warning } from '../../diagnostics/diagnostic.js';
import { didYouMean, nearestName } from '../../diagnostics/near-names.js';
import { XML_NAMESPACE, XMLNS_NAMESPACE, XSI_NAMESPACE } from '../namespaces.js';
import { reportInvalid, warnNonstandard, type Attribute, type StartTag, type ReadLog } from './frame.js';

/** Each of `Names` that the element has, in that order. */
type FoundAttributes<Names extends readonly string[]> = { -readonly [Index in keyof Names]: Attribute | undefined };

/** Picks out an element's attributes, and reports any other. */
export function attributesOf<const Names extends readonly string[]>(
  tag: StartTag,
  names: Names,
  log: ReadLog,
): FoundAttributes<Names> {
  const found = new Array<Attribute | undefined>(names.length);
  for (const attribute of tag.attributes) {
    let index = names.indexOf(attribute.name);
    if (index >= 0) {
      found[index] = attribute;
    } else if (!isForXmlItself(attribute)) {
      index = names.indexOf(reportUnknownAttribute(attribute, tag, names, log) ?? '');
      if (index >= 0) found[index] ??= attribute;
    }
  }
  return found as FoundAttributes<Names>;
}

/** `xmlns:…`, `xml:lang` and `xsi:schemaLocation` say nothing about beans. */
export function isForXmlItself({ namespace }: Attribute): boolean {
  return namespace === XMLNS_NAMESPACE || namespace === XSI_NAMESPACE || namespace === XML_NAMESPACE;
}

/** Gives the name that was likely meant. Reading goes on with that, so that one mistake gives one error. */
export function reportUnknownAttribute(
  { name, at }: Attribute,
  tag: StartTag,
  known: readonly string[],
  log: ReadLog,
): string | undefined {
  const near = nearestName(name, known);
  const choices = known.length > 0 ? `its attributes are ${known.join(', ')}` : undefined;
  log.diagnostics.push(
    error('unknown-attribute', at, {
      message: `<${tag.name}> has no attribute "${name}"`,
      subject: name,
      hint: near === undefined ? choices : `did you mean "${near}"?`,
    }),
  );
  return near;
}

/** Whether an attribute that must be there is there, and not blank. Reports it if not. */
export function isGiven(
  attribute: Attribute | undefined,
  name: string,
  tag: StartTag,
  log: ReadLog,
): attribute is Attribute {
  if (attribute && attribute.value.trim() !== '') return true;
  if (attribute) reportInvalid(log, attribute.at, { message: `"${attribute.name}" must not be empty` });
  else reportMissing(name, tag, log);
  return false;
}

export function reportMissing(name: string, tag: StartTag, log: ReadLog): void {
  // An unknown attribute of this element is likely the missing one, and was reported just now.
  const last = log.diagnostics.at(-1);
  if (last?.code === 'unknown-attribute' && tag.attributes.some((each) => each.name === last.subject)) return;
  reportInvalid(log, tag.at, { message: `<${tag.name}> needs the attribute "${name}"` });
}

/** One of a fixed set of words. "default" leaves the choice to the file's defaults. */
export function choiceOf<Word extends string>(
  { name, value, at }: Attribute,
  words: readonly Word[],
  log: ReadLog,
): Word | undefined {
  const word = value.trim();
  if (words.includes(word as Word)) return word as Word;
  if (word === '') warnNonstandard(log, at, `"${name}" must not be empty`, 'remove the attribute');
  if (word === 'default' || word === '') return undefined;
  reportInvalid(log, at, {
    message: `"${name}" must be one of ${words.join(', ')}, not "${value}"`,
    hint: value.includes('${') ? 'placeholders are not resolved in this attribute' : didYouMean(word, words),
  });
  return undefined;
}

export function flagOf(attribute: Attribute, log: ReadLog): boolean | undefined {
  const { name, value, at } = attribute;
  if (value === '0' || value === '1') {
    const message = `${name}="${value}" counts as false, as in Spring`;
    log.diagnostics.push(warning('ignored-setting', at, { message, hint: 'write true or false' }));
    return false;
  }
  const word = choiceOf(attribute, ['true', 'false'], log);
  return word === undefined ? undefined : word === 'true';
}

export function numberOf(text: string, { name, at }: StartTag | Attribute, log: ReadLog): number | undefined {
  if (/^\s*[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) && Number.isFinite(Number(text))) return Number(text);
  reportInvalid(log, at, { message: `"${name}" must be a number, not "${text}"` });
  return undefined;
}

/** Spring separates names by commas, semicolons or spaces. */
export function namesIn(text: string): string[] {
  return text
    .split(/[,; ]/)
    .map((name) => name.trim())
    .filter((name) => name !== '');
}

export function noteLegacy({ name, value, at }: Attribute, modern: string, log: ReadLog): void {
  const message = `${name}="${value}" is a spelling that Spring has since dropped`;
  log.diagnostics.push(note('legacy-spelling', at, { message, subject: name, hint: `write ${modern}` }));
}
