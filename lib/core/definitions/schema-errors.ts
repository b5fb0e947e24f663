// ajv reports every rule that failed. This keeps the one that names the mistake, and says it in plain words.
import { error, type Details, type Diagnostic } from '../diagnostics/diagnostic.js';
import { didYouMean, nearestName } from '../diagnostics/near-names.js';
import type { Place } from '../diagnostics/source.js';
import { keyPlaceOf, placeOf } from './places.js';
import type { Schema, SchemaError } from './schema-validators.js';

/** The part of the data that an error is about. */
interface ErrorSite {
  /** How a message names it. */
  readonly label: string;
  readonly key: string | undefined;
  readonly at: Place | undefined;
}

const KINDS: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a map',
  null: 'null',
};

/** Names from XML and from other containers, which are too far from ours to be found as near names. */
const OTHER_SPELLINGS = new Map([
  ['constructor-arg', 'args'],
  ['constructorArg', 'args'],
  ['constructorArgs', 'args'],
  ['arguments', 'args'],
  ['property', 'properties'],
  ['props', 'properties'],
  ['name', 'id'],
  ['lazy', 'lazyInit'],
  ['init', 'initMethod'],
  ['destroy', 'destroyMethod'],
  ['singleton', 'scope'],
  ['alias', 'aliases'],
  ['services', 'beans'],
]);

export function explainSchemaErrors(
  errors: readonly SchemaError[],
  root: unknown,
  at: Place | undefined,
): Diagnostic[] {
  const causes = errors.filter(isCause);
  const withUnknownKey = new Set(causes.filter(isUnknownKey).map((each) => each.instancePath));
  const explained = new Set<string>();
  const diagnostics = causes.flatMap((each) => {
    // A misspelt key also leaves the right one missing, and two keys that exclude each other both complain.
    if (!isUnknownKey(each)) {
      if (withUnknownKey.has(each.instancePath) || explained.has(each.instancePath)) return [];
      explained.add(each.instancePath);
    }
    return [explain(each, siteOf(each.instancePath, root, at))];
  });
  return diagnostics.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
}

function isCause({ keyword, schemaPath }: SchemaError): boolean {
  return keyword !== 'if' && keyword !== 'propertyNames' && !/\/(any|one)Of\/\d/.test(schemaPath);
}

function isUnknownKey({ keyword }: SchemaError): boolean {
  return keyword === 'additionalProperties';
}

function siteOf(pointer: string, root: unknown, fallback: Place | undefined): ErrorSite {
  let node = root;
  let site: ErrorSite = { label: 'the top level', key: undefined, at: (isNode(root) && placeOf(root)) || fallback };
  for (const step of pointer.split('/').slice(1)) {
    const key = step.replaceAll('~1', '/').replaceAll('~0', '~');
    const holder = node as Record<string, unknown>;
    const isItem = Array.isArray(holder);
    site = {
      label: isItem ? `item ${Number(key) + 1} of ${site.label}` : `"${key}"`,
      key: isItem ? undefined : key,
      at: placeOf(holder, isItem ? Number(key) : key) ?? site.at,
    };
    node = holder[key];
  }
  return site;
}

function explain(fault: SchemaError, site: ErrorSite): Diagnostic {
  const key = fault.params.additionalProperty;
  if (key === undefined) return error('invalid-definition', site.at, describe(fault, site));
  return error('unknown-key', keyPlaceOf(fault.data as object, key) ?? site.at, unknownKey(key, fault.parentSchema));
}

function unknownKey(key: string, { title, properties = {} }: Schema): Details {
  const known = Object.keys(properties);
  const other = OTHER_SPELLINGS.get(key);
  const near = other !== undefined && known.includes(other) ? other : nearestName(key, known);
  let hint = `its keys are ${known.join(', ')}`;
  if (near !== undefined) hint = `did you mean "${near}"?`;
  else if (key === '$index' || key === '$name') hint = `write an argument as { ${key}: …, $value: … }`;
  else if (known.includes('$object')) hint = 'wrap a plain object whose keys start with $ in { $object: … }';
  else if (known.includes('factoryBean')) hint = 'the properties of a bean go under "properties"';
  else if (known.includes('beans')) hint = 'beans go under "beans"';
  return { message: `${title} has no key "${key}"`, subject: key, hint };
}

function describe(fault: SchemaError, site: ErrorSite): Details {
  const { keyword, parentSchema: schema, params, data } = fault;
  const { label } = site;
  if (fault.propertyName !== undefined) return misplacedKey(fault.propertyName, schema, site);
  switch (keyword) {
    case 'type':
      return wrongKind(schema, data, site);
    case 'enum':
      return {
        message: `${label} must be one of ${schema.enum!.join(', ')}, not ${shown(data)}`,
        hint: typeof data === 'string' ? didYouMean(data, schema.enum!) : undefined,
      };
    case 'required':
      return { message: `${schema.title} needs the key "${params.missingProperty}"` };
    case 'dependencies':
      return { message: `"${params.property}" needs "${params.missingProperty}" beside it` };
    case 'anyOf':
      return { message: `"$merge" needs one of ${choices(schema.anyOf!)} beside it` };
    case 'oneOf':
      return { message: `${schema.title} needs exactly one of ${choices(schema.oneOf!)}` };
    case 'minLength':
    case 'minProperties':
      return { message: `${label} must not be empty` };
    case 'minimum':
      return { message: `${label} must not be negative` };
    case 'isFunction':
      return { message: `${label} must be a function, so it can be given only from code` };
    case 'isInDocument':
      return { message: `${label} is read only in a document`, hint: 'load the definition as part of a document' };
    default:
      return { message: `${label} must be ${schema.title}` };
  }
}

function misplacedKey(key: string, schema: Schema, { label }: ErrorSite): Details {
  if (schema.enum) return { message: `"${key}" cannot stand beside "${schema.enum[0]}"`, subject: key };
  if (key === '') return { message: `${label} has an empty key` };
  return {
    message: `${label} must be a list of values, or a map by parameter name, not one value`,
    hint: 'put the value in a list: [ … ]',
  };
}

function wrongKind(schema: Schema, data: unknown, { label, key }: ErrorSite): Details {
  const kinds = [schema.type ?? []].flat();
  const isScalar = typeof data === 'number' || typeof data === 'boolean';
  const wanted = schema.title?.startsWith('a') && kinds.length === 1 ? schema.title : undefined;
  let hint: string | undefined;
  if (data === null) hint = key === undefined ? 'fill it in, or remove it' : `give "${key}" a value, or remove it`;
  else if (isScalar && kinds.includes('string')) hint = 'put it in quotes';
  else if (typeof data === 'string' && schema.properties?.factoryBean) hint = `write { class: ${data} }`;
  else if (typeof data === 'string' && kinds.includes('boolean')) hint = 'write true or false, with no quotes';
  else if (isNode(data) && '$ref' in data && kinds.includes('string')) hint = "write the bean's name alone";
  else if (kinds.includes('array')) hint = 'put it in a list: [ … ]';
  const expected = wanted ?? kinds.map((kind) => KINDS[kind]).join(' or ');
  return { message: `${label} must be ${expected}, but it is ${kindOf(data)}`, hint };
}

function choices(schemas: readonly Schema[]): string {
  return schemas.flatMap((each) => each.required ?? []).join(', ');
}

function shown(data: unknown): string {
  return typeof data === 'string' ? `"${data}"` : kindOf(data);
}

function kindOf(data: unknown): string {
  if (data === null || data === undefined) return 'empty';
  if (typeof data === 'boolean') return String(data);
  return KINDS[Array.isArray(data) ? 'array' : typeof data] ?? `a ${typeof data}`;
}

function isNode(data: unknown): data is object {
  return typeof data === 'object' && data !== null;
}
