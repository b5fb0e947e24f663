// What an expression asks of the beans and classes that it names.
import { diagnosticsOf } from '../../../../core/diagnostics/beans-error.js';
import type { Expression, ExpressionStep } from '../../../../core/expression/syntax.js';
import { hasExpression, parseTemplate, type Template } from '../../../../core/expression/template.js';
import { capitalized } from '../../../java/declarations.js';
import type { Draft, TsType } from '../draft.js';
import type { TypeFinder } from './type-finder.js';
import { addCall, constantOf, fieldOf, type GivenArgument } from '../members.js';
import { pascalCase } from '../names.js';
import { BOOLEAN, draftsOf, is, NULL, NUMBER, STRING, typeOfDraft, typeOfSlot, unionOf, UNKNOWN } from '../ts-type.js';

const WHEN = 'by an expression';

/** An expression that cannot be parsed is left for the check of the result to report. */
export function templateOf(text: string): Template | undefined {
  try {
    return hasExpression(text) ? parseTemplate(text) : undefined;
  } catch (thrown) {
    diagnosticsOf(thrown);
    return undefined;
  }
}

export function typeOfTemplate(text: string, inference: TypeFinder): TsType {
  const parts = templateOf(text)?.parts ?? [];
  const types = parts.map((part) => (typeof part === 'string' ? STRING : typeOf(part, inference)));
  return types.length === 1 ? types[0]! : STRING;
}

/** Follows a path such as `address.city` from a type. */
export function typeAtPath(start: TsType, names: readonly string[], inference: TypeFinder): TsType {
  return follow(
    start,
    names.map((name) => ({ kind: 'property', name, at: 0, isNullSafe: false })),
    inference,
  );
}

function typeOf(node: Expression, inference: TypeFinder): TsType {
  const of = (each: Expression): TsType => typeOf(each, inference);
  switch (node.kind) {
    case 'literal':
      if (node.value === null) return NULL;
      return typeof node.value === 'string' ? STRING : typeof node.value === 'boolean' ? BOOLEAN : NUMBER;
    case 'bean':
      return inference.typeOfName(node.name);
    case 'type':
      inference.drafts.named(node.name);
      return UNKNOWN;
    case 'new': {
      const args = argumentsOf(node.args, inference);
      const draft = inference.drafts.named(node.name);
      if (draft) addCall(draft.constructors, args);
      return draft ? typeOfDraft(draft) : UNKNOWN;
    }
    case 'path':
      return typeOfPath(node.start, node.steps, inference);
    case 'list':
      return { kind: 'array', of: unionOf(node.items.map(of)) };
    case 'map':
      return { kind: 'map', key: UNKNOWN, of: unionOf(node.entries.map(([, value]) => of(value))) };
    case 'unary':
      of(node.operand);
      return node.operator === '!' ? BOOLEAN : NUMBER;
    case 'operations': {
      const operands = [node.first, ...node.rest.map(({ operand }) => operand)].map(of);
      if (!node.rest.every(({ operator }) => '+-*/%^'.includes(operator))) return BOOLEAN;
      return node.rest.some(({ operator }) => operator !== '+') || operands.every((each) => is(each, 'number'))
        ? NUMBER
        : UNKNOWN;
    }
    case 'and':
    case 'or':
    case 'elvis': {
      const operands = unionOf(node.operands.map(of));
      return node.kind === 'elvis' ? operands : BOOLEAN;
    }
    case 'ternary':
      of(node.test);
      return unionOf([of(node.yes), of(node.no)]);
    default:
      return UNKNOWN;
  }
}

function typeOfPath(start: Expression, [first, ...rest]: readonly ExpressionStep[], inference: TypeFinder): TsType {
  if (start.kind === 'variable' && first?.kind === 'property')
    return follow(inference.typeOfName(first.name), rest, inference);
  const owner = start.kind === 'type' ? inference.drafts.named(start.name) : undefined;
  if (owner && first?.kind === 'property') {
    if (rest.length > 0 && !owner.constants.has(first.name))
      owner.constants.set(first.name, { type: typeOfDraft(owner) });
    return follow(constantOf(owner, first.name), rest, inference);
  }
  if (owner && first?.kind === 'method') {
    const args = argumentsOf(first.args, inference);
    return follow(
      inference.call(owner, first.name, true, args, WHEN, rest.length > 0 ? '' : undefined),
      rest,
      inference,
    );
  }
  return follow(typeOf(start, inference), first ? [first, ...rest] : [], inference);
}

function follow(start: TsType, steps: readonly ExpressionStep[], inference: TypeFinder): TsType {
  return steps.reduce((type, step, index) => {
    const isLast = index === steps.length - 1;
    const args = step.kind === 'method' ? argumentsOf(step.args, inference) : [];
    const results = draftsOf(type).map((draft) => {
      if (step.kind === 'method') return inference.call(draft, step.name, false, args, WHEN, isLast ? undefined : '');
      if (step.kind === 'property') return read(draft, step.name, isLast, inference);
      const key = step.kind === 'index' ? keyOf(step.index) : undefined;
      return key === undefined ? UNKNOWN : read(draft, key, isLast, inference);
    });
    return results.length > 0 ? unionOf(results) : UNKNOWN;
  }, start);
}

function read(draft: Draft, name: string, isLast: boolean, inference: TypeFinder): TsType {
  const getter = ['get', 'is']
    .map((prefix) => prefix + capitalized(name))
    .find((each) => draft.lineage.some(({ methods }) => methods.has(each)));
  if (getter) return inference.call(draft, getter, false, [], WHEN, isLast ? undefined : '');
  const field = fieldOf(draft, name);
  if (isLast) return UNKNOWN;
  const known = draftsOf(typeOfSlot(field)).find(({ kind }) => kind === 'class');
  if (!known && field.timesSet > 0) return UNKNOWN;
  const owner =
    known ?? inference.drafts.madeUp(draft.packageName, pascalCase(name), `the ${name} of ${draft.simpleName}`);
  field.given = unionOf([field.given, typeOfDraft(owner)]);
  if (field.timesSet === 0) field.initial ??= owner;
  return typeOfSlot(field);
}

/** In brackets, a bare name is a key too. */
function keyOf(index: Expression): string | undefined {
  if (index.kind === 'literal') return typeof index.value === 'string' ? index.value : undefined;
  const [step] = index.kind === 'path' && index.steps.length === 1 ? index.steps : [];
  return step?.kind === 'property' ? step.name : undefined;
}

function argumentsOf(args: readonly Expression[], inference: TypeFinder): GivenArgument[] {
  return args.map((arg, index) => ({ suggestedName: `arg${index}`, type: typeOf(arg, inference) }));
}
