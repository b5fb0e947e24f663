import type { AliasEvent, Event, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml';
import { keyPlaceOf, locate, locateKey, placeOf } from '../../definitions/places.js';
import { isPlainObject } from '../../definitions/plain-data.js';
import { error, warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { limitExceeded, type Limits } from '../../diagnostics/limits.js';
import { didYouMean } from '../../diagnostics/near-names.js';
import type { Place, Source } from '../../diagnostics/source.js';
import { isList, type DataMap } from '../records.js';
import { addMember, type MapMember } from '../tree.js';
import { startsLine } from './comments.js';
import type { YamlLibrary } from './events.js';
import { likelyMisreading } from './misread-text.js';
import { NOT_A_SPACE, OTHER_SPACE } from './syntax-errors.js';

export interface ComposerOptions {
  readonly limits: Limits;
  /** What an unquoted scalar means. */
  readonly resolve: (text: string) => unknown;
}

export interface Root {
  readonly value: unknown;
  readonly at: Place;
}

/** An alias shares the anchored value, but counts against the limits as if it were written out. */
interface Anchored {
  readonly value: unknown;
  readonly nodes: number;
  readonly height: number;
}

type NodeEvent = ScalarEvent | SequenceEvent | MappingEvent;

/** Whatever reads a text reads it again for each alias, so a long one counts as several values. */
const CHARACTERS_PER_NODE = 100;
/** A near name costs a pass over all anchors, so a flood of errors goes without. */
const MOST_HINTS = 100;
const QUOTE = 'if it is text, put it in quotes';

/** Builds plain data with places from YAML's events: anchors, merge keys, `!ref`, and a check for repeated keys. */
export class Composer {
  readonly diagnostics: Diagnostic[] = [];
  readonly #yaml: YamlLibrary;
  readonly #source: Source;
  readonly #events: readonly Event[];
  readonly #options: ComposerOptions;
  readonly #anchors = new Map<string, Anchored>();
  #next = 0;
  #nodes = 0;
  #aliasedNodes = 0;
  #deepest = 0;

  constructor(yaml: YamlLibrary, source: Source, events: readonly Event[], options: ComposerOptions) {
    this.#yaml = yaml;
    this.#source = source;
    this.#events = events;
    this.#options = options;
  }

  /** The top value of each document that has one. */
  roots(): Root[] {
    const roots: Root[] = [];
    while (this.#next < this.#events.length) {
      // One event opens each document and one closes it.
      this.#next++;
      this.#anchors.clear();
      const at = this.#placeOfNext(undefined);
      const value = this.#node(at ?? this.#source.place(0), 0);
      if (at) roots.push({ value, at });
      this.#next++;
    }
    return roots;
  }

  /** A block under a key is placed at that key, which is the line that a person looks for. */
  #placeOfNext(key: Place | undefined): Place | undefined {
    const { EVENT_ID, SCALAR_STYLE, COLLECTION_STYLE } = this.#yaml;
    const event = this.#events[this.#next] as NodeEvent | AliasEvent;
    if (event.type === EVENT_ID.ALIAS) return this.#source.place(event.anchorStart - 1, event.anchorEnd);
    if (event.type !== EVENT_ID.SCALAR) {
      return key && event.style === COLLECTION_STYLE.BLOCK ? key : this.#source.place(event.start);
    }
    if (event.valueStart < 0 || event.style >= SCALAR_STYLE.LITERAL_BLOCK) {
      return key ?? (event.valueStart < 0 ? undefined : this.#source.place(event.valueStart));
    }
    const quote = event.style === SCALAR_STYLE.PLAIN ? 0 : 1;
    return this.#source.place(event.tagStart < 0 ? event.valueStart - quote : event.tagStart, event.valueEnd + quote);
  }

  #node(at: Place, depth: number): unknown {
    const event = this.#events[this.#next++] as NodeEvent | AliasEvent;
    if (event.type === this.#yaml.EVENT_ID.ALIAS) return this.#alias(event, at, depth);
    if (event.anchorStart < 0) return this.#content(event, at, depth);

    const [nodesBefore, deepestBefore] = [this.#nodes, this.#deepest];
    this.#deepest = depth;
    const value = this.#content(event, at, depth);
    this.#anchors.set(this.#anchorOf(event), {
      value,
      nodes: this.#nodes - nodesBefore,
      height: this.#deepest - depth,
    });
    this.#deepest = Math.max(this.#deepest, deepestBefore);
    return value;
  }

  #content(event: NodeEvent, at: Place, depth: number): unknown {
    this.#nodes++;
    const { EVENT_ID } = this.#yaml;
    if (event.type === EVENT_ID.SCALAR) {
      this.#nodes += Math.floor((event.valueEnd - event.valueStart) / CHARACTERS_PER_NODE);
      return this.#scalar(event, at);
    }
    this.#reach(depth + 1, at);
    const tag = this.#tagOf(event);
    if (tag !== '' && tag !== (event.type === EVENT_ID.MAPPING ? '!!map' : '!!seq')) this.#reportTag(event, tag);
    return event.type === EVENT_ID.MAPPING ? this.#map(event, at, depth + 1) : this.#list(at, depth + 1);
  }

  #list(at: Place, depth: number): unknown[] {
    const items: unknown[] = locate([], at);
    while (!this.#ends()) {
      const itemAt = this.#placeOfNext(undefined) ?? at;
      locateKey(items, items.push(this.#node(itemAt, depth)) - 1, itemAt);
    }
    return items;
  }

  #map(event: MappingEvent, at: Place, depth: number): DataMap {
    const map: DataMap = locate({}, at);
    const merges: MapMember[] = [];
    while (!this.#ends()) {
      const keyAt = this.#placeOfNext(undefined) ?? at;
      const key = this.#key(keyAt, depth);
      const valueAt = this.#placeOfNext(keyAt)!;
      const value = this.#node(valueAt, depth);
      if (key === undefined) continue;
      if (valueAt === keyAt && value === null && event.style === this.#yaml.COLLECTION_STYLE.FLOW) {
        this.#report(keyAt, `"${key}" has no value`, 'put a space after a colon, and quote a value that holds a comma');
      } else if (key === '<<' && keyAt.end - keyAt.start === key.length) merges.push({ key, keyAt, value, valueAt });
      else addMember(map, { key, keyAt, value, valueAt }, this.diagnostics);
    }
    return merges.length > 0 ? this.#merged(map, merges) : map;
  }

  /** A key is text as it is written, whatever it looks like. */
  #key(at: Place, depth: number): string | undefined {
    const event = this.#events[this.#next]!;
    const faultsBefore = this.diagnostics.length;
    const value = this.#node(at, depth);
    if (typeof value === 'string') return value;
    if (typeof value !== 'object' || value === null) {
      return event.type === this.#yaml.EVENT_ID.SCALAR ? this.#textOf(event) : String(value);
    }
    this.diagnostics.length = faultsBefore;
    if (this.#source.text.startsWith('{{', at.start - 1)) {
      this.#report(at, 'YAML takes an unquoted {{…}} for a map', `fill in the template first, or ${QUOTE}`);
      return undefined;
    }
    this.#report(at, 'a key must be text', `${QUOTE}; a Map with other keys is { $map: [[key, value], …] }`);
    return undefined;
  }

  /** The map's own keys win, then those of the earlier of the merged maps. Merged keys come first. */
  #merged(own: DataMap, merges: readonly MapMember[]): DataMap {
    const map: DataMap = locate({}, placeOf(own));
    const sources = merges.flatMap(({ value, valueAt }) => {
      const maps = isList(value) ? value : [value];
      if (value !== undefined && !maps.every(isPlainObject))
        this.#report(valueAt, '"<<" takes a map, or a list of maps');
      return maps.filter(isPlainObject);
    });
    for (const source of [...sources, own]) {
      for (const key of Object.keys(source)) {
        if (Object.hasOwn(map, key)) continue;
        const from = Object.hasOwn(own, key) ? own : source;
        addMember(map, { key, keyAt: keyPlaceOf(from, key), value: from[key], valueAt: placeOf(from, key) }, []);
      }
    }
    return map;
  }

  #scalar(event: ScalarEvent, at: Place): unknown {
    const text = this.#textOf(event);
    const isPlain = event.style === this.#yaml.SCALAR_STYLE.PLAIN;
    const tag = this.#tagOf(event);
    if (event.valueStart < 0 && event.anchorStart >= 0) {
      const written = `&${this.#anchorOf(event)}`;
      const message = `YAML takes an unquoted ${written} as an anchor, so the value is lost`;
      this.#report(this.#source.place(event.anchorStart - 1, event.anchorEnd), message, `write '${written}'`);
      return tag === '!ref' ? locate({ $ref: written }, at) : written;
    }
    // Prose may well start with a wide space, so that counts only at the start of a line.
    if (isPlain && OTHER_SPACE.test(text) && (text.includes('\u00a0') || startsLine(this.#source.text, at.start))) {
      this.#report(at, NOT_A_SPACE.message, NOT_A_SPACE.hint);
    }
    const misreading = likelyMisreading(this.#source.text.slice(at.start, at.end));
    if (misreading) this.diagnostics.push(warning('suspicious-yaml', at, misreading));
    if (tag === '') return isPlain ? this.#options.resolve(text) : text;
    if (tag === '!ref') return locate({ $ref: text }, at);
    if (tag === '!!str') return text;

    const known = this.#yaml.CORE_SCHEMA.lookupScalarTag(tag.replace('!!', 'tag:yaml.org,2002:'));
    const value: unknown = known?.resolve(text, true, known.tagName);
    if (!known) this.#reportTag(event, tag);
    else if (value === this.#yaml.NOT_RESOLVED) this.#report(at, `"${text}" is not a ${tag}`);
    else return value;
    return text || tag;
  }

  #alias(event: AliasEvent, at: Place, depth: number): unknown {
    const name = this.#anchorOf(event);
    const anchored = this.#anchors.get(name);
    if (!anchored) {
      const message = `*${name} is an alias to YAML, but no anchor &${name} is complete before it`;
      const near = this.diagnostics.length < MOST_HINTS ? didYouMean(name, this.#anchors.keys()) : undefined;
      this.#report(at, message, near ?? QUOTE);
      return undefined;
    }
    const { limits } = this.#options;
    this.#nodes += anchored.nodes;
    this.#aliasedNodes += anchored.nodes;
    if (this.#aliasedNodes > limits.aliasExpansion) {
      throw limitExceeded('aliasExpansion', limits, at, 'the aliases of this file expand to too many values');
    }
    this.#reach(depth + anchored.height, at);
    return anchored.value;
  }

  #reach(depth: number, at: Place): void {
    const { limits } = this.#options;
    if (depth > limits.nesting) throw limitExceeded('nesting', limits, at, 'values are nested too deeply');
    this.#deepest = Math.max(this.#deepest, depth);
  }

  #ends(): boolean {
    const isEnd = this.#events[this.#next]!.type === this.#yaml.EVENT_ID.POP;
    if (isEnd) this.#next++;
    return isEnd;
  }

  #textOf(event: ScalarEvent): string {
    return this.#yaml.getScalarValue(this.#source.text, event);
  }

  #anchorOf({ anchorStart, anchorEnd }: NodeEvent | AliasEvent): string {
    return this.#source.text.slice(anchorStart, anchorEnd);
  }

  #tagOf({ tagStart, tagEnd }: NodeEvent): string {
    return tagStart < 0 ? '' : this.#source.text.slice(tagStart, tagEnd);
  }

  #reportTag({ tagStart, tagEnd }: NodeEvent, tag: string): void {
    const at = this.#source.place(tagStart, tagEnd);
    if (tag === '!ref') return this.#report(at, "!ref takes one bean's name", 'give each name its own !ref');
    const message = `YAML takes an unquoted ${tag} as a tag, and no such tag applies here`;
    this.#report(at, message, didYouMean(tag, ['!ref']) ?? `${QUOTE}: '${tag}'`);
  }

  #report(at: Place | undefined, message: string, hint?: string): void {
    this.diagnostics.push(error('invalid-yaml', at, { message, hint }));
  }
}
