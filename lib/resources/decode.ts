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
const DECLARATION_REACH = 1024;

/** Three accented letters or signs in a row, a letter in UTF-8, or a byte that starts Japanese kana. */
const NOT_WESTERN = /[\x80-\x9f\xa1-\xaa\xac-\xba\xbc-\xff]{3}|[\xc2\xc3][\x80-\xbf]|[\x81-\x83]/;

/** The text of a file, by its byte-order mark, else the given or declared encoding, else as UTF-8. */
export function decode(bytes: Uint8Array, file: string, options: DecodeOptions = {}): Source {
  const [marked, mark] = MARKS.find(([, each]) => each.every((byte, index) => bytes[index] === byte)) ?? [];
  const zeros = Array.from(bytes.subarray(0, 4), (byte) => (byte === 0 ? '0' : 'x')).join('');
  const evident = marked ?? ZERO_PATTERNS[zeros];
  if (evident) return strictly(bytes.subarray(mark?.length), file, evident, 'it may be cut short, or not be text');
  if (options.encoding) {
    return strictly(bytes, file, supported(options.encoding), 'give the encoding that the file was saved in');
  }

  const head = new Source(file, decodeAs(bytes.subarray(0, DECLARATION_REACH), 'latin1')!);
  const declaration = DECLARATION.exec(head.text);
  if (declaration) return asDeclared(bytes, head, declaration, options);
  const { fallbackEncoding } = options;
  if (fallbackEncoding && !isUtf8(bytes)) return asWestern(bytes, file, supported(fallbackEncoding));
  const remedy = /^\s*</.test(head.text) ? ', or declare its encoding: <?xml version="1.0" encoding="…"?>' : '';
  return strictly(bytes, file, 'utf-8', `save the file as UTF-8${remedy}`);
}

function asDeclared(bytes: Uint8Array, head: Source, declaration: RegExpExecArray, options: DecodeOptions): Source {
  const label = declaration[1]!;
  const [start, end] = declaration.indices![1]!;
  const declared = supported(label, head, start, end);
  // A declaration that can be read byte by byte is not in a wide encoding: the file was saved again since.
  const encoding = /^utf-(16|32)/.test(declared) ? 'utf-8' : declared;
  const looksLikeUtf8 = encoding !== 'utf-8' && !isAscii(bytes) && isUtf8(bytes);
  const hint = looksLikeUtf8
    ? 'the file seems to be saved as UTF-8: declare encoding="UTF-8"'
    : `the file declares ${label}: save it so, or declare the encoding that it has`;
  const source = strictly(bytes, head.file, encoding, hint);
  if (looksLikeUtf8) {
    const message = `the file is read as ${label}, as it declares, which may garble its characters beyond ASCII`;
    options.onWarning?.(warning('invalid-encoding', source.place(start, end), { message, hint }));
  }
  return source;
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

function invalidBytes(source: Source, encoding: string, hint: string): BeansError {
  return failure('invalid-encoding', source.place(Math.max(0, source.text.indexOf('\ufffd'))), {
    message: `these bytes are not valid in the encoding ${encoding.toUpperCase()}`,
    hint,
  });
}
