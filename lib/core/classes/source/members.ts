import type { Node } from 'oxc-parser';
import type { FieldInfo } from '../types/shape.js';
import { FUNCTION, UNKNOWN, type ParameterInfo, type Signature, type Type } from '../types/type.js';
import { isCallable, signaturesOf, type CallableNode, type Overload } from './functions.js';
import { typeOfInitial, type ValueContext } from './initial-values.js';
import { typeText } from './jsdoc.js';
import { lazy } from './lazy.js';
import { dottedName, isFunction, membersOf, nameOf } from './syntax.js';
import { thisUsageIn } from './this-usage.js';
import type { Context, TypeReader } from './type-reader.js';

/** What a field of a class and a property of an interface have in common. */
interface FieldNode {
  readonly typeAnnotation?: { readonly typeAnnotation: Node } | null;
  readonly value?: Node | null;
  readonly readonly?: boolean;
  readonly optional?: boolean;
  readonly definite?: boolean;
  readonly decorators?: readonly Node[];
}

/** Gathers the members of the declarations that make up one type. No member's type is read until it is asked for. */
export class MemberCollector {
  readonly fields = new Map<string, FieldInfo>();
  otherKeys: () => Type | undefined = () => undefined;
  readonly #types: TypeReader;
  readonly #constructors: Overload[] = [];
  readonly #methods = new Map<string, Overload[]>();
  readonly #staticMethods = new Map<string, Overload[]>();
  /** The code that runs with an instance as `this`. */
  readonly #code: { node: Node; context: Context; isConstructing: boolean }[] = [];
  #hasHiddenKeys = false;

  readonly constructors = lazy(() =>
    this.#constructors.length > 0 ? signaturesOf(this.#constructors, this.#types) : undefined,
  );
  readonly methods = lazy(() => this.#signatures(this.#methods));
  readonly staticMethods = lazy(() => this.#signatures(this.#staticMethods));
  readonly #usage = lazy(() => this.#code.map((each) => ({ ...each, ...thisUsageIn(each.node, each.isConstructing) })));

  constructor(types: TypeReader) {
    this.#types = types;
  }

  get hidesProperties(): boolean {
    return this.#hasHiddenKeys || this.#usage().some((each) => each.hidesProperties);
  }

  maySet(name: string): boolean {
    const isAssigned = this.#usage().some(({ assignments }) => assignments.some((each) => each.name === name));
    return isAssigned || this.hidesProperties || this.fields.get(name)?.start !== undefined;
  }

  /** Takes a class, an interface, an object type, or a function that serves as a constructor. */
  add(node: Node, context: Context): void {
    if (isFunction(node)) this.#addConstructor(node, context, node.start);
    for (const member of membersOf(node)) {
      if (member.type === 'TSIndexSignature' && !member.static) {
        this.otherKeys = lazy(() => this.#types.read(member.typeAnnotation, context));
        this.#hasHiddenKeys = true;
      }
      if (!('computed' in member && 'key' in member)) continue;
      const name = nameOf(member.key, member.computed);
      const isStatic = 'static' in member && member.static;
      const value = 'value' in member ? member.value : undefined;
      const kind = 'kind' in member ? member.kind : 'field';
      const callable = kind === 'field' ? undefined : [value, member].find((each) => each && isCallable(each));
      this.#hasHiddenKeys ||= name === undefined && member.computed && !dottedName(member.key)?.startsWith('Symbol.');

      if (kind === 'constructor') {
        this.#addConstructor(callable as CallableNode, context, member.start);
        continue;
      }
      if (value && !isStatic) this.#code.push({ node: callable ?? member, context, isConstructing: !callable });
      if (name === undefined) continue;
      const overload = { node: callable as CallableNode, context, docAt: member.start };
      if (kind === 'get' || kind === 'set') {
        if (!isStatic) this.#addAccessor(name, kind, overload);
      } else if (callable) this.#addMethod(name, isStatic, overload, 'optional' in member && !!member.optional);
      else this.#addField(name, isStatic, member, context);
    }
  }

  /** JavaScript declares a field by assigning to it. */
  addAssignedFields(): void {
    const parameters = this.constructors()?.[0]?.parameters ?? [];
    const variables = new Map(parameters.flatMap(variablesOf));
    const usage = this.#usage();
    for (const each of [...usage.filter((one) => one.isConstructing), ...usage.filter((one) => !one.isConstructing)]) {
      for (const { name, value, docAt } of each.assignments) {
        const declared = this.fields.get(name);
        if (this.#methods.has(name) || (declared && !each.isConstructing)) continue;
        const own = (): Type =>
          this.#typeOf(undefined, each.isConstructing ? value : undefined, docAt, { ...each.context, variables });
        const type = (): Type => (declared && declared.type.kind !== 'unknown' ? declared.type : own());
        const start = (each.isConstructing ? startOf(value, variables) : undefined) ?? declared?.start;
        this.fields.set(
          name,
          field(type, {
            isWritable: declared?.isWritable ?? true,
            isOptional: false,
            start,
            isPrivate: declared?.isPrivate,
            allowsNull: declared?.allowsNull,
          }),
        );
      }
    }
  }

  #addConstructor(node: CallableNode, context: Context, docAt: number): void {
    const overload = { node, context, docAt };
    this.#constructors.push(overload);
    this.#code.push({ node, context, isConstructing: true });
    const parameters = lazy(() => signaturesOf([overload], this.#types)[0]!.parameters);
    for (const [index, each] of node.params.entries()) {
      if (each.type !== 'TSParameterProperty') continue;
      const { name, isOptional } = parameters()[index]!;
      const type = (): Type => parameters()[index]!.type;
      const traits = traitsOf(each, (each.parameter as FieldNode).typeAnnotation?.typeAnnotation);
      this.fields.set(name!, field(type, { isWritable: !each.readonly, isOptional, start: 'argument', ...traits }));
    }
  }

  #addAccessor(name: string, kind: 'get' | 'set', overload: Overload): void {
    const signature = lazy(() => signaturesOf([overload], this.#types)[0]!);
    const own = (): Type => {
      const documented = this.#typeOf(undefined, undefined, overload.docAt, overload.context);
      if (documented.kind !== 'unknown') return documented;
      return kind === 'get' ? signature().returns : (signature().parameters[0]?.type ?? UNKNOWN);
    };
    const other = this.fields.get(name);
    const [first, second] = kind === 'set' ? [own, () => other?.type] : [() => other?.type, own];
    const type = (): Type => [first(), second()].find((each) => each && each.kind !== 'unknown') ?? UNKNOWN;
    this.fields.set(name, field(type, { isWritable: kind === 'set' || !!other, isOptional: false }));
  }

  #addMethod(name: string, isStatic: boolean, overload: Overload, isOptional: boolean): void {
    const methods = isStatic ? this.#staticMethods : this.#methods;
    const overloads = methods.get(name);
    if (overloads) overloads.push(overload);
    else methods.set(name, [overload]);
    if (!isOptional || isStatic) return;
    const slot = field(() => FUNCTION, { isWritable: true, isOptional: true });
    this.fields.set(name, slot);
  }

  /** One that holds a function can be called as a method too. */
  #addField(name: string, isStatic: boolean, member: Node, context: Context): void {
    const { typeAnnotation, value, readonly, optional, definite, decorators } = member as FieldNode;
    const annotation = typeAnnotation?.typeAnnotation;
    const held = annotation ?? value;
    if (held && (held.type === 'TSFunctionType' || isFunction(held))) {
      this.#addMethod(name, isStatic, { node: held, context, docAt: member.start }, false);
    }
    if (isStatic) return;
    const type = (): Type => this.#typeOf(annotation, value, member.start, context);
    const isAsserted = definite && !decorators?.length;
    this.fields.set(
      name,
      field(type, {
        isWritable: !readonly,
        isOptional: !!optional,
        start: startOf(value),
        isAsserted,
        ...traitsOf(member, annotation),
      }),
    );
  }

  #typeOf(annotation: Node | undefined, value: Node | null | undefined, docAt: number, context: ValueContext): Type {
    const { file } = context.scope;
    const tag = file.tagsBefore(docAt).find((each) => each.tag === 'type');
    const declared = annotation ?? file.parseType(tag && typeText(tag));
    return declared ? this.#types.read(declared, context) : typeOfInitial(value, context, this.#types);
  }

  #signatures(methods: ReadonlyMap<string, Overload[]>): Map<string, readonly Signature[]> {
    return new Map(Array.from(methods, ([name, overloads]) => [name, signaturesOf(overloads, this.#types)]));
  }
}

/** A field may be typed through itself, as in `a: Self['a']`. It is unknown while it is being read. */
function traitsOf(member: Node, annotation: Node | undefined): Pick<FieldInfo, 'isPrivate' | 'allowsNull'> {
  const members = annotation?.type === 'TSUnionType' ? annotation.types : [];
  return {
    isPrivate: 'accessibility' in member && !!member.accessibility && member.accessibility !== 'public',
    allowsNull: members.some(({ type }) => type === 'TSNullKeyword' || type === 'TSUndefinedKeyword'),
  };
}

function field(
  read: () => Type,
  { isWritable, isOptional, start, isAsserted, isPrivate, allowsNull }: Omit<FieldInfo, 'type'>,
): FieldInfo {
  let type: Type | undefined;
  return {
    get type() {
      if (!type) {
        type = UNKNOWN;
        type = read();
      }
      return type;
    },
    isWritable,
    isOptional,
    start,
    ...(isAsserted && { isAsserted }),
    ...(isPrivate && { isPrivate }),
    ...(allowsNull && { allowsNull }),
  };
}

function startOf(value: Node | null | undefined, variables?: ReadonlyMap<string, unknown>): FieldInfo['start'] {
  const first = value?.type === 'LogicalExpression' ? value.left : value;
  if (!first || dottedName(first) === 'undefined' || (first.type === 'Literal' && first.raw === 'null'))
    return undefined;
  return variables?.has(dottedName(first)?.split('.')[0] ?? '') ? 'argument' : 'value';
}

/** The names that a parameter brings into the body of its function. */
function variablesOf(parameter: ParameterInfo): [string, () => Type][] {
  if (parameter.isRest)
    return parameter.name ? [[parameter.name, () => ({ kind: 'array', element: parameter.type })]] : [];
  if (parameter.name) return [[parameter.name, () => parameter.type]];
  const fields = parameter.type.kind === 'record' ? [...(parameter.type.fields ?? [])] : [];
  return fields.map(([name, type]) => [name, () => type]);
}
