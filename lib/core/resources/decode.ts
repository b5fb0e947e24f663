import { isAscii, isUtf8 } from 'node:buffer';
import { failure, type BeansError } from '../diagnostics/beans-error.js';
import { warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { Source } from '../diagnostics/source.js';
import { canonicalEncoding, decodeAs } from './encodings.js';

export interface DecodeOptions {
  /** Outranks an XML declaration, but not a byte-order mark. */
  readonly encoding?: string | undefined;
  /** A Western encoding for a .properties file that is not UTF-8. A value in another script is an error. */
  readonly fallbackEncoding?: string | undefined;
  readonly onWarning?: ((diagnostic: Diagnostic) => void) | undefined;
}

/** The longer marks come first, since that of UTF-32LE starts with that of UTF-16LE. */
const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** With no mark, the zero bytes among the first four tell a wide encoding. */
const ZERO_PATTERNS: Readonly<Record<string, string>> = {
  x000: 'utf-32le',
  '000x': 'utf-32be',
  x0x0: 'utf-16le',
  '0x0x': 'utf-16be',
};

const DECLARATION = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]*)["']/d;
export const DECLARATION_REACH = 1024;
const DECLARE_UTF_8 = 'the file seems to be saved as UTF-8: declare encoding="UTF-8"';

/** Three accented letters or signs in a row, a letter in UTF-8, or a byte that starts Japanese kana. */
const NOT_WESTERN = /[\x80-\x9f\xa1-\xaa\xac-\xba\xbc-\xff]{3}|[\xc2\xc3][\x80-\xbf]|[\x81-\x83]/;

export interface Encoding {
  readonly name: string;
  /** For bytes that are not valid in it. */
  readonly hint: string;
  readonly markLength?: number | undefined;
  /** What an XML declaration calls it, and where. */
  readonly declared?: { readonly label: string; readonly start: number; readonly end: number };
  /** Nothing told the encoding, so it is taken for UTF-8. */
  readonly isAssumed?: boolean;
}

/** The text of a file, by its byte-order mark, else the given or declared encoding, else as UTF-8. */
export function decode(bytes: Uint8Array, file: string, options: DecodeOptions = {}): Source {
  const { name, hint, markLength, declared, isAssumed } = encodingOf(bytes, file, options.encoding);
  const { fallbackEncoding, onWarning } = options;
  if (isAssumed && fallbackEncoding && !isUtf8(bytes)) return asWestern(bytes, file, supported(fallbackEncoding));
  if (!declared) return strictly(bytes.subarray(markLength), file, name, hint);

  const { label, start, end } = declared;
  const looksLikeUtf8 = name !== 'utf-8' && !isAscii(bytes) && isUtf8(bytes);
  const source = strictly(bytes, file, name, looksLikeUtf8 ? DECLARE_UTF_8 : hint);
  if (looksLikeUtf8 || name !== canonicalEncoding(label)) {
    const message = looksLikeUtf8
      ? `the file is read as ${label}, as it declares, which may garble its characters beyond ASCII`
      : `Spring would refuse this file: it is not in ${label}, as it declares`;
    onWarning?.(warning('invalid-encoding', source.place(start, end), { message, hint: DECLARE_UTF_8 }));
  }
  return source;
}

/** The start of a file is enough. */
export function encodingOf(bytes: Uint8Array, file: string, given?: string): Encoding {
  const [marked, mark] = MARKS.find(([, each]) => each.every((byte, index) => bytes[index] === byte)) ?? [];
  const zeros = Array.from(bytes.subarray(0, 4), (byte) => (byte === 0 ? '0' : 'x')).join('');
  const evident = marked ?? ZERO_PATTERNS[zeros];
  if (evident) return { name: evident, hint: 'it may be cut short, or not be text', markLength: mark?.length };
  if (given) return { name: supported(given), hint: 'give the encoding that the file was saved in' };

  const head = new Source(file, decodeAs(bytes.subarray(0, DECLARATION_REACH), 'latin1')!);
  const declaration = DECLARATION.exec(head.text);
  if (!declaration) {
    const remedy = /^\s*</.test(head.text) ? ', or declare its encoding: <?xml version="1.0" encoding="…"?>' : '';
    return { name: 'utf-8', hint: `save the file as UTF-8${remedy}`, isAssumed: true };
  }
  const label = declaration[1]!;
  const [start, end] = declaration.indices![1]!;
  const name = supported(label, head, start, end);
  return {
    // A declaration that can be read byte by byte is not in a wide encoding: the file was saved again since.
    name: /^utf-(16|32)/.test(name) ? 'utf-8' : name,
    hint: `the file declares ${label}: save it so, or declare the encoding that it has`,
    declared: { label, start, end },
  };
}

/** Any bytes are valid in a Western encoding, so only their look can show another. Comments do not matter. */
function asWestern(bytes: Uint8Array, file: string, encoding: string): Source {
  const source = new Source(file, decodeAs(bytes, encoding, true)!);
  for (const line of decodeAs(bytes, 'latin1')!.matchAll(/^[ \t]*[^ \t\r\n#!].*/gm)) {
    const column = line[0].search(NOT_WESTERN);
    if (column < 0) continue;
    throw failure('invalid-encoding', source.place(line.index + column), {
      message: 'the encoding of this file is not known: it is not UTF-8, and does not look like ISO-8859-1',
      hint: 'save the file as UTF-8, or name its encoding where it is loaded, as in file-encoding="GBK"',
    });
  }
  return source;
}

function supported(label: string, source?: Source, start = 0, end = 0): string {
  const encoding = canonicalEncoding(label);
  if (encoding) return encoding;
  throw failure('invalid-encoding', source?.place(start, end), {
    message: `the encoding "${label}" is not known`,
    subject: label,
    hint: 'use a name such as UTF-8, ISO-8859-1, windows-1252, GBK or Shift_JIS',
  });
}

function strictly(bytes: Uint8Array, file: string, encoding: string, hint: string): Source {
  const text = decodeAs(bytes, encoding);
  if (text === undefined) throw invalidBytes(new Source(file, decodeAs(bytes, encoding, true)!), encoding, hint);
  return new Source(file, text);
}

export function invalidBytes(source: Source, encoding: string, hint: string): BeansError {
  return failure('invalid-encoding', source.place(Math.max(0, source.text.indexOf('\ufffd'))), {
    message: `these bytes are not valid in the encoding ${encoding.toUpperCase()}`,
    hint,
  });
}
