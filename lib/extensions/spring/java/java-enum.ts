import { didYouMean, ExpressionFault } from '../../../extension.js';

/** The constants of a subclass are its static fields, in the order written. */
export class JavaEnum {
  name(): string {
    return Object.entries(this.constructor).find(([, constant]) => constant === this)![0];
  }

  ordinal(): number {
    return (this.constructor as typeof JavaEnum).values().indexOf(this);
  }

  compareTo(other: JavaEnum): number {
    return this.ordinal() - other.ordinal();
  }

  toString(): string {
    return this.name();
  }

  toJSON(): string {
    return this.name();
  }

  static values(): JavaEnum[] {
    return Object.values(this).filter((value) => value instanceof JavaEnum);
  }

  static valueOf(name: unknown): JavaEnum {
    const found = this.values().find((constant) => constant === name || constant.name() === name);
    if (found) return found;
    const hint = didYouMean(String(name), this.values().map(String));
    throw new ExpressionFault(`${this.name} has no constant "${String(name)}"`, { hint });
  }
}

/** An enum whose constants have nothing but their names. */
export function enumOf(names: string): typeof JavaEnum {
  const Enum = class extends JavaEnum {};
  return Object.assign(Enum, Object.fromEntries(names.split(' ').map((name) => [name, new Enum()])));
}
