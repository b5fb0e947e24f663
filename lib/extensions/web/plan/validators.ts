import { createRequire } from 'node:module';
import type { Ajv, ErrorObject, Options, ValidateFunction } from 'ajv';
import { failure, messageOf, type Place, type Reflection, type Type } from '../../../extension.js';
import { loadPackage } from '../load-package.js';
import { Schemas } from './schemas.js';

export type { ErrorObject, ValidateFunction };

const OPTIONS: Options = { ownProperties: true, strictTypes: false, strictTuples: false, logger: false };

/** Compiles the checks of bodies. */
export class Validators {
  readonly #schemas: Schemas;
  readonly #ofTypes = new WeakMap<Type, ValidateFunction>();
  /** A date or a URL is checked as it is converted. */
  readonly #ajv = createAjv('ajv/dist/2020.js', {
    ...OPTIONS,
    meta: false,
    validateSchema: false,
    validateFormats: false,
  });

  constructor(types: Reflection) {
    this.#schemas = new Schemas(types);
    this.#ajv.addKeyword('components');
  }

  ofType(type: Type): ValidateFunction {
    if (!this.#ofTypes.has(type)) {
      const schema = { ...this.#schemas.of(type), components: { schemas: this.#schemas.named } };
      this.#ofTypes.set(type, this.#ajv.compile(schema));
    }
    return this.#ofTypes.get(type)!;
  }
}

/** For a schema that the user wrote, in draft 7 or 2020-12. */
export function compileSchema(schema: object, at: Place | undefined): ValidateFunction {
  const isDraft7 = '$schema' in schema && String(schema.$schema).includes('draft-07');
  const ajv = createAjv(isDraft7 ? 'ajv' : 'ajv/dist/2020.js', OPTIONS);
  if (JSON.stringify(schema).includes('"format":"'))
    loadPackage<(ajv: unknown) => void>('ajv-formats', 'a schema with "format"', at)(ajv);
  try {
    if ('$async' in schema) throw new Error('"$async" is not supported');
    return ajv.compile(schema);
  } catch (thrown) {
    throw failure('invalid-route', at, { message: `the schema of the body is faulty: ${messageOf(thrown)}` });
  }
}

/** With an import, a bundler would put all of ajv into every compiled application, with routes or without. */
function createAjv(module: string, options: Options): Ajv {
  return new (createRequire(import.meta.url)(module) as typeof Ajv)(options);
}
