// The parts that a class file is made of, as chapter 4 of the JVM's specification lays them out.

const MAGIC = 0xcafebabe;
const [TEXT, LONG, DOUBLE, CLASS] = [1, 5, 6, 7];
/** The size of each other kind of constant, by its tag. */
const SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

/** Reads forward, and throws at the end of its bytes. */
export class ClassBytes {
  readonly #bytes: Buffer;
  /** A text, or for a class the index of its name. */
  readonly #constants: (string | number | undefined)[];
  #offset = 0;

  private constructor(bytes: Buffer, constants: (string | number | undefined)[]) {
    this.#bytes = bytes;
    this.#constants = constants;
  }

  /** It stands just after the constants. */
  static open(bytes: Buffer): ClassBytes {
    const file = new ClassBytes(bytes, []);
    if (file.number(4) !== MAGIC) throw new Error('it is not a class file');
    file.#take(4);
    for (let index = 1, count = file.number(); index < count; index++) {
      const tag = file.number(1);
      if (tag === TEXT) file.#constants[index] = file.#take(file.number()).toString();
      else if (tag === CLASS) file.#constants[index] = file.number();
      else if (SIZES[tag]) file.#take(SIZES[tag]);
      else throw new Error(`it has a constant of the unknown kind ${tag}`);
      if (tag === LONG || tag === DOUBLE) index++;
    }
    return file;
  }

  number(size = 2): number {
    return this.#take(size).readUIntBE(0, size);
  }

  text(index = this.number()): string {
    const text = this.#constants[index];
    if (typeof text !== 'string') throw new Error('it names a constant that it does not have');
    return text;
  }

  /** Undefined where the file names none. */
  className(): string | undefined {
    const index = this.#constants[this.number()];
    return typeof index === 'number' ? this.text(index).replaceAll('/', '.') : undefined;
  }

  list<T>(read: () => T, countSize = 2): T[] {
    return Array.from({ length: this.number(countSize) }, read);
  }

  attributes(): Map<string, ClassBytes> {
    return new Map(this.list(() => [this.text(), new ClassBytes(this.#take(this.number(4)), this.#constants)]));
  }

  /** Gives the descriptor of the annotation's type, and passes over its arguments. */
  annotation(): string {
    const type = this.text();
    this.list(() => (this.number(), this.#skipValue()));
    return type;
  }

  #skipValue(): void {
    const tag = String.fromCharCode(this.number(1));
    if (tag === '@') this.annotation();
    else if (tag === '[') this.list(() => this.#skipValue());
    else this.#take(tag === 'e' ? 4 : 2);
  }

  #take(size: number): Buffer {
    if (this.#offset + size > this.#bytes.length) throw new Error('it is cut short');
    return this.#bytes.subarray(this.#offset, (this.#offset += size));
  }
}
