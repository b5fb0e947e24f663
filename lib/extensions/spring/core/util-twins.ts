import { AntPathMatcher, ExpressionFault, java } from '../../../extension.js';
import { JavaEnum } from '../java/java-enum.js';
import { toLong } from '../java/numbers.js';
import { inPackage, methodsLike, type Twins } from '../java/twins.js';

const SUFFIXES = ['B', 'KB', 'MB', 'GB', 'TB'];

/** Each is 1024 of the one before. */
class DataUnit extends JavaEnum {
  static readonly BYTES = new DataUnit();
  static readonly KILOBYTES = new DataUnit();
  static readonly MEGABYTES = new DataUnit();
  static readonly GIGABYTES = new DataUnit();
  static readonly TERABYTES = new DataUnit();
}

/** As a number it is bytes. */
class DataSize {
  static readonly beanTypes = {
    methods: {
      ...methodsLike('ofBytes ofKilobytes ofMegabytes ofGigabytes ofTerabytes from', { amount: undefined }, DataSize),
      ...methodsLike('of', { amount: undefined, unit: undefined }, DataSize),
      ...methodsLike('parse', { text: undefined, 'defaultUnit?': undefined }, DataSize),
    },
  };
  static readonly ofBytes = (amount: unknown): DataSize => DataSize.of(amount, DataUnit.BYTES);
  static readonly ofKilobytes = (amount: unknown): DataSize => DataSize.of(amount, DataUnit.KILOBYTES);
  static readonly ofMegabytes = (amount: unknown): DataSize => DataSize.of(amount, DataUnit.MEGABYTES);
  static readonly ofGigabytes = (amount: unknown): DataSize => DataSize.of(amount, DataUnit.GIGABYTES);
  static readonly ofTerabytes = (amount: unknown): DataSize => DataSize.of(amount, DataUnit.TERABYTES);

  readonly #bytes: number;

  private constructor(bytes: number) {
    if (!Number.isSafeInteger(bytes)) throw new ExpressionFault('a size is a whole number of bytes below 2⁵³');
    this.#bytes = bytes;
  }

  static of(amount: unknown, unit: unknown): DataSize {
    return new DataSize(Number(toLong(amount)) * 1024 ** DataUnit.valueOf(unit).ordinal());
  }

  static parse(text: unknown, defaultUnit: unknown = DataUnit.BYTES): DataSize {
    const [, amount, suffix] = /^([+-]?\d+)([KMGT]?B)?$/.exec(String(text).replace(/\s/g, '').toUpperCase()) ?? [];
    if (!amount) throw new ExpressionFault('write a size as a whole number with B, KB, MB, GB or TB, as in 10MB');
    return DataSize.of(BigInt(amount), suffix ? DataUnit.values()[SUFFIXES.indexOf(suffix)] : defaultUnit);
  }

  /** What conversion calls. */
  static from(amount: unknown): DataSize | null {
    return String(amount).trim() === '' ? null : DataSize.parse(amount);
  }

  toBytes(): number {
    return this.#bytes;
  }

  toKilobytes(): number {
    return Math.trunc(this.#bytes / 1024);
  }

  toMegabytes(): number {
    return Math.trunc(this.#bytes / 1024 ** 2);
  }

  toGigabytes(): number {
    return Math.trunc(this.#bytes / 1024 ** 3);
  }

  toTerabytes(): number {
    return Math.trunc(this.#bytes / 1024 ** 4);
  }

  isNegative(): boolean {
    return this.#bytes < 0;
  }

  compareTo(other: DataSize): number {
    return java.compare(this.#bytes, other.#bytes);
  }

  equals(other: unknown): boolean {
    return other instanceof DataSize && other.#bytes === this.#bytes;
  }

  valueOf(): number {
    return this.#bytes;
  }

  toJSON(): string {
    return this.toString();
  }

  toString(): string {
    return `${this.#bytes}B`;
  }
}

export const SPRING_UTIL_TWINS: Twins = {
  'org.springframework.util.AntPathMatcher': AntPathMatcher,
  ...inPackage('org.springframework.util.unit', { DataSize, DataUnit }),
};
