// A jar is a zip file. Only its directory and the entries that are asked for are read, and without waiting.
import fs from 'node:fs';
import { inflateRawSync } from 'node:zlib';

const END = Buffer.from('PK\x05\x06', 'latin1');
const END_64 = Buffer.from('PK\x06\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
/** The two records at the end, their locator, and the longest comment. */
const LONGEST_END = 56 + 20 + 22 + 0xffff;
const STORED = 0;

/** Throws for a file that is no zip file, and for a directory or an entry of more than `limit` bytes. */
export class Jar {
  readonly #file: string;
  readonly #limit: number;
  readonly #directory: Buffer;
  /** A launch script may stand before the zip data, and the offsets need not count it. */
  readonly #shift: number;
  /** Where the record of each class file is in the directory. */
  readonly #records = new Map<string, number>();

  constructor(file: string, limit: number) {
    this.#file = file;
    this.#limit = limit;
    const { size: fileSize } = fs.statSync(file);
    const tailStart = Math.max(0, fileSize - LONGEST_END);
    const tail = readBytes(file, tailStart, fileSize - tailStart);
    const end = tail.lastIndexOf(END);
    if (end < 0) throw new Error('it is not a zip file');
    const end64 = end - 56 - 20;
    const is64 = end64 >= 0 && tail.subarray(end64, end64 + 4).equals(END_64);
    const size = is64 ? Number(tail.readBigUInt64LE(end64 + 40)) : tail.readUInt32LE(end + 12);
    const offset = is64 ? Number(tail.readBigUInt64LE(end64 + 48)) : tail.readUInt32LE(end + 16);
    const start = tailStart + (is64 ? end64 : end) - size;
    this.#shift = start - offset;
    this.#directory = this.#bytesAt(start, size);
    this.#listClassFiles();
  }

  /** The paths of its class files. */
  get paths(): Iterable<string> {
    return this.#records.keys();
  }

  read(path: string): Buffer | undefined {
    const record = this.#records.get(path);
    if (record === undefined) return undefined;
    const directory = this.#directory;
    const start = this.#shift + directory.readUInt32LE(record + 42);
    const header = this.#bytesAt(start, 30);
    const headerSize = 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
    const data = this.#bytesAt(start + headerSize, directory.readUInt32LE(record + 20));
    return directory.readUInt16LE(record + 10) === STORED
      ? data
      : inflateRawSync(data, { maxOutputLength: this.#limit });
  }

  #listClassFiles(): void {
    const directory = this.#directory;
    for (let record = 0; record < directory.length;) {
      if (directory.readUInt32LE(record) !== DIRECTORY_ENTRY) throw new Error('its directory is damaged');
      const nameEnd = record + 46 + directory.readUInt16LE(record + 28);
      const path = directory.toString('utf8', record + 46, nameEnd);
      if (path.endsWith('.class')) this.#records.set(path, record);
      record = nameEnd + directory.readUInt16LE(record + 30) + directory.readUInt16LE(record + 32);
    }
  }

  #bytesAt(start: number, size: number): Buffer {
    if (start < 0) throw new Error('its directory is damaged');
    if (size > this.#limit) throw new Error(`a part of it has more than ${this.#limit} bytes`);
    return readBytes(this.#file, start, size);
  }
}

/** The file is not kept open, since a class path may have more jars than a process may have files. */
function readBytes(file: string, start: number, size: number): Buffer {
  const bytes = Buffer.alloc(size);
  const descriptor = fs.openSync(file, 'r');
  try {
    if (fs.readSync(descriptor, bytes, 0, size, start) < size) throw new Error('it is cut short');
    return bytes;
  } finally {
    fs.closeSync(descriptor);
  }
}
