// Writes properties into a definition as its values. The linker then converts and checks them like any others.
import { describeType } from '../../../core/classes/describe-type.js';
import type { Reflector } from '../../../core/classes/reflector.js';
import { isOpen, isScalarType, unionMembers, UNKNOWN, type Type } from '../../../core/classes/type.js';
import type { Argument, Definition, Property, Value } from '../../../core/definitions/definition.js';
import type { Class } from '../../../core/definitions/document.js';
import { toDefinition } from '../../../core/definitions/normalize.js';
import { error, warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { limitExceeded, type Limits } from '../../../core/diagnostics/limits.js';
import { didYouMean } from '../../../core/diagnostics/near-names.js';
import { camelCase, kebabCase } from '../../../core/formats/records.js';
import type { Branch } from './branch.js';
import { placeOfLeaf, type LeafReader } from './leaves.js';

interface Member {
  readonly name: string;
  readonly branch: Branch;
  readonly type: Type;
}

export class Binder {
  readonly diagnostics: Diagnostic[] = [];
  readonly #reflector: Reflector;
  readonly #leaves: LeafReader;
  readonly #limits: Limits;

  constructor(reflector: Reflector, leaves: LeafReader, limits: Limits) {
    this.#reflector = reflector;
    this.#leaves = leaves;
    this.#limits = limits;
  }

  /** `merged` is the definition with what it inherits. As in Spring Boot, a bound value outranks the definition's. */
  bind(written: Definition, merged: Definition, type: Type, branch: Branch, depth = 0): Definition {
    const Class = merged.factoryMethod || merged.supplier ? undefined : this.#reflector.classOf(type);
    if (Class) this.#reflector.discover(Class);
    const isOpenToArguments = merged.args.every(({ name }) => name !== undefined);
    const whole = Class && merged.args.length === 0 ? this.#optionsArgument(Class, branch, depth) : undefined;
    if (whole) return { ...written, args: [whole] };

    const args = Class && isOpenToArguments ? this.#arguments(Class, branch, depth) : [];
    const taken = args.map(({ name }) => name!);
    const properties = this.#members(type, branch, taken).flatMap((each) => this.#assign(type, each, '', depth));
    const replaced = new Set(properties.map(({ name }) => name));
    return {
      ...written,
      args: [...written.args.filter(({ name }) => !taken.includes(name!)), ...args],
      properties: [...written.properties.filter(({ name }) => !replaced.has(name)), ...properties],
    };
  }

  /** Node's classes often take all their settings as one object. */
  #optionsArgument(Class: Class, branch: Branch, depth: number): Argument | undefined {
    for (const { parameters } of this.#reflector.constructors(Class) ?? []) {
      const [first, ...others] = parameters;
      if (!first || others.some(({ isOptional }) => !isOptional)) continue;
      if (first.name !== undefined && !branch.child(first.name).isEmpty) continue;
      const type = unionMembers(first.type).find(
        (each) => each.kind === 'record' || this.#reflector.isOptionsBag(each),
      );
      if (!type) continue;
      // The keys of `options = {}` are names in code, and so in camel case, whereas those of a map are data.
      const keyed = isMap(type) && isOpen(type.value) ? UNKNOWN : type;
      return argument(undefined, this.#object(keyed, branch, depth));
    }
    return undefined;
  }

  #arguments(Class: Class, branch: Branch, depth: number): Argument[] {
    const [fullest] = (this.#reflector.constructors(Class) ?? []).toSorted(
      (a, b) => b.parameters.length - a.parameters.length,
    );
    return (fullest?.parameters ?? []).flatMap(({ name, type }) => {
      const value = name === undefined ? undefined : this.#value(type, branch.child(name), depth);
      return value ? argument(name, value) : [];
    });
  }

  /** What a member starts with is filled in, so that its other defaults stay. Anything else is set whole. */
  #assign(holder: Type, { name, branch, type: declared }: Member, path: string, depth: number): Property[] {
    const here = path + name;
    const type = fitting(declared, branch);
    const isObject = !isScalarType(type) && type.kind !== 'array' && type.kind !== 'set' && !branch.isIndexed;
    if (!branch.isNested || !isObject || !this.#startsWithValue(holder, name)) {
      return propertyOf(here, this.#value(type, branch, depth));
    }
    this.#requireShallow(branch, depth);
    if (!isMap(type))
      return this.#members(type, branch).flatMap((each) => this.#assign(type, each, `${here}.`, depth + 1));
    return this.#entries(type.value, branch, depth).flatMap(([key, value]) => {
      return propertyOf(key.includes("'") ? `${here}["${key}"]` : `${here}['${key}']`, value);
    });
  }

  #startsWithValue(holder: Type, name: string): boolean {
    if (isOpen(holder) || holder.kind === 'record') return true;
    if (this.#reflector.isOptionsBag(holder)) return !this.#reflector.property(holder, name)?.isOptional;
    return this.#reflector.startsWithValue(holder, name);
  }

  #value(declared: Type, branch: Branch, depth: number): Value | undefined {
    if (branch.isEmpty) return undefined;
    this.#requireShallow(branch, depth);
    const type = fitting(declared, branch);
    if (isScalarType(type) || !branch.isNested)
      return branch.own && this.#leaves.valueOf(branch.own, type, this.diagnostics);
    if (type.kind === 'array' || type.kind === 'set') return this.#list(type.element, branch.foremost(), depth);
    if (isOpen(type) && branch.foremost().isIndexed) return this.#list(type, branch.foremost(), depth);
    if (isOpen(type) || isMap(type) || type.kind === 'record' || this.#reflector.isOptionsBag(type)) {
      return this.#object(type, branch, depth);
    }
    const at = placeOfLeaf(branch.leaves[0]!);
    const Class = this.#reflector.classOf(type);
    if (!Class) {
      const message = `"${branch.leaves[0]!.key}" needs a new ${describeType(type)}, but that class cannot be reached`;
      const hint = 'export the class, or give the field an initial value';
      this.diagnostics.push(error('unknown-class', at, { message, hint }));
      return undefined;
    }
    const empty = toDefinition({ class: Class }, at);
    const definition = this.bind(empty, empty, this.#reflector.typeOfClass(Class), branch, depth + 1);
    return { kind: 'bean', id: undefined, definition, at };
  }

  #list(element: Type, branch: Branch, depth: number): Value {
    const byIndex = branch.entries();
    const items: (Value | undefined)[] = [];
    while (byIndex.has(String(items.length))) {
      const next = byIndex.get(String(items.length))!;
      byIndex.delete(String(items.length));
      items.push(this.#value(element, next, depth + 1));
    }
    const [stray] = [...byIndex.values()].flatMap(({ leaves }) => leaves);
    if (stray) {
      const message = `"${stray.key}" is not the next item of its list, which would be [${items.length}]`;
      const hint = 'number the items from 0 with no gap; a list comes whole from one source';
      this.diagnostics.push(error('invalid-property-path', placeOfLeaf(stray), { message, subject: stray.key, hint }));
    }
    return { kind: 'list', items: items.filter((each) => !!each), merge: false, at: placeOfLeaf(branch.leaves[0]!) };
  }

  #object(type: Type, branch: Branch, depth: number): Value {
    const pairs = isMap(type)
      ? this.#entries(type.value, branch, depth)
      : this.#members(type, branch).map((each) => [each.name, this.#value(each.type, each.branch, depth + 1)] as const);
    const entries = pairs.flatMap(([text, value]) =>
      value ? [[{ kind: 'text', text, at: value.at }, value] as const] : [],
    );
    const at = branch.leaves[0] && placeOfLeaf(branch.leaves[0]);
    return { kind: type.kind === 'map' ? 'map' : 'object', entries, merge: false, at };
  }

  #entries(type: Type, branch: Branch, depth: number): (readonly [string, Value | undefined])[] {
    return Array.from(branch.entries(isScalarType(type)), ([key, each]) => [key, this.#value(type, each, depth + 1)]);
  }

  /** Those that some source has a value for. `taken` went to the constructor. */
  #members(type: Type, branch: Branch, taken: readonly string[] = []): Member[] {
    const written = [...branch.entries()].filter(([, { leaves }]) => leaves.some(({ isVariable }) => !isVariable));
    const known = type.kind === 'record' ? [...(type.fields?.keys() ?? [])] : this.#reflector.propertyNames(type);
    // With nothing declared the keys are all that there is to go by, and a variable's words cannot be told apart.
    const names = known.length + taken.length > 0 ? known : [...new Set(written.map(([key]) => camelCase(key)))];
    const all = [...names, ...taken];
    const used = new Set(all.flatMap((name) => branch.child(name).leaves.map(({ key }) => key)));
    for (const [key, { leaves }] of written) {
      const stray = leaves.find((each) => !each.isVariable && !used.has(each.key));
      // Several beans may share a prefix, so only a key that looks like a slip is reported.
      const hint = stray && didYouMean(kebabCase(key), all.map(kebabCase));
      if (!hint) continue;
      const message = `"${stray.key}" is ignored, since ${describeType(type)} has no such property`;
      this.diagnostics.push(warning('unknown-key', placeOfLeaf(stray), { message, subject: stray.key, hint }));
    }
    return names
      .filter((name) => !taken.includes(name))
      .map((name) => {
        const declared = this.#reflector.property(type, name)?.type ?? this.#reflector.entryType(type, name);
        return { name, branch: branch.child(name), type: declared };
      })
      .filter((member) => !member.branch.isEmpty);
  }

  #requireShallow({ leaves }: Branch, depth: number): void {
    if (depth <= this.#limits.nesting) return;
    throw limitExceeded('nesting', this.#limits, placeOfLeaf(leaves[0]!), 'the key of a property has too many parts');
  }
}

/** Of a union, the member that has the shape of what is written. */
function fitting(type: Type, branch: Branch): Type {
  if (type.kind !== 'union' || !branch.isNested) return type;
  const isList = branch.foremost().isIndexed;
  const suits = (each: Type): boolean =>
    !isScalarType(each) &&
    each.kind !== 'null' &&
    each.kind !== 'function' &&
    (each.kind === 'array' || each.kind === 'set') === isList;
  return type.members.find(suits) ?? type.members[0]!;
}

function isMap(type: Type): type is Type & { kind: 'map' | 'record' } {
  return type.kind === 'map' || (type.kind === 'record' && !type.fields?.size);
}

function argument(name: string | undefined, value: Value): Argument {
  return { index: undefined, name, type: undefined, value, at: value.at };
}

function propertyOf(name: string, value: Value | undefined): Property[] {
  return value ? [{ name, value, at: value.at }] : [];
}
