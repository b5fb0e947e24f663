import { createRequire } from 'node:module';
import type Sax from 'sax';
import { checkElementCount, limitExceeded, type Limits } from '../../diagnostics/limits.js';
import type { Place, Source } from '../../diagnostics/source.js';
import { BEANS_NAMESPACE, XML_NAMESPACE } from '../namespaces.js';
import { decodeReferences, Entities, PREDEFINED } from './entities.js';
import { addText, openChild, type Frame, type Prefixes, type Tag, type Transcript } from './frame.js';
import { readPlainBean } from './plain-bean.js';
import { splitPlainMarkup, type MarkupKind, type MarkupSink } from './plain-markup.js';
import { readStartTag, type Markup } from './start-tag.js';
import { describeCharacter, explainSaxError, invalidXml } from './syntax-errors.js';

/** What the scan of a file shares with the scans of entities that hold elements. */
interface Scan {
  readonly source: Source;
  readonly limits: Limits;
  readonly transcript: Transcript;
  readonly frames: Frame[];
  readonly openRoot: (tag: Tag) => Frame;
}

// eslint-disable-next-line no-control-regex -- these are the characters that XML forbids
const FORBIDDEN_CHARACTER = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/;
const NEEDS_DECODING = /[&<\r\]]/;
const SPACE = 0x20;
/** A start tag, or four attributes, which take about as much memory. */
const ELEMENT_MARK = /<(?!\/)|=(?:[^<=]*=){3}/;

/** Streams a file into frames, and refuses what is not well-formed even where sax lets it pass. */
export function scanXml(source: Source, limits: Limits, transcript: Transcript, openRoot: Scan['openRoot']): void {
  checkElementCount(source, ELEMENT_MARK, limits);
  const forbidden = FORBIDDEN_CHARACTER.exec(source.text);
  if (forbidden) {
    throw invalidXml(source.place(forbidden.index), `${describeCharacter(forbidden[0])} is not allowed in XML`);
  }
  const scanner = (): Scanner => new Scanner({ source, limits, transcript, frames: [], openRoot }, source.text);
  if (scanner().runPlain()) return;
  transcript.diagnostics.length = 0;
  transcript.comments?.splice(0);
  scanner().runSax();
}

class Scanner implements Markup, MarkupSink {
  entities: Entities | undefined;
  readonly text: string;
  readonly #scan: Scan;
  /** Where the markup that was last read lies, as sax tells it. */
  #cursor = { startTagPosition: 0, position: 0 };
  /** Set for the text of an entity, all of which is placed where the entity is used. */
  readonly #pinned: Place | undefined;
  #readUpTo = 0;
  #depth = 0;
  #sawRoot = false;

  constructor(scan: Scan, text: string, pinned?: Place) {
    this.#scan = scan;
    this.text = text;
    this.#pinned = pinned;
  }

  place(start: number, end?: number): Place {
    return this.#pinned ?? this.#scan.source.place(start, end);
  }

  runPlain(): boolean {
    return splitPlainMarkup(this.text, this) && this.#sawRoot;
  }

  takeElement(start: number): number | undefined {
    const { frames, limits, source } = this.#scan;
    const frame = frames[frames.length - 1];
    if (!frame?.takeBean || frames.length + 1 >= limits.nesting) return undefined;
    if ((frame.tag.prefixes?.[''] || BEANS_NAMESPACE) !== BEANS_NAMESPACE) return undefined;
    const end = readPlainBean(source, start, frame.takeBean);
    if (end === undefined) return undefined;
    this.#cursor.startTagPosition = start + 1;
    this.#reachMarkup(end);
    return end;
  }

  take(kind: MarkupKind, start: number, end: number, name: string): void {
    this.#cursor.startTagPosition = start + 1;
    this.#cursor.position = end;
    if (kind === 'start') this.#open(name);
    else if (kind === 'end') this.#close();
    else if (kind === 'cdata') this.#cdata();
    else this.#comment(this.text.slice(start + '<!--'.length, end - '-->'.length), end);
  }

  runSax(): void {
    const parser = (this.#cursor = (createRequire(import.meta.url)('sax') as typeof Sax).parser(true));
    knowEntities(parser, []);
    parser.onopentag = ({ name }) => this.#open(name);
    parser.onclosetag = () => this.#close();
    parser.onclosecdata = () => this.#cdata();
    // sax reports a comment just before its last character.
    parser.oncomment = (text) => this.#comment(text, parser.position + 1);
    parser.ondoctype = (doctype) => this.#doctype(doctype, parser);
    parser.onprocessinginstruction = ({ name }) => this.#instruction(name);
    parser.onsgmldeclaration = () => this.#fail('Unencoded <');
    parser.onerror = ({ message }) => this.#fail(message);
    // In one piece: between pieces sax refuses any value longer than its buffer.
    parser.write(this.text).close();
    if (!this.#sawRoot) throw invalidXml(this.place(0), 'the file has no <beans> element');
  }

  /** Hands on the text before the markup that has just been read, and gives the start of that markup. */
  #reachMarkup(end = this.#cursor.position): number {
    const start = this.#cursor.startTagPosition - 1;
    if (this.#depth > 0 && start > this.#readUpTo) this.#characters(this.#readUpTo, start);
    this.#readUpTo = end;
    return start;
  }

  #open(name: string): void {
    const start = this.#reachMarkup();
    const { frames, limits, transcript, openRoot } = this.#scan;
    if (this.#depth++ === 0) {
      if (this.#sawRoot) throw invalidXml(this.place(start), 'a file can have only one root element');
      this.#sawRoot = true;
      if (this.#pinned) return;
    }
    const parent = frames[frames.length - 1];
    const tag = readStartTag(this, name, start, parent?.tag.prefixes ?? rootPrefixes());
    if (frames.length >= limits.nesting)
      throw limitExceeded('nesting', limits, tag.at, 'elements are nested too deeply');
    frames.push(parent ? openChild(parent, tag, transcript) : openRoot(tag));
  }

  #close(): void {
    const start = this.#reachMarkup();
    if (this.text.charCodeAt(start + 1) <= SPACE || (this.text[start + 1] === '/' && this.text[start + 2]! <= ' ')) {
      throw invalidXml(this.place(start), 'no space is allowed before the name in an end tag');
    }
    if (--this.#depth > 0 || !this.#pinned) this.#scan.frames.pop()!.close?.();
  }

  #characters(start: number, end: number): void {
    const { frames, transcript } = this.#scan;
    const frame = frames[frames.length - 1]!;
    let visible = start;
    while (visible < end && this.text.charCodeAt(visible) <= SPACE) visible++;
    if (visible === end && !frame.text) return;

    const at = this.place(visible, end);
    let text = this.text.slice(start, end);
    if (NEEDS_DECODING.test(text)) {
      if (text.includes(']]>')) throw invalidXml(at, '"]]>" is not allowed in text', 'write it as ]]&gt;');
      // sax has no event for an empty comment.
      text = text.replaceAll('<!---->', '');
      text = this.entities?.expand(text, at) ?? text;
      if (text.includes('<')) return new Scanner(this.#scan, `<entity>${text}</entity>`, at).runSax();
      text = decodeReferences(withLineFeeds(text), at);
    }
    addText(frame, text, at, transcript);
  }

  #cdata(): void {
    const start = this.#reachMarkup();
    const at = this.place(start, this.#readUpTo);
    if (!this.text.startsWith('<![CDATA[', start)) throw invalidXml(at, 'CDATA must be written in capitals');
    const text = withLineFeeds(this.text.slice(start + '<![CDATA['.length, this.#readUpTo - ']]>'.length));
    addText(this.#scan.frames.at(-1)!, text, at, this.#scan.transcript);
  }

  #comment(text: string, end: number): void {
    const start = this.#reachMarkup(end);
    this.#scan.transcript.comments?.push({ text, at: this.place(start, this.#readUpTo) });
  }

  #doctype(doctype: string, parser: Sax.SAXParser): void {
    this.#reachMarkup();
    if (!doctype.includes('[')) return;
    this.entities = new Entities(doctype, this.place(Math.max(0, this.text.indexOf('<!DOCTYPE'))), this.#scan.limits);
    knowEntities(parser, this.entities.names);
  }

  #instruction(name: string): void {
    const start = this.#reachMarkup();
    if (name.toLowerCase() === 'xml' && this.text.slice(0, start).trim() !== '') {
      throw invalidXml(
        this.place(start, this.#readUpTo),
        '<?xml …?> must come first in the file',
        'move it to the top',
      );
    }
  }

  #fail(saxMessage: string): never {
    throw explainSaxError(saxMessage.split('\n', 1)[0]!, {
      text: this.text,
      position: this.#cursor.position,
      markupStart: this.#cursor.startTagPosition - 1,
      readUpTo: this.#readUpTo,
      open: this.#scan.frames.at(-1)?.tag,
      place: (start, end) => this.place(start, end),
    });
  }
}

/** sax need only accept the names. It would also take HTML's, and those of Object.prototype. */
function knowEntities(parser: Sax.SAXParser, declared: readonly string[]): void {
  const known = Object.fromEntries([...PREDEFINED.keys(), ...declared].map((name) => [name, '?']));
  parser.ENTITIES = Object.setPrototypeOf(known, null) as Record<string, string>;
}

function rootPrefixes(): Prefixes {
  return Object.assign(Object.create(null) as Prefixes, { xml: XML_NAMESPACE });
}

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
