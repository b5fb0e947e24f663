import { createRequire } from 'node:module';
import type Sax from 'sax';
import { limitExceeded, type Limits } from '../../diagnostics/limits.js';
import type { Place, Source } from '../../diagnostics/source.js';
import { XML_NAMESPACE } from '../namespaces.js';
import { decodeReferences, Entities, PREDEFINED } from './entities.js';
import { addText, openChild, type Frame, type Prefixes, type Tag, type Transcript } from './frame.js';
import { readStartTag, type Markup } from './start-tag.js';
import { describeCharacter, explainSaxError, invalidXml } from './syntax-errors.js';

/** What the scan of a file shares with the scans of entities that hold elements. */
interface Scan {
  readonly sax: typeof Sax;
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

/** Streams a file through sax into frames, and refuses what is not well-formed even where sax lets it pass. */
export function scanXml(source: Source, limits: Limits, transcript: Transcript, openRoot: Scan['openRoot']): void {
  const forbidden = FORBIDDEN_CHARACTER.exec(source.text);
  if (forbidden) {
    throw invalidXml(source.place(forbidden.index), `${describeCharacter(forbidden[0])} is not allowed in XML`);
  }
  const sax = createRequire(import.meta.url)('sax') as typeof Sax;
  new Scanner({ sax, source, limits, transcript, frames: [], openRoot }, source.text).run();
}

class Scanner implements Markup {
  entities: Entities | undefined;
  readonly text: string;
  readonly #scan: Scan;
  readonly #parser: Sax.SAXParser;
  /** Set for the text of an entity, all of which is placed where the entity is used. */
  readonly #pinned: Place | undefined;
  #readUpTo = 0;
  #depth = 0;
  #sawRoot = false;

  constructor(scan: Scan, text: string, pinned?: Place) {
    this.#scan = scan;
    this.text = text;
    this.#pinned = pinned;
    this.#parser = scan.sax.parser(true);
  }

  place(start: number, end?: number): Place {
    return this.#pinned ?? this.#scan.source.place(start, end);
  }

  run(): void {
    const parser = this.#parser;
    this.#knowEntities([]);
    parser.onopentag = ({ name }) => this.#open(name);
    parser.onclosetag = () => this.#close();
    parser.onclosecdata = () => this.#cdata();
    parser.oncomment = (text) => this.#comment(text);
    parser.ondoctype = (doctype) => this.#doctype(doctype);
    parser.onprocessinginstruction = ({ name }) => this.#instruction(name);
    parser.onsgmldeclaration = () => this.#fail('Unencoded <');
    parser.onerror = ({ message }) => this.#fail(message);
    // In one piece: between pieces sax refuses any value longer than its buffer.
    parser.write(this.text).close();
    if (!this.#sawRoot) throw invalidXml(this.place(0), 'the file has no <beans> element');
  }

  /** sax need only accept the names. It would also take HTML's, and those of Object.prototype. */
  #knowEntities(declared: readonly string[]): void {
    const known = Object.fromEntries([...PREDEFINED.keys(), ...declared].map((name) => [name, '?']));
    this.#parser.ENTITIES = Object.setPrototypeOf(known, null) as Record<string, string>;
  }

  /** Hands on the text before the markup that sax has just read, and gives the start of that markup. */
  #reachMarkup(end = this.#parser.position): number {
    const start = this.#parser.startTagPosition - 1;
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
      if (text.includes('<')) return new Scanner(this.#scan, `<entity>${text}</entity>`, at).run();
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

  #comment(text: string): void {
    // sax reports a comment just before its last character.
    const start = this.#reachMarkup(this.#parser.position + 1);
    this.#scan.transcript.comments?.push({ text, at: this.place(start, this.#readUpTo) });
  }

  #doctype(doctype: string): void {
    this.#reachMarkup();
    if (!doctype.includes('[')) return;
    this.entities = new Entities(doctype, this.place(Math.max(0, this.text.indexOf('<!DOCTYPE'))), this.#scan.limits);
    this.#knowEntities(this.entities.names);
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
      position: this.#parser.position,
      markupStart: this.#parser.startTagPosition - 1,
      readUpTo: this.#readUpTo,
      open: this.#scan.frames.at(-1)?.tag,
      place: (start, end) => this.place(start, end),
    });
  }
}

function rootPrefixes(): Prefixes {
  return Object.assign(Object.create(null) as Prefixes, { xml: XML_NAMESPACE });
}

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
