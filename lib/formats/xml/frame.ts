// XML is transcribed as it streams by: each open element has a frame, which takes its content and hands on the result.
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

export interface Tag {
  readonly name: string;
  readonly local: string;
  readonly namespace: string | undefined;
  readonly attributes: readonly Attribute[];
  readonly prefixes: Prefixes | undefined;
  readonly at: Place | undefined;
}

export interface Frame {
  readonly tag: Tag;
  /** The elements of the beans and Beanwire namespaces that may stand here, by `kindOf`. Absent where anything may. */
  readonly allows?: readonly string[];
  child?(tag: Tag, kind: string): Frame;
  text?(text: string): void;
  close?(): void;
}

/** What reading gathers beside the document. */
export interface Transcript {
  readonly diagnostics: Diagnostic[];
  readonly comments: WrittenComment[] | undefined;
}

/** The kind of every element of another namespace. */
export const FOREIGN = '*';
export const NOTHING: readonly string[] = [];

/** The element's name whatever prefix the file chose: `bean`, `bw:call`, or FOREIGN. */
export function kindOf({ namespace, local }: Tag): string {
  if (namespace === BEANS_NAMESPACE) return local;
  return namespace === BEANWIRE_NAMESPACE ? `bw:${local}` : FOREIGN;
}

export function openChild(parent: Frame, tag: Tag, transcript: Transcript): Frame {
  const kind = kindOf(tag);
  const allowed = !parent.allows || parent.allows.includes(kind);
  const meant = allowed ? kind : reportUnknown(tag, parent.tag, parent.allows, transcript);
  return (meant !== undefined && parent.child?.(tag, meant)) || skipped(tag);
}

/** Gives the kind that was likely meant. Reading goes on with that, so that one slip gives one error. */
export function reportUnknown(
  tag: Tag,
  parent: Tag | undefined,
  allowed: readonly string[],
  transcript: Transcript,
): string | undefined {
  const kind = kindOf(tag);
  const known = allowed.filter((each) => each !== FOREIGN);
  const near = kind === FOREIGN ? known.find((each) => each === tag.local) : nearestName(kind, known);
  let hint = known.length > 0 ? `it may hold ${known.map((each) => `<${each}>`).join(', ')}` : undefined;
  if (near !== undefined) {
    hint = kind === FOREIGN ? `it is in the namespace ${tag.namespace}` : `did you mean <${near}>?`;
  }
  const message = parent ? `<${parent.name}> cannot hold <${tag.name}>` : `<${tag.name}> cannot stand here`;
  transcript.diagnostics.push(error('unknown-element', tag.at, { message, subject: tag.name, hint }));
  return near;
}

export function addText(frame: Frame, text: string, at: Place | undefined, transcript: Transcript): void {
  if (frame.text) return frame.text(text);
  if (text.trim() === '') {
    if (!/[^ \t\r\n]/.test(text)) return;
    return warnNonstandard(transcript, at, 'a no-break space, or its like, counts as text', 'use a plain space');
  }
  const message = `<${frame.tag.name}> cannot hold text`;
  if (frame.allows?.includes('value')) {
    transcript.diagnostics.push(error('stray-text', at, { message, hint: 'put the text in <value>…</value>' }));
  } else if (frame.tag.local === 'beans' || frame.tag.local === 'bean') {
    transcript.diagnostics.push(warning('stray-text', at, { message, hint: 'remove it, or make it a comment' }));
  } else {
    transcript.diagnostics.push(error('stray-text', at, { message }));
  }
}

export function reportInvalid(transcript: Transcript, at: Place | undefined, details: Details): void {
  transcript.diagnostics.push(error('invalid-definition', at, details));
}

export function warnNonstandard(transcript: Transcript, at: Place | undefined, fault: string, hint: string): void {
  transcript.diagnostics.push(
    warning('nonstandard-xml', at, { message: `Spring would refuse this file: ${fault}`, hint }),
  );
}

/** An element that holds nothing. */
export function empty(tag: Tag): Frame {
  return { tag, allows: NOTHING };
}

/** An element that holds only text. */
export function textual(tag: Tag, done: (text: string) => void): Frame {
  let text = '';
  return { tag, allows: NOTHING, text: (more) => void (text += more), close: () => done(text) };
}

/** A `<description>` where the document has no key for one is kept as a comment. */
export function descriptionAsComment(tag: Tag, { comments }: Transcript): Frame {
  return textual(tag, (text) => tag.at && comments?.push({ text, at: tag.at }));
}

/** An element that was reported already, with all that is in it. */
export function skipped(tag: Tag): Frame {
  return { tag, text: () => {} };
}
