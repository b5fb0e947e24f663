import { createRequire } from 'node:module';
import type Sax from 'sax';
import { checkElementCount, limitExceeded, type Limits } from '../../diagnostics/limits.js';
import type { Place, Source } from '../../diagnostics/source.js';
import { XML_NAMESPACE } from '../namespaces.js';
import { decodeReferences, Entities, PREDEFINED } from './entities.js';
import { addText, openChild, type Frame, type Prefixes, type StartTag, type ReadLog } from './frame.js';
import { checkDoctype, checkInstruction, checkStartTag } from './nonstandard.js';
import { readStartTag, type Markup } from './start-tag.js';
import { describeCharacter, explainSaxError, invalidXml } from './syntax-errors.js';

export interface XmlScan {
  /** For a stream, it has all that was written to the scanner so far. */
  readonly source: Source;
  readonly limits: Limits;
  readonly log: ReadLog;
  readonly openRoot: (tag: StartTag) => Frame;
}

/** The use of an entity that holds elements. Its text is scanned into the open frames, and all placed at the use. */
interface EntityUse {
  readonly at: Place;
  readonly frames: Frame[];
}

// eslint-disable-next-line no-control-regex -- these are the characters that XML forbids
const FORBIDDEN_CHARACTER = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/;
const NEEDS_DECODING = /[&<\r\]]/;
const SPACE = 0x20;
/** So many attributes take about as much memory as an element. */
const ATTRIBUTES_PER_ELEMENT = 4;
/** A start tag, or that many attributes. */
const ELEMENT_MARK = /<(?!\/)|=(?:[^<=]*=){3}/;

/** Scans a text that is there whole. */
export function scanXml(source: Source, limits: Limits, log: ReadLog, openRoot: XmlScan['openRoot']): void {
  checkElementCount(source, ELEMENT_MARK, limits);
  new XmlScanner({ source, limits, log, openRoot }).write(source.text).end();
}

/** Feeds sax piece by piece and its events into frames. It refuses what is not well-formed, even where sax does not. */
export class XmlScanner implements Markup {
  entities: Entities | undefined;
  /** The text that is not yet handed on. Offsets in this class count from its start. */
  text = '';
  /** How much text came before that. */
  #offset = 0;
  readonly #scan: XmlScan;
  readonly #parser = (createRequire(import.meta.url)('sax') as typeof Sax).parser(true);
  readonly #frames: Frame[];
  readonly #pinned: Place | undefined;
  #readUpTo = 0;
  #depth = 0;
  #elements = 0;
  /** The element that has just ended, if the next one is its sibling. */
  #previous: StartTag | undefined;

  constructor(scan: XmlScan, entity?: EntityUse) {
    this.#scan = scan;
    this.#frames = entity?.frames ?? [];
    this.#pinned = entity?.at;
    // Between pieces sax would refuse any value over 64 KiB. The limit on a file's size bounds them here.
    const parser = Object.assign(this.#parser, { bufferCheckPosition: Infinity });
    knowEntities(parser, []);
    parser.onopentag = ({ name }) => this.#open(name);
    parser.onclosetag = () => this.#close();
    parser.onclosecdata = () => this.#cdata();
    parser.oncomment = (text) => this.#comment(text);
    parser.ondoctype = (doctype) => this.#doctype(doctype);
    parser.onprocessinginstruction = ({ name }) => this.#instruction(name);
    parser.onsgmldeclaration = () => this.#fail('Unencoded <');
    parser.onerror = ({ message }) => this.#fail(message);
  }

  write(piece: string): this {
    const forbidden = this.#pinned ? null : FORBIDDEN_CHARACTER.exec(piece);
    this.text += piece;
    this.#parser.write(forbidden ? piece.slice(0, forbidden.index) : piece);
    if (forbidden) {
      throw invalidXml(this.place(this.#position), `${describeCharacter(forbidden[0])} is not allowed in XML`);
    }
    // To read from a string that grows, the engine copies all of it. So what was handed on is dropped.
    const handedOn = Math.min(this.#readUpTo, this.text.length);
    if (handedOn > 0) this.text = this.text.slice(handedOn);
    this.#offset += handedOn;
    this.#readUpTo -= handedOn;
    return this;
  }

  end(): void {
    this.#parser.close();
    if (this.#elements === 0) throw invalidXml(this.#scan.source.place(0), 'the file has no <beans> element');
  }

  place(start: number, end = start + 1): Place {
    return this.#pinned ?? this.#scan.source.place(this.#offset + start, this.#offset + end);
  }

  /** Just past the character that sax read last. */
  get #position(): number {
    return this.#parser.position - this.#offset;
  }

  get #markupStart(): number {
    return this.#parser.startTagPosition - 1 - this.#offset;
  }

  /** Hands on the text before the markup that has just been read, and gives the start of that markup. */
  #reachMarkup(end = this.#position): number {
    const start = this.#markupStart;
    if (this.#depth > 0 && start > this.#readUpTo) this.#characters(this.#readUpTo, start);
    this.#readUpTo = end;
    return start;
  }

  #open(name: string): void {
    const start = this.#reachMarkup();
    const { limits, log, openRoot } = this.#scan;
    if (this.#depth++ === 0 && this.#elements > 0) {
      throw invalidXml(this.place(start), 'a file can have only one root element');
    }
    const parent = this.#frames.at(-1);
    const tag = readStartTag(this, name, start, parent?.tag.prefixes ?? rootPrefixes());
    // A stream cannot be counted beforehand.
    this.#elements += 1 + Math.floor(tag.attributes.length / ATTRIBUTES_PER_ELEMENT);
    if (this.#elements > limits.elements) {
      throw limitExceeded('elements', limits, tag.at, 'this file has too many elements');
    }
    if (this.#pinned && this.#depth === 1) return;
    if (this.#frames.length >= limits.nesting) {
      throw limitExceeded('nesting', limits, tag.at, 'elements are nested too deeply');
    }
    checkStartTag(tag, parent?.allows && this.#previous, log);
    this.#previous = undefined;
    this.#frames.push(parent ? openChild(parent, tag, log) : openRoot(tag));
  }

  #close(): void {
    const start = this.#reachMarkup();
    if (this.text.charCodeAt(start + 1) <= SPACE || (this.text[start + 1] === '/' && this.text[start + 2]! <= ' ')) {
      throw invalidXml(this.place(start), 'no space is allowed before the name in an end tag');
    }
    if (--this.#depth === 0 && this.#pinned) return;
    const frame = this.#frames.pop()!;
    frame.close?.();
    this.#previous = frame.tag;
  }

  #characters(start: number, end: number): void {
    const frame = this.#frames.at(-1)!;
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
      if (text.includes('<')) {
        return new XmlScanner(this.#scan, { at, frames: this.#frames }).write(`<entity>${text}</entity>`).end();
      }
      text = decodeReferences(withLineFeeds(text), at);
    }
    addText(frame, text, at, this.#scan.log);
  }

  #cdata(): void {
    const start = this.#reachMarkup();
    const at = this.place(start, this.#readUpTo);
    if (!this.text.startsWith('<![CDATA[', start)) throw invalidXml(at, 'CDATA must be written in capitals');
    const text = withLineFeeds(this.text.slice(start + '<![CDATA['.length, this.#readUpTo - ']]>'.length));
    addText(this.#frames.at(-1)!, text, at, this.#scan.log);
  }

  #comment(text: string): void {
    // sax reports a comment just before its last character.
    const start = this.#reachMarkup(this.#position + 1);
    this.#scan.log.comments?.push({ text, at: this.place(start, this.#readUpTo) });
  }

  #doctype(doctype: string): void {
    this.#reachMarkup();
    const { source, limits, log } = this.#scan;
    // By now sax has moved its mark on to the declarations inside.
    const prolog = source.text.slice(0, this.#parser.position);
    const start = prolog.includes('<!DOCTYPE') ? prolog.indexOf('<!DOCTYPE') : prolog.search(/<!doctype/i);
    const at = source.place(start);
    checkDoctype(prolog.slice(start, start + '<!DOCTYPE'.length) + doctype, at, log);
    if (!doctype.includes('[')) return;
    this.entities = new Entities(doctype, at, limits);
    knowEntities(this.#parser, this.entities.names);
  }

  #instruction(name: string): void {
    const start = this.#reachMarkup();
    const at = this.place(start, this.#readUpTo);
    if (name.toLowerCase() === 'xml' && this.#scan.source.text.slice(0, at.start).trim() !== '') {
      throw invalidXml(at, '<?xml …?> must come first in the file', 'move it to the top');
    }
    checkInstruction(this.text.slice(start, this.#readUpTo), at, this.#scan.log);
  }

  #fail(saxMessage: string): never {
    throw explainSaxError(saxMessage.split('\n', 1)[0]!, {
      text: this.text,
      position: this.#position,
      markupStart: this.#markupStart,
      readUpTo: this.#readUpTo,
      open: this.#frames.at(-1)?.tag,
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
