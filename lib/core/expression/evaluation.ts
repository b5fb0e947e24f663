import { accessorName } from '../classes/property-path.js';
import { didYouMean } from '../diagnostics/near-names.js';
import { Fault } from './fault.js';
import { newArray, readItem, writeItem } from './indexing.js';
import { entriesOf, isDictionary, itemsOf, listOf, MapEntry, mapOf } from './java/collections.js';
import { plain } from './java/numbers.js';
import { contentOf } from './java/optional.js';
import { describe, toBoolean } from './java/text.js';
import { isPrimitive, typedResult, TypeToken } from './java/types.js';
import { answersTo, callMethod, readProperty, writeProperty, type ConvertArguments } from './members.js';
import { applyBinary, applyUnary } from './operators.js';
import { bareName, type Expression, type ExpressionStep } from './syntax.js';

export interface ExpressionHost {
  containsBean(name: string): boolean;
  /** For a near name, where a bean is missing. */
  beanNames?(): Iterable<string>;
  findClass(name: string): unknown;
  construct(Class: unknown, args: unknown[]): unknown;
  /** An object that the bean's scope offers, such as `request`. Undefined if there is none. */
  contextualObject?(name: string): unknown;
  /** The value of `#name`, until the expression assigns another. */
  variable?(name: string): unknown;
  /** Converts the arguments of a call to the types that the method declares. `target` is an instance or a class. */
  readonly convertArguments?: ConvertArguments;
}

export type Evaluating<T = unknown> = Generator<string, T, unknown>;

type SyntaxNode<Kind> = Expression & { readonly kind: Kind };

/** Where evaluation starts: its properties are the beans. */
const ROOT = Symbol('the beans');

/** One run of a template. Undefined never appears in it: what a bean leaves undefined is null. */
export class Evaluation {
  /** The offset of the operation under way, for the error if it fails. */
  at = 0;
  readonly #host: ExpressionHost;
  readonly #convert: ConvertArguments | undefined;
  #variables: Map<string, unknown> | undefined;

  constructor(host: ExpressionHost) {
    this.#host = host;
    this.#convert = host.convertArguments?.bind(host);
  }

  /** `current` is `#this`: the root, or the item at hand in a selection or projection. */
  *evaluate(node: Expression, current: unknown = ROOT): Evaluating {
    const value = yield* this.#valueOrRoot(node, current);
    if (value === ROOT) throw new Fault('the root is not a value', { hint: "name a bean: #root.name, or @'a.b'" });
    return value;
  }

  *#valueOrRoot(node: Expression, current: unknown): Evaluating {
    this.at = node.at;
    switch (node.kind) {
      case 'literal':
        return node.value;
      case 'variable':
        if (node.name === 'this') return current;
        return node.name === 'root'
          ? ROOT
          : (this.#variables?.get(node.name) ?? this.#host.variable?.(node.name) ?? null);
      case 'bean':
        return yield* this.#bean(node.name, false);
      case 'type':
        if (node.isArray) return new TypeToken(`${node.name}[]`);
        return isPrimitive(node.name) ? new TypeToken(node.name) : this.#host.findClass(node.name);
      case 'new': {
        const args = yield* this.#all(node.args, current, node.at);
        const Class = this.#host.findClass(node.name);
        return typedResult(Class, 'new', unboxed(this.#host.construct(Class, args.map(plain))));
      }
      case 'array': {
        const lengths = yield* this.#all(node.lengths, current, node.at);
        return newArray(node.elementType, lengths, node.items && (yield* this.#all(node.items, current, node.at)));
      }
      case 'list':
        return listOf(yield* this.#all(node.items, current, node.at));
      case 'map': {
        const entries: [unknown, unknown][] = [];
        for (const entry of node.entries)
          entries.push((yield* this.#all(entry, current, node.at)) as [unknown, unknown]);
        return mapOf(entries);
      }
      case 'path':
        return yield* this.#walk(node.start, node.steps, current);
      case 'unary':
        return applyUnary(node.operator, yield* this.#operand(node.operand, current, node.at));
      case 'operations': {
        let value = yield* this.evaluate(node.first, current);
        for (const { operator, operand, at } of node.rest) {
          value = applyBinary(operator, value, yield* this.#operand(operand, current, at));
        }
        return value;
      }
      case 'and':
      case 'or': {
        const decisive = node.kind === 'or';
        for (const operand of node.operands) if ((yield* this.#holds(operand, current)) === decisive) return decisive;
        return !decisive;
      }
      case 'elvis': {
        const value = contentOf(yield* this.evaluate(node.operands[0]!, current));
        return value === null || value === '' ? yield* this.evaluate(node.operands[1]!, current) : value;
      }
      case 'ternary':
        return yield* this.evaluate((yield* this.#holds(node.test, current)) ? node.yes : node.no, current);
      case 'assign':
      case 'increment':
        return yield* this.#assign(node, current);
    }
  }

  *#operand(node: Expression, current: unknown, operatorAt: number): Evaluating {
    const value = yield* this.evaluate(node, current);
    this.at = operatorAt;
    return value;
  }

  *#all(nodes: readonly Expression[], current: unknown, operatorAt: number): Evaluating<unknown[]> {
    const values: unknown[] = [];
    for (const node of nodes) values.push(yield* this.#operand(node, current, operatorAt));
    return values;
  }

  *#holds(node: Expression, current: unknown): Evaluating<boolean> {
    return toBoolean(yield* this.#operand(node, current, node.at));
  }

  *#bean(name: string, mayBeContextual: boolean): Evaluating {
    if (this.#host.containsBean(name)) return (yield name) ?? null;
    const contextual = mayBeContextual ? this.#host.contextualObject?.(name) : undefined;
    if (contextual !== undefined) return contextual;
    throw new Fault(`no bean is named "${name}"`, {
      subject: name,
      hint: didYouMean(name, this.#host.beanNames?.() ?? []),
    });
  }

  *#walk(start: Expression, steps: readonly ExpressionStep[], current: unknown): Evaluating {
    let value = yield* this.#valueOrRoot(start, current);
    for (const step of steps) value = yield* this.#step(value, step, current);
    return value;
  }

  *#step(given: unknown, step: ExpressionStep, current: unknown): Evaluating {
    const target = step.isNullSafe ? nullSafeTarget(given, step) : given;
    this.at = step.at;
    const args = step.kind === 'method' ? yield* this.#all(step.args, current, step.at) : [];
    if (target === null) {
      if (step.isNullSafe) return null;
      const what = 'name' in step ? `"${step.name}"` : 'the items';
      throw new Fault(`cannot take ${what} of null`, { hint: '?. gives null where the value before it is null' });
    }
    switch (step.kind) {
      case 'property':
        return target === ROOT ? yield* this.#bean(step.name, true) : readProperty(target, step.name);
      case 'method':
        if (target === ROOT) return yield* this.#callRoot(step.name, String(args[0]));
        return callMethod(target, step.name, args, this.#convert);
      case 'index': {
        const index = yield* this.#index(target, step);
        return target === ROOT ? yield* this.#bean(String(plain(index)), true) : readItem(target, index);
      }
      case 'selection':
        return yield* this.#select(target, step);
      case 'projection': {
        const values: unknown[] = [];
        for (const item of membersOf(target)) values.push(yield* this.evaluate(step.value, item));
        return listOf(values);
      }
    }
  }

  *#callRoot(method: string, name: string): Evaluating {
    const isKnown = (): boolean => this.#host.containsBean(name) || this.#host.contextualObject?.(name) !== undefined;
    if (method === 'containsObject') return isKnown();
    if (method === 'getObject') return isKnown() ? yield* this.#bean(name, true) : null;
    throw new Fault(`there is no function "${method}"`, {
      hint: 'call a method of a bean, or a static one through T(…)',
    });
  }

  /** As in Spring, an index is evaluated from the root, even inside a selection. */
  *#index(target: unknown, step: ExpressionStep & { kind: 'index' }): Evaluating {
    const key = isDictionary(target) ? bareName(step.index) : undefined;
    return key ?? (yield* this.#operand(step.index, ROOT, step.at));
  }

  *#select(target: unknown, { which, test }: ExpressionStep & { kind: 'selection' }): Evaluating {
    let chosen: unknown[] = [];
    for (const item of membersOf(target)) {
      const verdict = yield* this.#operand(test, item, test.at);
      if (typeof verdict !== 'boolean') throw new Fault(`a selection needs true or false, not ${describe(verdict)}`);
      if (verdict) chosen.push(item);
      if (verdict && which === 'first') break;
    }
    if (which !== 'all') chosen = chosen.slice(-1);
    if (which !== 'all' && chosen.length === 0) return null;
    if (!isDictionary(target)) return which === 'all' ? listOf(chosen) : chosen[0];
    return mapOf((chosen as MapEntry[]).map((entry) => [entry.key, MapEntry.typedValueOf(entry)]));
  }

  *#assign(node: SyntaxNode<'assign' | 'increment'>, current: unknown): Evaluating {
    const { read, write } = yield* this.#slot(node.target, current);
    if (node.kind === 'assign') {
      const value = yield* this.#operand(node.value, current, node.at);
      write(value);
      return value;
    }
    const before = applyUnary('+', read());
    const after = applyBinary('+', before, node.by);
    write(after);
    return node.isPrefix ? after : before;
  }

  *#slot(node: Expression, current: unknown): Evaluating<{ read: () => unknown; write: (value: unknown) => void }> {
    if (node.kind === 'variable') {
      const variables = (this.#variables ??= new Map<string, unknown>());
      return {
        read: () => variables.get(node.name) ?? null,
        write: (value) => variables.set(node.name, value),
      };
    }
    const { start, steps } = node as SyntaxNode<'path'>;
    const last = steps.at(-1) as ExpressionStep & { kind: 'property' | 'index' };
    const owner = yield* this.#walk(start, steps.slice(0, -1), current);
    if (owner === ROOT || owner === null) throw new Fault(`cannot assign to ${owner ? 'a bean' : 'a part of null'}`);
    if (last.kind === 'property') {
      return {
        read: () => readProperty(owner, last.name),
        write: (value) => writeProperty(owner, last.name, value, this.#convert),
      };
    }
    const index = yield* this.#index(owner, last);
    return { read: () => readItem(owner, index), write: (value) => writeItem(owner, index, value) };
  }
}

function membersOf(target: unknown): unknown[] {
  if (isDictionary(target)) return entriesOf(target).map(([key, value]) => new MapEntry(key, value));
  if (typeof target === 'object' && Symbol.iterator in target!) return itemsOf(target as Iterable<unknown>);
  throw new Fault(`${describe(target)} is not a collection`);
}

/** A constructor cannot return a primitive, so the twins of String and its kin return it boxed. */
function unboxed(value: unknown): unknown {
  const isBox = [String, Number, Boolean, BigInt].some((type) => value instanceof type);
  return isBox ? (value as object).valueOf() : value;
}

/** As in Spring 7, `?.` looks into an Optional, unless the member is one that only the Optional has. */
function nullSafeTarget(target: unknown, step: ExpressionStep): unknown {
  const content = contentOf(target);
  if (content === target || !('name' in step)) return content;
  const method = step.kind === 'method' ? step.name : accessorName('is', step.name);
  return answersTo(target, method) && !answersTo(content, method) ? target : content;
}
