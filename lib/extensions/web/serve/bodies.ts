import { describeType, isPlainObject, type ConversionService, type Place, type Type } from '../../../extension.js';
import { UNSAFE_KEYS } from '../plan/fields.js';
import type { Parameter } from '../plan/route.js';
import { isTextClass } from '../plan/schemas.js';
import { compileSchema, type ErrorObject, type Validators } from '../plan/validators.js';
import { badRequest } from '../responses.js';
import type { ObjectMaker } from './objects.js';

/** Checks JSON against a parameter's schema, and makes of it the value that the parameter's type describes. */
export class Bodies {
  readonly #validators: Validators;
  readonly #objects: ObjectMaker;
  readonly #conversion: ConversionService;

  constructor(validators: Validators, objects: ObjectMaker, conversion: ConversionService) {
    this.#validators = validators;
    this.#objects = objects;
    this.#conversion = conversion;
  }

  readerOf({ type, schema, key }: Parameter, at: Place | undefined): (json: unknown) => unknown {
    const validate = schema ? compileSchema(schema, at) : this.#validators.ofType(type);
    return (json) => {
      try {
        if (validate(json)) return this.#revive(json, type, key);
      } catch (thrown) {
        if (!(thrown instanceof RangeError && thrown.message.includes('call stack'))) throw thrown;
        throw badRequest({ in: 'body', field: key, message: 'is nested too deeply' });
      }
      throw badRequest({ in: 'body', ...faultOf(validate.errors!, key) });
    };
  }

  /** A given schema may pass what the type does not describe, and that is left as it is. */
  #revive(json: unknown, type: Type, field: string): unknown {
    if (json === null) return json;
    switch (type.kind) {
      case 'bigint':
        return this.#convert(json, type, field);
      case 'union':
        return this.#revive(json, this.#memberFor(json, type.members), field);
      case 'array':
      case 'set': {
        if (!Array.isArray(json)) return json;
        const items =
          !type.items && isAsInJson(type.element)
            ? json
            : json.map((item, at) => this.#revive(item, type.items?.[at] ?? type.element, `${field}[${at}]`));
        return type.kind === 'set' ? new Set(items) : items;
      }
      case 'map':
      case 'record': {
        if (!isPlainObject(json)) return json;
        const entries = this.#entries(json, Object.keys(json), type.value, field);
        if (type.kind === 'record') return Object.fromEntries(entries);
        return new Map(entries.map(([key, value]) => [this.#convert(key, type.key, fieldPath(field, key)), value]));
      }
      case 'class':
      case 'declared':
        if (type.kind === 'class' && isTextClass(type.class)) return this.#convert(json, type, field);
        return isPlainObject(json) ? this.#object(json, type, field) : json;
      default:
        return json;
    }
  }

  /** What the type does not declare is left out, so that a client cannot set it. */
  #object(json: Record<string, unknown>, type: Type, field: string): object {
    const fields = this.#objects.fieldsOf(type);
    const values: Record<string, unknown> = {};
    for (const { name, type: inner } of fields) {
      if (!Object.hasOwn(json, name)) continue;
      values[name] = isAsInJson(inner) ? json[name] : this.#revive(json[name], inner, fieldPath(field, name));
    }
    const others = this.#objects.otherKeysOf(type);
    if (others) {
      const keys = Object.keys(json).filter((key) => !Object.hasOwn(values, key));
      for (const [key, value] of this.#entries(json, keys, others, field)) values[key] = value;
    }
    return this.#objects.make(type, values);
  }

  #entries(json: Record<string, unknown>, keys: string[], type: Type, field: string): [string, unknown][] {
    return keys.map((key) => {
      if (key === UNSAFE_KEYS[0]) throw badRequest({ in: 'body', field: fieldPath(field, key), message: 'is refused' });
      return [key, this.#revive(json[key], type, fieldPath(field, key))];
    });
  }

  /** Of the members that fit, the one that keeps most of an object. */
  #memberFor(json: unknown, members: readonly Type[]): Type {
    const fitting = members.filter((member) => this.#validators.ofType(member)(json));
    const kept = (member: Type): number =>
      isPlainObject(json) ? this.#objects.fieldsOf(member).filter(({ name }) => Object.hasOwn(json, name)).length : 0;
    return fitting.toSorted((a, b) => kept(b) - kept(a))[0] ?? { kind: 'any' };
  }

  #convert(json: unknown, type: Type, field: string): unknown {
    try {
      return this.#conversion.convert(json, type);
    } catch {
      throw badRequest({ in: 'body', field, message: `must be ${describeType(type)}` });
    }
  }
}

function isAsInJson({ kind }: Type): boolean {
  return kind === 'string' || kind === 'number' || kind === 'boolean';
}

export function fieldPath(outer: string, key: string): string {
  return outer === '' ? key : `${outer}.${key}`;
}

/** Under `anyOf` there is an error for each member, and the deepest is from the one that came nearest. */
function faultOf(errors: readonly ErrorObject[], root: string): { field: string; message: string } {
  const faults = errors.map(({ instancePath, params, keyword, message = 'is wrong' }) => {
    const { missingProperty, additionalProperty, allowedValues } = params as Record<string, string | undefined>;
    const keys = instancePath.split('/').slice(1);
    const steps = [
      ...keys.map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~')),
      missingProperty ?? additionalProperty ?? [],
    ].flat();
    const wordings: Record<string, string> = {
      required: 'is missing',
      additionalProperties: 'is not allowed',
      enum: `must be one of ${[allowedValues].flat().join(', ')}`,
    };
    return { steps, message: wordings[keyword] ?? message };
  });
  const { steps, message } = faults.toSorted((a, b) => b.steps.length - a.steps.length)[0]!;
  const field = steps.reduce((path, step) => (/^\d+$/.test(step) ? `${path}[${step}]` : fieldPath(path, step)), root);
  return { field, message };
}
