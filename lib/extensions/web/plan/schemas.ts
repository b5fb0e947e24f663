import { isOpen, type Reflection, type Type } from '../../../extension.js';
import { fieldsOf } from './fields.js';

export type JsonSchema = Readonly<Record<string, unknown>>;

/** A generic type can hold ever new ones. Below this depth anything passes. */
const DEEPEST = 24;

const FORMATS: ReadonlyMap<unknown, string> = new Map<unknown, string>([
  [Date, 'date-time'],
  [URL, 'uri'],
]);

/** Makes JSON Schemas from types. A named type is written once, where an OpenAPI document keeps it. */
export class Schemas {
  readonly named: Record<string, JsonSchema> = Object.create(null) as Record<string, JsonSchema>;
  readonly #types: Reflection;
  readonly #names = new Map<unknown, string>();

  constructor(types: Reflection) {
    this.#types = types;
  }

  of(type: Type, depth = 0): JsonSchema {
    const schema = depth > DEEPEST ? {} : this.#plain(type, (inner) => this.of(inner, depth + 1));
    return type.isNullable ? orNull(schema) : schema;
  }

  #plain(type: Type, of: (inner: Type) => JsonSchema): JsonSchema {
    switch (type.kind) {
      case 'string':
        return { type: 'string', ...(type.isCharacter && { minLength: 1, maxLength: 1 }) };
      case 'number': {
        const limit = type.bits && type.bits < 54 ? 2 ** (type.bits - 1) : undefined;
        return { type: type.isInteger ? 'integer' : 'number', ...(limit && { minimum: -limit, maximum: limit - 1 }) };
      }
      case 'bigint': {
        const safe = { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
        return { type: ['string', 'integer'], pattern: '^-?[0-9]{1,100}$', ...safe };
      }
      case 'boolean':
      case 'null':
        return { type: type.kind };
      case 'literal':
        return { type: typeof type.value, enum: [type.value] };
      case 'enum':
        return { enum: [...type.members.values()] };
      case 'union':
        if (type.members.some(isOpen)) return {};
        if (type.members.every((each) => each.kind === 'literal'))
          return { enum: type.members.map(({ value }) => value) };
        return { anyOf: type.members.map(of) };
      case 'array':
      case 'set':
        return {
          type: 'array',
          ...(type.items?.length && { prefixItems: type.items.map(of) }),
          items: of(type.element),
        };
      case 'map':
      case 'record':
        return { type: 'object', additionalProperties: of(type.value) };
      case 'class':
      case 'declared':
        return this.#object(type, of);
      default:
        return {};
    }
  }

  #object(type: Type & { kind: 'class' | 'declared' }, of: (inner: Type) => JsonSchema): JsonSchema {
    if (type.kind === 'class' && isTextClass(type.class)) {
      const format = FORMATS.get(type.class);
      return { type: 'string', ...(format && { format }) };
    }
    const written = (): JsonSchema => {
      const fields = fieldsOf(type, this.#types);
      const required = fields.flatMap(({ name, isRequired }) => (isRequired ? name : []));
      const properties = fields.map(({ name, type: inner, allowsNull }) => [
        name,
        allowsNull && !inner.isNullable ? orNull(of(inner)) : of(inner),
      ]);
      const others = this.#types.entryType(type, '');
      return {
        type: 'object',
        properties: Object.fromEntries(properties),
        ...(required.length > 0 && { required }),
        ...(!isOpen(others) && { additionalProperties: of(others) }),
      };
    };
    const stem = type.kind === 'class' ? type.class.name : type.name;
    if (!/^\w+$/.test(stem)) return written();
    const key = type.kind === 'class' ? type.class : JSON.stringify(type);
    let name = this.#names.get(key);
    if (name === undefined) {
      const full = stem + (type.kind === 'declared' ? type.typeArguments.map(argumentName).join('') : '');
      name = full;
      for (let count = 2; name in this.named; count++) name = `${full}${count}`;
      this.#names.set(key, name);
      // The name is taken first, for a type that holds itself.
      this.named[name] = {};
      this.named[name] = written();
    }
    return { $ref: `#/components/schemas/${name}` };
  }
}

/** The classes of JavaScript whose values travel as text. */
export function isTextClass(type: unknown): boolean {
  return [Date, URL, RegExp, Buffer, Uint8Array, URLSearchParams, Intl.Locale].includes(type as never);
}

function argumentName(type: Type): string {
  return type.kind === 'declared' && /^\w+$/.test(type.name) ? `_${type.name}` : '';
}

function orNull(schema: JsonSchema): JsonSchema {
  if (Object.keys(schema).length === 0) return schema;
  return schema.type && !schema.enum
    ? { ...schema, type: [schema.type, 'null'].flat() }
    : { anyOf: [schema, { type: 'null' }] };
}
