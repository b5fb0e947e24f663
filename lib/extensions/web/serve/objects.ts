import { isOpen, type Class, type ClassInspector, type Type } from '../../../extension.js';
import { fieldsOf, type Field } from '../plan/fields.js';

/** Makes the objects that parameters are declared to be: plain ones for an interface, and instances for a class. */
export class Objects {
  readonly #classes: ClassInspector;
  readonly #fields = new WeakMap<Type, readonly Field[]>();
  readonly #makers = new WeakMap<Type, { readonly type: Class; readonly takes: readonly string[] } | undefined>();

  constructor(classes: ClassInspector) {
    this.#classes = classes;
  }

  /** A controller may import a class for its type alone, and then nothing has loaded it. */
  async loadClassesIn(types: readonly Type[]): Promise<void> {
    const seen = new Set<string>();
    const queue = [...types];
    for (const type of queue) {
      if (type.kind === 'union') queue.push(...type.members);
      else if ('element' in type) queue.push(type.element, ...(type.items ?? []));
      else if (type.kind === 'map' || type.kind === 'record') queue.push(type.value);
      else if (type.kind === 'declared') {
        queue.push(...type.typeArguments.filter((each) => !queue.includes(each)));
        if (seen.has(type.id)) continue;
        seen.add(type.id);
        await this.#classes.loadClassOf(type);
        queue.push(...this.fieldsOf(type).map((field) => field.type));
      }
    }
  }

  fieldsOf(type: Type): readonly Field[] {
    if (!this.#fields.has(type)) this.#fields.set(type, fieldsOf(type, this.#classes.types));
    return this.#fields.get(type)!;
  }

  /** The type of the keys that are not among its fields. Undefined where there are to be none. */
  otherKeysOf(type: Type): Type | undefined {
    const others = this.#classes.types.entryType(type, '');
    return others.kind === 'unknown' ? undefined : others;
  }

  /** A constructor is given the values that have the names of its parameters. */
  make(type: Type, values: Record<string, unknown>): object {
    const maker = this.#makerOf(type);
    if (!maker) return values;
    const args = maker.takes.map((name) => (Object.hasOwn(values, name) ? values[name] : undefined));
    const instance = Reflect.construct(maker.type, args) as Record<string, unknown>;
    for (const { name, setter } of this.fieldsOf(type)) {
      if (!Object.hasOwn(values, name) || maker.takes.includes(name)) continue;
      if (setter) (instance[setter] as (value: unknown) => void)(values[name]);
      // A getter without a setter refuses the value, which is as it should be.
      else Reflect.set(instance, name, values[name]);
    }
    return instance;
  }

  #makerOf(type: Type): { readonly type: Class; readonly takes: readonly string[] } | undefined {
    if (!this.#makers.has(type)) {
      const { types } = this.#classes;
      const found = isOpen(type) ? undefined : types.classOf(type);
      const takes =
        (found &&
          types
            .constructors(found)
            ?.at(-1)
            ?.parameters.map(({ name }) => name ?? '')) ??
        [];
      this.#makers.set(type, found && { type: found, takes });
    }
    return this.#makers.get(type);
  }
}
