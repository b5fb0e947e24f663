// XML is transcribed as it streams by: each open element has a frame, which takes its content and hands on the result.
import type { ValueSpec } from '../../definitions/document.js';
import { error, warning, type Details, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { nearestName } from '../../diagnostics/near-names.js';
import type { Place } from '../../diagnostics/source.js';
import { BEANS_NAMESPACE, BEANWIRE_NAMESPACE } from '../namespaces.js';
import type { WrittenComment } from '../reader.js';

export interface Attribute {
  readonly name: string;
  readonly local: string;
  /** Empty for an attribute with no prefix. */
  readonly namespace: string;
  readonly value: string;
  readonly at: Place | undefined;
}

/** The namespace of each prefix in scope. */
export type Prefixes = Readonly<Record<string, string | undefined>>;

export interface StartTag {
  readonly name: string;
  readonly local: string;
  readonly namespace: string | undefined;
  readonly attributes: readonly Attribute[];
  readonly prefixes: Prefixes | undefined;
  readonly at: Place | undefined;
}

export interface Frame {
  readonly tag: StartTag;
  /** The elements of the beans and Beanwire namespaces that may stand here, by `kindOf`. Absent where anything may. */
  readonly allows?: readonly string[];
  child?(tag: StartTag, kind: string): Frame;
  text?(text: string): void;
  close?(): void;
}

/** What reading gathers beside the document. */
export interface ReadLog {
  readonly diagnostics: Diagnostic[];
  readonly comments: WrittenComment[] | undefined;
}

/** Takes a value that was read, with the attribute or element that holds it. */
export type ValueSink = (value: ValueSpec, at: Place | undefined) => void;

/** Beans hold values and values hold beans. So that imports go one way, the reader of values is passed down. */
export interface ReadContext extends ReadLog {
  readonly openValue: (
    tag: StartTag,
    textType: string | undefined,
    context: ReadContext,
    done: ValueSink,
    kind?: string,
  ) => Frame;
}

/** The kind of every element of another namespace. */
export const FOREIGN = '*';
export const NOTHING: readonly string[] = [];

/** The element's name whatever prefix the file chose: `bean`, `bw:call`, or FOREIGN. */
export function kindOf({ namespace, local }: StartTag): string {
  if (namespace === BEANS_NAMESPACE) return local;
  return namespace === BEANWIRE_NAMESPACE ? `bw:${local}` : FOREIGN;
}

export function openChild(parent: Frame, tag: StartTag, log: ReadLog): Frame {
  const kind = kindOf(tag);
  const allowed = !parent.allows || parent.allows.includes(kind);
  const meant = allowed ? kind : reportUnknown(tag, parent.tag, parent.allows, log);
  return (meant !== undefined && parent.child?.(tag, meant)) || skipped(tag);
}

/** Gives the kind that was likely meant. Reading goes on with that, so that one mistake gives one error. */
export function reportUnknown(
  tag: StartTag,
  parent: StartTag | undefined,
  allowed: readonly string[],
  log: ReadLog,
): string | undefined {
  const kind = kindOf(tag);
  const known = allowed.filter((each) => each !== FOREIGN);
  const near = kind === FOREIGN ? known.find((each) => each === tag.local) : nearestName(kind, known);
  let hint = known.length > 0 ? `it may hold ${known.map((each) => `<${each}>`).join(', ')}` : undefined;
  if (near !== undefined) {
    hint = kind === FOREIGN ? `it is in the namespace ${tag.namespace}` : `did you mean <${near}>?`;
  }
  const message = parent ? `<${parent.name}> cannot hold <${tag.name}>` : `<${tag.name}> cannot stand here`;
  log.diagnostics.push(error('unknown-element', tag.at, { message, subject: tag.name, hint }));
  return near;
}

export function addText(frame: Frame, text: string, at: Place | undefined, log: ReadLog): void {
  if (frame.text) return frame.text(text);
  if (text.trim() === '') {
    if (!/[^ \t\r\n]/.test(text)) return;
    return warnNonstandard(log, at, 'a no-break space, or its like, counts as text', 'use a plain space');
  }
  const message = `<${frame.tag.name}> cannot hold text`;
  if (frame.allows?.includes('value')) {
    log.diagnostics.push(error('stray-text', at, { message, hint: 'put the text in <value>…</value>' }));
  } else if (frame.tag.local === 'beans' || frame.tag.local === 'bean') {
    log.diagnostics.push(warning('stray-text', at, { message, hint: 'remove it, or make it a comment' }));
  } else {
    log.diagnostics.push(error('stray-text', at, { message }));
  }
}

export function reportInvalid(log: ReadLog, at: Place | undefined, details: Details): void {
  log.diagnostics.push(error('invalid-definition', at, details));
}

export function warnNonstandard(log: ReadLog, at: Place | undefined, fault: string, hint: string): void {
  log.diagnostics.push(warning('nonstandard-xml', at, { message: `Spring would refuse this file: ${fault}`, hint }));
}

/** An element that holds nothing. */
export function empty(tag: StartTag): Frame {
  return { tag, allows: NOTHING };
}

/** An element that holds only text. */
export function textual(tag: StartTag, done: (text: string) => void): Frame {
  let text = '';
  return { tag, allows: NOTHING, text: (more) => void (text += more), close: () => done(text) };
}

/** A `<description>` where the document has no key for one is kept as a comment. */
export function descriptionAsComment(tag: StartTag, { comments }: ReadLog): Frame {
  return textual(tag, (text) => tag.at && comments?.push({ text, at: tag.at }));
}

/** An element that was reported already, with all that is in it. */
export function skipped(tag: StartTag): Frame {
  return { tag, text: () => {} };
}
