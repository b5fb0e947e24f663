// The types of schema-validators.js, which scripts/compile-schemas.js generates from schemas/.

export interface Schema {
  readonly title?: string;
  readonly type?: string | readonly string[];
  readonly enum?: readonly string[];
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
}

export interface SchemaError {
  readonly keyword: string;
  /** A JSON pointer to `data`. */
  readonly instancePath: string;
  readonly schemaPath: string;
  readonly parentSchema: Schema;
  readonly data: unknown;
  /** Set where the fault is in a key, not in its value. */
  readonly propertyName?: string;
  readonly params: {
    readonly additionalProperty?: string;
    readonly missingProperty?: string;
    readonly property?: string;
  };
}

export interface Validator {
  (this: { readonly isDocument: boolean }, data: unknown): boolean;
  errors?: SchemaError[] | null;
}

export const validateDocument: Validator;
export const validateDefinition: Validator;
