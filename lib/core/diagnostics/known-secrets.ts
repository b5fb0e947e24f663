// Finds secrets in a text by their values, wherever the text came from.
import { looksSecret, MASK, maskSecrets } from './secrets.js';

/** Masks a text. What `open` has in it is shown anyway, so hiding it would only point to it. */
export type Mask = (text: string, open?: string) => string;

/** So many characters in a row that a text shares with a secret are no coincidence. */
const STRETCH = 8;
/** Of a longer value, such as a mounted key store, only the start is looked for. */
const LONGEST_VALUE = 20_000;
/** Memory must not grow with the tokens that a long run makes, so past the first number only the latest are kept. */
const MOST_KEPT = 5000;
const MOST_PASSING = 50;
const WORD = /[\p{L}\p{N}]+/gu;
/** What any sentence may have in it. */
const ORDINARY_WORD = /^(\p{Lu}?\p{Ll}*|\d{1,3}|.{1,2})$/u;
const NO_SECRET = /^(\s*|true|false|null|none|yes|no|on|off)$/i;

interface Values {
  /** Each value, and whether its parts are looked for too. */
  readonly all: Map<string, boolean>;
  /** Those of them that will be forgotten, the oldest first. */
  readonly passing: string[];
  readonly keys: Set<string>;
  index: Index | undefined;
}

interface Index {
  readonly stretches: Set<string>;
  /** Each with what must stand on both sides of it. */
  readonly pieces: Map<string, Bounds>;
}

type Bounds = 'anything' | 'no word' | 'quotes';

/** The secret values that an application has been given. */
export class KnownSecrets {
  #values: Values = { all: new Map(), passing: [], keys: new Set(), index: undefined };
  readonly #unread: () => Iterable<string>;

  /** `unread` gives secrets that code may have taken by itself. It is asked only when there is something to mask. */
  constructor(unread: () => Iterable<string> = () => []) {
    this.#unread = unread;
  }

  /** Hides the value and its parts. */
  add(value: string): void {
    this.#put(value, true);
  }

  /** For a value that may well be no secret, and whose parts, such as those of a path, other texts share. */
  addWhole(value: string): void {
    this.#put(value, false);
  }

  /** For a value that may be made anew for each bean, as by an expression. */
  addPassing(value: string): void {
    this.#put(value, true, true);
  }

  /** For a key with a plain name whose value goes where a secret belongs. */
  addKey(key: string): void {
    this.#values.keys.add(key);
  }

  isSecretKey(key: string): boolean {
    return this.#values.keys.has(key) || looksSecret(key);
  }

  /** From now on each knows what the other learns, since a request passes from a child context to its parent. */
  shareWith(parent: KnownSecrets): void {
    for (const [value, hasParts] of this.#values.all) parent.#put(value, hasParts);
    for (const key of this.#values.keys) parent.addKey(key);
    this.#values = parent.#values;
  }

  /** Masks what is known now, and what any text gives away by itself. */
  mask(): Mask {
    for (const value of this.#unread()) if (value.length >= STRETCH) this.addWhole(value);
    const index = (this.#values.index ??= indexOf(this.#values.all));
    return (text, open = '') => maskSecrets(hide(text, index, folded(open)));
  }

  #put(value: string, hasParts: boolean, isPassing = this.#values.all.size >= MOST_KEPT): void {
    const { all, passing } = this.#values;
    const known = all.get(value);
    if (known === true || known === hasParts || NO_SECRET.test(value)) return;
    all.set(value, hasParts);
    if (isPassing && known === undefined && passing.push(value) > MOST_PASSING) all.delete(passing.shift()!);
    this.#values.index = undefined;
  }
}

/** Masks these values and their parts. */
export function maskOf(values: Iterable<string>): Mask {
  const secrets = new KnownSecrets();
  for (const value of values) secrets.add(value);
  return secrets.mask();
}

function indexOf(values: ReadonlyMap<string, boolean>): Index {
  const index: Index = { stretches: new Set(), pieces: new Map() };
  const addPiece = (piece: string, bounds: Bounds): void => {
    if (bounds !== 'quotes' || !index.pieces.has(folded(piece))) index.pieces.set(folded(piece), bounds);
  };
  for (const [whole, hasParts] of values) {
    const value = whole.slice(0, LONGEST_VALUE).trim();
    if (value.length >= STRETCH / 2) addPiece(Buffer.from(whole).toString('base64'), 'no word');
    for (const form of formsOf(value)) {
      addPiece(form, form.length < 3 ? 'quotes' : form.length < STRETCH ? 'no word' : 'anything');
      if (!hasParts) continue;
      // A password such as "my-password" must not take that word out of every message.
      const telling = form.replace(WORD, (word) => (ORDINARY_WORD.test(word) && looksSecret(word) ? '\0' : word));
      const text = folded(telling);
      for (let at = 0; at + STRETCH <= text.length; at++) index.stretches.add(text.slice(at, at + STRETCH));
      for (const [word] of telling.matchAll(WORD)) {
        addPiece(word, ORDINARY_WORD.test(word) ? 'quotes' : word.length > 4 ? 'anything' : 'no word');
      }
    }
  }
  return index;
}

/** As it is, and as JSON, `util.inspect` and URLs write it. */
function formsOf(value: string): Set<string> {
  const escaped = JSON.stringify(value).slice(1, -1);
  const inUrl = encodeURIComponent(Buffer.from(value).toString());
  return new Set([value, escaped, escaped.replaceAll('\\"', '"'), inUrl]);
}

function hide(text: string, { stretches, pieces }: Index, open: string): string {
  if (pieces.size === 0) return text;
  const searched = folded(text);
  const spans: [number, number][] = [];
  for (let at = 0; stretches.size > 0 && at + STRETCH <= text.length; at++) {
    const stretch = searched.slice(at, at + STRETCH);
    if (stretches.has(stretch) && stretch.trim().length > 2 && !open.includes(stretch)) spans.push([at, at + STRETCH]);
  }
  for (const [piece, bounds] of pieces) {
    for (let at = searched.indexOf(piece); at >= 0 && !open.includes(piece); at = searched.indexOf(piece, at + 1)) {
      const end = at + piece.length;
      if (isWithin(bounds, text.charAt(at - 1), text.charAt(end))) spans.push([at, end]);
    }
  }
  let masked = '';
  let position = 0;
  for (const [start, end] of spans.sort(([a], [b]) => a - b)) {
    if (start > position || masked === '') masked += text.slice(position, start) + MASK;
    position = Math.max(position, end);
  }
  return masked + text.slice(position);
}

function isWithin(bounds: Bounds, before: string, after: string): boolean {
  if (bounds === 'quotes') return before === after && /["'`]/.test(before);
  return bounds === 'anything' || !/[\p{L}\p{N}]/u.test(before + after);
}

/** Drivers change the case of what they take for a host. Only ASCII is folded, which keeps every offset. */
function folded(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
