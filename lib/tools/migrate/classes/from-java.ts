// Fills a draft with what its Java source declares.
import {
  capitalized,
  propertySetBy,
  type JavaClass,
  type JavaMethodDeclaration,
  type JavaType,
} from '../../java/declarations.js';
import type { JavaSources } from '../../java/java-sources.js';
import { addCallbacks } from './callbacks.js';
import type { Draft, DraftSignature, TsType } from './draft.js';
import { jdkType, literalOf } from './java-types.js';
import { isClassName, parameterName } from './names.js';
import { is, keyOf, NOTHING, typeOfDraft, UNKNOWN, VOID } from './ts-type.js';

/** JavaScript's objects have their own ways to do these. */
const OBJECT_METHODS = ['toString', 'equals', 'hashCode', 'clone', 'finalize', 'valueOf', 'then', 'constructor'];

/** `declare` gives the draft of another class that this one mentions. */
export function fillFromJava(draft: Draft, declare: (name: string) => Draft, sources: JavaSources): void {
  const java = draft.java!;
  const typeOf = (type: JavaType, method?: JavaMethodDeclaration): TsType => {
    if (type.dimensions > 0) return { kind: 'array', of: typeOf({ ...type, dimensions: type.dimensions - 1 }, method) };
    if ([...java.typeVariables, ...(method?.typeVariables ?? [])].includes(type.name)) return UNKNOWN;
    const name = sources.resolve(type.name, java);
    if (sources.find(name) && isClassName(name)) return typeOfDraft(declare(name));
    const parts = type.arguments.map((each) => typeOf(each, method));
    return jdkType(name, parts) ?? UNKNOWN;
  };
  const signatureOf = (method: JavaMethodDeclaration): DraftSignature => ({
    parameters: method.parameters.map(({ name, type, isRest }) => {
      return { name: parameterName(name), isNamed: true, isRest, declared: typeOf(type, method), given: NOTHING };
    }),
    returns: method.returns ? typeOf(method.returns, method) : VOID,
  });

  if (java.kind === 'enum') {
    for (const name of java.enumConstants) draft.constants.set(name, { type: typeOfDraft(draft) });
    return;
  }
  for (const supertype of [java.superclass ?? [], java.interfaces].flat()) inherit(draft, typeOf(supertype));
  for (const { name, type, modifiers, initializer } of java.fields) {
    if (!['public', 'static', 'final'].every((each) => modifiers.has(each))) continue;
    draft.constants.set(name, { type: typeOf(type), value: literalOf(initializer, typeOf(type)) });
  }
  draft.constructors.push(...distinct(java.constructors.map(signatureOf)));

  const methods = java.methods
    .filter(({ isImplied, name }) => !isImplied || name.startsWith('set'))
    .map(withOneValue)
    .filter(({ name, modifiers }) => modifiers.has('static') || !OBJECT_METHODS.includes(name));
  const isSetter = (method: JavaMethodDeclaration): boolean =>
    java.kind === 'class' && propertySetBy(method) !== undefined;
  for (const setter of methods.filter((each) => isSetter(each) && each.modifiers.has('public'))) {
    addProperty(draft, setter, typeOf(setter.parameters[0]!.type, setter));
  }
  for (const { name, type, annotations, doc } of java.fields) {
    const isInjected = ['Autowired', 'Inject', 'Resource', 'Value'].some((each) => annotations.has(each));
    if (isInjected && !draft.fields.has(name))
      draft.fields.set(name, { name, doc, declared: typeOf(type), given: NOTHING, timesSet: 0 });
  }
  for (const method of methods) {
    const { name, modifiers, doc } = method;
    const isVisible = modifiers.has('public') || modifiers.has('abstract');
    if (!isVisible || isSetter(method) || isPlainGetter(method, draft) || name === 'prototype') continue;
    const table = modifiers.has('static') ? draft.staticMethods : draft.methods;
    const signatures = distinct([...(table.get(name)?.signatures ?? []), signatureOf(method)]);
    table.set(name, { name, doc: table.get(name)?.doc ?? doc, signatures });
  }
  if (java.kind === 'class') addCallbacks(draft, sources.lineageOf(java));
}

function inherit(draft: Draft, supertype: TsType): void {
  if (supertype.kind !== 'class' || supertype.draft.lineage.includes(draft)) return;
  if (supertype.draft.kind === 'interface') draft.interfaces.push(supertype.draft);
  else if (draft.kind === 'class') (draft.superclass = supertype.draft).subclasses.push(draft);
}

/** The container gives a setter one value, so one that takes many takes a list. */
function withOneValue(method: JavaMethodDeclaration): JavaMethodDeclaration {
  const [only] = method.parameters;
  if (!only?.isRest || propertySetBy(method) === undefined) return method;
  const type = { ...only.type, dimensions: only.type.dimensions + 1 };
  return { ...method, parameters: [{ ...only, type, isRest: false }] };
}

/** A property needs no setter here, so one that only assigns becomes a field. */
function addProperty(draft: Draft, setter: JavaMethodDeclaration, type: TsType): void {
  const name = propertySetBy(setter)!;
  const stored = fieldSetBy(setter, draft.java!);
  const todo =
    stored || setter.body === undefined ? [] : [`TODO: port what ${setter.name}() does besides keeping the value.`];
  const doc = [setter.doc ?? stored?.doc ?? [], todo].flat().join(' ') || undefined;
  // Of overloaded setters the configuration shows which is meant.
  const declared = draft.fields.has(name) ? UNKNOWN : type;
  const initial = is(declared, 'unknown') ? undefined : literalOf(stored?.initializer, type);
  draft.fields.set(name, { name, doc, declared, initial, given: NOTHING, timesSet: 0 });
}

function fieldSetBy(
  { body = '', parameters }: JavaMethodDeclaration,
  { fields }: JavaClass,
): JavaClass['fields'][number] | undefined {
  const [, target, value] = /^(?:this\.)?(\w+)\s*=\s*(\w+);\s*(?:return this;)?$/.exec(body) ?? [];
  return value === parameters[0]!.name ? fields.find(({ name }) => name === target) : undefined;
}

/** What it gives is a public field here, or a parameter that the one constructor keeps. */
function isPlainGetter({ name, body = '' }: JavaMethodDeclaration, { fields, constructors }: Draft): boolean {
  const returned = /^return\s+(?:this\.)?(\w+);$/.exec(body)?.[1];
  if (returned === undefined || name.replace(/^(get|is)/, '') !== capitalized(returned) || name === 'getObject')
    return false;
  return (
    fields.has(returned) ||
    (constructors.length === 1 && constructors[0]!.parameters.some((each) => each.name === returned))
  );
}

/** Overloads that differ only in Java's types, such as `int` and `long`, are one here. Other names keep them apart. */
function distinct(signatures: readonly DraftSignature[]): DraftSignature[] {
  const key = ({ parameters }: DraftSignature): string =>
    parameters.map((each) => each.name + keyOf(each.declared!)).join();
  return [...new Map(signatures.map((signature) => [key(signature), signature])).values()];
}
