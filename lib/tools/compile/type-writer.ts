import { isAbsolute } from 'node:path';
import type { Shape } from '../../core/classes/types/shape.js';
import type { DeclaredType, ParameterInfo, Signature, Type } from '../../core/classes/types/type.js';
import type * as Format from '../../assembly/compiled/format.js';
import { flattenType } from '../../assembly/compiled/stored-types.js';
import type { OutputFolder } from './output-folder.js';

/** A list that holds each distinct item once. */
class Pool<Item> {
  readonly items: Item[] = [];
  readonly #indexes = new Map<string, number>();

  indexOf(item: Item): number {
    const key = JSON.stringify(item);
    if (!this.#indexes.has(key)) this.#indexes.set(key, this.items.push(item) - 1);
    return this.#indexes.get(key)!;
  }
}

/** Brings types, signatures and shapes into their stored form. */
export class TypeWriter {
  readonly types = new Pool<Format.StoredType>();
  readonly members = new Pool<Format.StoredMembers>();
  /** The ids of the declared types that were written. */
  readonly ids = new Set<string>();
  readonly #out: OutputFolder;
  readonly #indexes = new WeakMap<Type, number>();

  constructor(out: OutputFolder) {
    this.#out = out;
  }

  readonly type = (type: Type): number => {
    if (!this.#indexes.has(type)) {
      const flat = flattenType(type, this.type);
      this.#indexes.set(type, this.types.indexOf(type.kind === 'declared' ? { ...flat, id: this.#id(type) } : flat));
    }
    return this.#indexes.get(type)!;
  };

  signatures(overloads: readonly Signature[]): Format.StoredSignature[] {
    return overloads.map(({ returns, isStrict, parameters }) => {
      return [this.type(returns), isStrict, ...parameters.map((each) => this.#parameter(each))];
    });
  }

  shape(shape: Shape): Format.StoredShape {
    const methods = (all: Shape['methods']): Format.StoredMethods =>
      Array.from(all, ([name, overloads]) => [name, this.signatures(overloads)]);
    const members = this.members.indexOf({
      isAbstract: shape.isAbstract,
      isComplete: shape.isComplete,
      fields: Array.from(shape.fields, ([name, { type, isWritable, isOptional, start, isPrivate, allowsNull }]) => {
        const stored = [name, this.type(type), isWritable, isOptional, start ?? null] as const;
        return isPrivate || allowsNull ? [...stored, { isPrivate, allowsNull }] : [...stored];
      }),
      methods: methods(shape.methods),
      staticMethods: methods(shape.staticMethods),
      otherKeys: shape.otherKeys && this.type(shape.otherKeys),
      bases: shape.bases.map(this.type),
      interfaces: shape.interfaces.map(this.type),
    });
    return shape.constructors ? [members, this.signatures(shape.constructors)] : [members];
  }

  #parameter({ name, type, isOptional, isRest }: ParameterInfo): Format.StoredParameter {
    if (name !== undefined && type.kind === 'unknown' && !isOptional && !isRest) return name;
    return [name ?? null, this.type(type), isOptional, isRest];
  }

  /** An id starts with the path of its file. */
  #id({ id }: DeclaredType): string {
    this.ids.add(id);
    const mark = id.lastIndexOf('#');
    return isAbsolute(id) && mark > 0 ? this.#out.store(id.slice(0, mark)) + id.slice(mark) : id;
  }
}
