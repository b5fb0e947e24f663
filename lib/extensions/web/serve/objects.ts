import { type Class, type ClassInspector, type Type } from '../../../extension.js';
import { fieldsOf, type DataField } from '../plan/fields.js';

interface ObjectRecipe {
  readonly fields: readonly DataField[];
  /** The type of the keys that are not among the fields. Undefined where there are to be none. */
  readonly otherKeys: Type | undefined;
  readonly class: Class | undefined;
  /** The names of the constructor's parameters. */
  readonly takes: readonly string[];
}

/** Makes the objects that parameters are declared to be: plain ones for an interface, and instances for a class. */
export class ObjectMaker {
  readonly #classes: ClassInspector;
  readonly #recipes = new WeakMap<Type, ObjectRecipe>();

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

  fieldsOf(type: Type): readonly DataField[] {
    return this.#recipeOf(type).fields;
  }

  otherKeysOf(type: Type): Type | undefined {
    return this.#recipeOf(type).otherKeys;
  }

  /** A constructor is given the values that have the names of its parameters. */
  make(type: Type, values: Record<string, unknown>): object {
    const { class: Class, takes, fields } = this.#recipeOf(type);
    if (!Class) return values;
    const args = takes.map((name) => (Object.hasOwn(values, name) ? values[name] : undefined));
    const instance = Reflect.construct(Class, args) as Record<string, unknown>;
    for (const { name, setter } of fields) {
      if (!Object.hasOwn(values, name) || takes.includes(name)) continue;
      if (setter) (instance[setter] as (value: unknown) => void)(values[name]);
      // A getter without a setter refuses the value, which is as it should be.
      else Reflect.set(instance, name, values[name]);
    }
    return instance;
  }

  #recipeOf(type: Type): ObjectRecipe {
    let recipe = this.#recipes.get(type);
    if (recipe) return recipe;
    const { types } = this.#classes;
    const [found, others] = [types.classOf(type), types.entryType(type, '')];
    recipe = {
      fields: fieldsOf(type, types),
      otherKeys: others.kind === 'unknown' ? undefined : others,
      class: found,
      takes:
        (found &&
          types
            .constructors(found)
            ?.at(-1)
            ?.parameters.map(({ name }) => name ?? '')) ??
        [],
    };
    this.#recipes.set(type, recipe);
    return recipe;
  }
}
