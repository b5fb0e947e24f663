// Writes properties into a definition as its values. The linker then converts and checks them like any others.
import {
  camelCase,
  describeType,
  diagnosticsAt,
  didYouMean,
  error,
  isOpen,
  isPlainObject,
  isScalarType,
  kebabCase,
  limitExceeded,
  locate,
  locateKey,
  unionMembers,
  warning,
  type BeanSpec,
  type Class,
  type Diagnostic,
  type Limits,
  type PropertyReader,
  type Reflection,
  type Type,
  type ValueSpec,
} from '../../../extension.js';
import type { Branch, Leaf } from './branch.js';
import { placeOfLeaf, valueOfLeaf, type BoundValue } from './leaves.js';

interface BoundMember {
  readonly name: string;
  readonly branch: Branch;
  readonly type: Type;
}

type NamedValue = readonly [name: string, value: BoundValue];

export class Binder {
  readonly diagnostics: Diagnostic[] = [];
  readonly #types: Reflection;
  readonly #reader: PropertyReader;
  readonly #limits: Limits;

  constructor(types: Reflection, reader: PropertyReader, limits: Limits) {
    this.#types = types;
    this.#reader = reader;
    this.#limits = limits;
  }

  /** The arguments and properties to add to a definition. As in Spring Boot, they outrank its own. */
  bind({ factoryMethod, supplier, args: given }: BeanSpec, type: Type, branch: Branch, depth = 0): BeanSpec {
    const Class = factoryMethod || supplier ? undefined : this.#types.classOf(type);
    if (Class) this.#types.discover(Class);
    const whole = Class && !given ? this.#optionsArgument(Class, branch, depth) : undefined;
    if (whole) return { args: listOf([whole]) };

    const isOpenToArguments = !Array.isArray(given) || given.every((each) => isPlainObject(each) && '$name' in each);
    const args = Class && isOpenToArguments ? this.#arguments(Class, branch, depth) : [];
    const taken = args.map(([name]) => name);
    const properties = this.#members(type, branch, taken).flatMap((each) => this.#assign(type, each, '', depth));
    return { args: byName(args), properties: byName(properties) };
  }

  /** Node's classes often take all their settings as one object. */
  #optionsArgument(Class: Class, branch: Branch, depth: number): BoundValue | undefined {
    for (const { parameters } of this.#types.constructors(Class) ?? []) {
      const [first, ...others] = parameters;
      if (!first || others.some(({ isOptional }) => !isOptional)) continue;
      if (first.name !== undefined && !branch.child(first.name).isEmpty) continue;
      const type = unionMembers(first.type).find((each) => each.kind === 'record' || this.#types.isOptionsBag(each));
      if (!type) continue;
      // The keys of `options = {}` are names in code, and so in camel case, whereas those of a map are data.
      const keyed = isMap(type) && isOpen(type.value) ? ({ kind: 'unknown' } as const) : type;
      return this.#object(keyed, branch, depth);
    }
    return undefined;
  }

  #arguments(Class: Class, branch: Branch, depth: number): NamedValue[] {
    const [fullest] = (this.#types.constructors(Class) ?? []).toSorted(
      (a, b) => b.parameters.length - a.parameters.length,
    );
    return (fullest?.parameters ?? []).flatMap(({ name, type }) => {
      return name === undefined ? [] : named(name, this.#value(type, branch.child(name), depth));
    });
  }

  /** What a member starts with is filled in, so that its other defaults stay. Anything else is set whole. */
  #assign(holder: Type, { name, branch, type: declared }: BoundMember, path: string, depth: number): NamedValue[] {
    const here = path + name;
    const type = fitting(declared, branch);
    const isObject = !isScalarType(type) && type.kind !== 'array' && type.kind !== 'set' && !branch.isIndexed;
    if (!branch.isNested || !isObject || !this.#startsWithValue(holder, name)) {
      return named(here, this.#value(type, branch, depth));
    }
    this.#requireShallow(branch, depth);
    if (!isMap(type))
      return this.#members(type, branch).flatMap((each) => this.#assign(type, each, `${here}.`, depth + 1));
    return this.#entries(type.value, branch, depth).flatMap(([key, value]) => {
      return named(key.includes("'") ? `${here}["${key}"]` : `${here}['${key}']`, value);
    });
  }

  #startsWithValue(holder: Type, name: string): boolean {
    if (isOpen(holder) || holder.kind === 'record') return true;
    if (this.#types.isOptionsBag(holder)) return !this.#types.property(holder, name)?.isOptional;
    return this.#types.startsWithValue(holder, name);
  }

  #value(declared: Type, branch: Branch, depth: number): BoundValue | undefined {
    if (branch.isEmpty) return undefined;
    this.#requireShallow(branch, depth);
    const type = fitting(declared, branch);
    if (isScalarType(type) || !branch.isNested) return branch.own && this.#leaf(branch.own, type);
    if (type.kind === 'array' || type.kind === 'set') return this.#list(type.element, branch.foremost(), depth);
    if (isOpen(type) && branch.foremost().isIndexed) return this.#list(type, branch.foremost(), depth);
    if (isOpen(type) || isMap(type) || type.kind === 'record' || this.#types.isOptionsBag(type)) {
      return this.#object(type, branch, depth);
    }
    const at = placeOfLeaf(branch.leaves[0]!);
    const Class = this.#types.classOf(type);
    if (!Class) {
      const message = `"${branch.leaves[0]!.key}" needs a new ${describeType(type)}, but that class cannot be reached`;
      const hint = 'export the class, or give the field an initial value';
      this.diagnostics.push(error('unknown-class', at, { message, hint }));
      return undefined;
    }
    const values = this.bind({}, this.#types.typeOfClass(Class), branch, depth + 1);
    return { spec: { $bean: { class: Class, ...values } }, at };
  }

  #leaf(leaf: Leaf, type: Type): BoundValue | undefined {
    const at = placeOfLeaf(leaf);
    try {
      return { spec: valueOfLeaf(leaf, type, this.#reader), at };
    } catch (thrown) {
      this.diagnostics.push(...diagnosticsAt(thrown, at));
      return undefined;
    }
  }

  #list(element: Type, branch: Branch, depth: number): BoundValue {
    const byIndex = branch.entries();
    const items: (BoundValue | undefined)[] = [];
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
    return { spec: listOf(items.filter((each) => !!each)), at: placeOfLeaf(branch.leaves[0]!) };
  }

  #object(type: Type, branch: Branch, depth: number): BoundValue {
    const pairs = isMap(type)
      ? this.#entries(type.value, branch, depth)
      : this.#members(type, branch).map((each) => [each.name, this.#value(each.type, each.branch, depth + 1)] as const);
    const entries = pairs.flatMap(([key, value]) => named(key, value));
    const at = branch.leaves[0] && placeOfLeaf(branch.leaves[0]);
    if (type.kind !== 'map') return { spec: { $object: byName(entries) }, at };
    // As pairs, since an object would put the keys that are numbers first.
    return { spec: { $map: entries.map(([key, { spec, at }]) => locate([key, spec] as [string, ValueSpec], at)) }, at };
  }

  #entries(type: Type, branch: Branch, depth: number): (readonly [string, BoundValue | undefined])[] {
    return Array.from(branch.entries(isScalarType(type)), ([key, each]) => [key, this.#value(type, each, depth + 1)]);
  }

  /** Those that some source has a value for. `taken` went to the constructor. */
  #members(type: Type, branch: Branch, taken: readonly string[] = []): BoundMember[] {
    const written = [...branch.entries()].filter(([, { leaves }]) => leaves.some(({ isVariable }) => !isVariable));
    const known = type.kind === 'record' ? [...(type.fields?.keys() ?? [])] : this.#types.propertyNames(type);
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
        const declared = this.#types.property(type, name)?.type ?? this.#types.entryType(type, name);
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

function named(name: string, value: BoundValue | undefined): NamedValue[] {
  return value ? [[name, value]] : [];
}

function byName(values: readonly NamedValue[]): Record<string, ValueSpec> {
  const specs = Object.fromEntries(values.map(([name, { spec }]) => [name, spec]));
  for (const [name, { at }] of values) locateKey(specs, name, at);
  return specs;
}

function listOf(values: readonly BoundValue[]): ValueSpec[] {
  const specs = values.map(({ spec }) => spec);
  for (const [index, { at }] of values.entries()) locateKey(specs, index, at);
  return specs;
}
