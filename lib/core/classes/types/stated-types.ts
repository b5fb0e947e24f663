import type { Class } from '../../definitions/document.js';
import { isPlainObject } from '../../definitions/plain-data.js';
import { didYouMean } from '../../diagnostics/near-names.js';
import { invalidBeanTypes, toType } from './type-specs.js';
import { UNKNOWN, type ParameterInfo, type Signature, type Type } from './type.js';

/** What the `beanTypes` of one class say, without those of its ancestors. */
export interface StatedTypes {
  readonly constructors: readonly Signature[] | undefined;
  readonly properties: ReadonlyMap<string, Type>;
  readonly methods: ReadonlyMap<string, readonly Signature[]>;
}

/** `registered` is what was given with the class at registration. It wins over the class's own. */
export function statedTypes(Class: Class, registered: unknown): StatedTypes | undefined {
  const own = Object.hasOwn(Class, 'beanTypes') ? (Class as { beanTypes?: unknown }).beanTypes : undefined;
  if (own === undefined && registered === undefined) return undefined;
  const where = `${Class.name}.beanTypes`;
  let constructors: Signature[] | undefined;
  const properties = new Map<string, Type>();
  const methods = new Map<string, Signature[]>();
  for (const spec of [own, registered]) {
    const { args, properties: propertySpecs, methods: methodSpecs } = keysOf(spec, where, 'args properties methods');
    if (args !== undefined) constructors = [args].flat().map((each) => signatureOf({ args: each }, where));
    for (const [name, type] of Object.entries(objectOf(propertySpecs, `${where}.properties`))) {
      properties.set(name.replace(/\?$/, ''), toType(type, `${where}.properties.${name}`));
    }
    for (const [name, method] of Object.entries(objectOf(methodSpecs, `${where}.methods`))) {
      const overloads = [method].flat().map((each) => signatureOf(each, `${where}.methods.${name}`));
      methods.set(name, overloads);
    }
  }
  return { constructors, properties, methods };
}

function signatureOf(spec: unknown, where: string): Signature {
  const { args, returns } = keysOf(spec, where, 'args returns');
  const parameters = Object.entries(objectOf(args, `${where}.args`));
  return {
    parameters: parameters.map(([label, type]) => parameterOf(label, toType(type, `${where}.args.${label}`))),
    returns: returns === undefined ? UNKNOWN : toType(returns, `${where}.returns`),
    isStrict: args !== undefined,
  };
}

function parameterOf(label: string, type: Type): ParameterInfo {
  const isRest = label.startsWith('...');
  return { name: label.replace(/^\.\.\.|\?$/g, ''), type, isOptional: isRest || label.endsWith('?'), isRest };
}

function keysOf(spec: unknown, where: string, allowed: string): Record<string, unknown> {
  const object = objectOf(spec, where);
  const keys = allowed.split(' ');
  const stray = Object.keys(object).find((key) => !keys.includes(key));
  if (stray === undefined) return object;
  throw invalidBeanTypes(
    `${where} has the unknown key "${stray}"`,
    didYouMean(stray, keys) ?? `it takes ${keys.join(', ')}`,
  );
}

function objectOf(spec: unknown, where: string): Record<string, unknown> {
  if (spec === undefined) return {};
  if (isPlainObject(spec)) return spec;
  throw invalidBeanTypes(`${where} is not a plain object`, 'give each by name, as in { host: String, port: Number }');
}
