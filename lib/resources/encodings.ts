// Bytes to text in a named encoding, around the gaps and faults of Node's TextDecoder.
import { isAscii } from 'node:buffer';

const LAST_CODE_POINT = 0x10ffff;
const REPLACEMENT_CHARACTER = 0xfffd;

/** Java's names for encodings that TextDecoder knows by others, without punctuation. */
const JAVA_NAMES: ReadonlyMap<string, string> = new Map([
  ['utf8', 'utf-8'],
  ['utf16', 'utf-16be'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['utf32', 'utf-32be'],
  ['utf32le', 'utf-32le'],
  ['utf32be', 'utf-32be'],
  ['iso88591', 'latin1'],
  ['88591', 'latin1'],
  ['latin1', 'latin1'],
  ['ms932', 'shift_jis'],
  ['cp932', 'shift_jis'],
  ['shiftjis', 'shift_jis'],
  ['ms936', 'gbk'],
  ['cp936', 'gbk'],
  ['ms949', 'euc-kr'],
  ['cp949', 'euc-kr'],
  ['ms950', 'big5'],
  ['eucjp', 'euc-jp'],
  ['euckr', 'euc-kr'],
]);

/** The name that `decodeAs` takes, or nothing if Node cannot read the encoding. */
export function canonicalEncoding(label: string): string | undefined {
  const known = JAVA_NAMES.get(label.toLowerCase().replace(/[-_\s]/g, ''));
  if (known) return known;
  try {
    return new TextDecoder(label.replace(/^iso[-_]?8859[-_]?/i, 'iso-8859-')).encoding;
  } catch {
    return undefined;
  }
}

/** Gives nothing if the bytes are not valid in the encoding, unless `isLenient` puts U+FFFD in their place. */
export function decodeAs(bytes: Uint8Array, encoding: string, isLenient = false): string | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // To TextDecoder, ISO-8859-1 is another name for windows-1252.
  if (encoding === 'latin1' || (encoding === 'utf-8' && isAscii(bytes))) return buffer.toString('latin1');
  if (encoding.startsWith('utf-32')) return decodeUtf32(buffer, encoding === 'utf-32le', isLenient);
  const decoder = new TextDecoder(encoding, { fatal: !isLenient, ignoreBOM: true });
  try {
    // Node 20 gets windows-1252 right only when it streams.
    return encoding === 'utf-8' ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function decodeUtf32(buffer: Buffer, isLittleEndian: boolean, isLenient: boolean): string | undefined {
  let text = '';
  for (let offset = 0; offset < buffer.length; offset += 4) {
    const isWhole = offset + 4 <= buffer.length;
    const point = isWhole ? buffer[isLittleEndian ? 'readUInt32LE' : 'readUInt32BE'](offset) : Infinity;
    if (point > LAST_CODE_POINT && !isLenient) return undefined;
    text += String.fromCodePoint(point > LAST_CODE_POINT ? REPLACEMENT_CHARACTER : point);
  }
  return text;
}
