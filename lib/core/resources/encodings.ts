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

/** Takes the chunks of one text in turn, and holds back a character that is cut short until the last. */
export type ChunkDecoder = (bytes: Uint8Array, isLast: boolean) => string | undefined;

/** Gives nothing if the bytes are not valid in the encoding, unless `isLenient` puts U+FFFD in their place. */
export function decodeAs(bytes: Uint8Array, encoding: string, isLenient = false): string | undefined {
  return chunkDecoder(encoding === 'utf-8' && isAscii(bytes) ? 'latin1' : encoding, isLenient)(bytes, true);
}

/** As `decodeAs`, for a text that comes in chunks. */
export function chunkDecoder(encoding: string, isLenient: boolean): ChunkDecoder {
  // To TextDecoder, ISO-8859-1 is another name for windows-1252.
  if (encoding === 'latin1')
    return (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  if (encoding.startsWith('utf-32')) return utf32Decoder(encoding === 'utf-32le', isLenient);
  const decoder = new TextDecoder(encoding, { fatal: !isLenient, ignoreBOM: true });
  return (bytes, isLast) => {
    try {
      if (isLast && encoding === 'utf-8') return decoder.decode(bytes);
      // Node 20 gets windows-1252 right only when it streams.
      return decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : '');
    } catch {
      return undefined;
    }
  };
}

function utf32Decoder(isLittleEndian: boolean, isLenient: boolean): ChunkDecoder {
  let held = Buffer.alloc(0);
  return (bytes, isLast) => {
    const buffer = Buffer.concat([held, bytes]);
    const end = isLast ? buffer.length : buffer.length - (buffer.length % 4);
    held = buffer.subarray(end);
    let text = '';
    for (let offset = 0; offset < end; offset += 4) {
      const point = offset + 4 <= end ? buffer[isLittleEndian ? 'readUInt32LE' : 'readUInt32BE'](offset) : Infinity;
      if (point > LAST_CODE_POINT && !isLenient) return undefined;
      text += String.fromCodePoint(point > LAST_CODE_POINT ? REPLACEMENT_CHARACTER : point);
    }
    return text;
  };
}
