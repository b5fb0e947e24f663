import { capitalized } from '../../../java/declarations.js';
import type { DraftConstant, Draft, DraftField, DraftParameter } from '../draft.js';
import { memberName, quoted } from '../names.js';
import { simplified, withInherited } from '../signatures.js';
import { is, keyOf, typeOfSlot, writeType } from '../ts-type.js';
import {
  access,
  block,
  collectionOf,
  docComment,
  instanceOf,
  MISSING,
  needsSetter,
  parameterList,
  placeholderOf,
  storageOf,
  type ModuleScope,
} from './write-code.js';
import { contestedMethods, head, promisedMethods, writeMethod } from './write-method.js';

export function writeClass(draft: Draft, scope: ModuleScope): string {
  const name = scope.nameOf(draft);
  const doc = docComment(scope.describe(draft));
  const faces = draft.interfaces
    .filter(({ kind }) => kind === 'interface')
    .map(scope.nameOf)
    .join(', ');
  if (draft.kind === 'enum') {
    const members = [...draft.constants.keys()].map((each) => `${each} = ${quoted(each)},`);
    return doc + block(`export enum ${name}`, [members.join('\n')]);
  }
  if (draft.kind === 'interface') {
    const methods = [...draft.methods.values(), ...contestedMethods(draft)].map(
      (method) =>
        docComment([method.doc]) +
        withInherited(draft, method, false)
          .map((each) => `${head(method.name, each, scope)};`)
          .join('\n'),
    );
    const constants = [...draft.constants].map(
      ([key, each]) => `${memberName(key)}: ${valueOfConstant(key, each, scope)},`,
    );
    const values = constants.length > 0 ? `\n\n${block(`export const ${name} =`, [constants.join('\n')])};` : '';
    return doc + block(`export interface ${name}${faces && ` extends ${faces}`}`, [methods.join('\n')]) + values;
  }
  const baseName = draft.superclass ? scope.valueOf(draft.superclass) : draft.builtInBase;
  const base = baseName ? ` extends ${baseName}` : '';
  const fields = [...draft.fields.values()].filter(
    (field) => !draft.ancestry.slice(1).some((above) => above.fields.has(field.name)),
  );
  const statics = [...draft.staticMethods.values()];
  return (
    doc +
    block(`export class ${name}${base}${faces && ` implements ${faces}`}`, [
      writeConstants(draft, scope),
      fields.map((field) => writeField(field, draft, scope)).join('\n'),
      writeConstructor(draft, scope),
      ...statics.map((method) => writeMethod(method, draft, true, scope)),
      ...fields.filter((field) => needsSetter(field, draft)).map((field) => writeSetter(field, scope)),
      ...[...draft.methods.values(), ...promisedMethods(draft)].map((method) =>
        writeMethod(method, draft, false, scope),
      ),
    ])
  );
}

function writeConstants(draft: Draft, scope: ModuleScope): string {
  const isFree = ([name, { type }]: [string, DraftConstant]): boolean =>
    name !== 'prototype' &&
    !draft.staticMethods.has(name) &&
    draft.ancestry.every(({ constants }) => keyOf(constants.get(name)?.type ?? type) === keyOf(type));
  return [...draft.constants]
    .filter(isFree)
    .map(([name, constant]) => {
      const isOwn = constant.type.kind === 'class' && constant.type.draft === draft;
      const value = isOwn ? instanceOf(draft, scope) : valueOfConstant(name, constant, scope);
      const todo = constant.value === undefined && draft.java?.kind !== 'enum' ? ' // TODO: its real value' : '';
      return `static readonly ${memberName(name)}: ${writeType(constant.type, scope.nameOf)} = ${value};${todo}`;
    })
    .join('\n');
}

/** It is worked out while the module loads, when another class may not be there yet. */
function valueOfConstant(name: string, { type, value }: DraftConstant, scope: ModuleScope): string {
  return value ?? (is(type, 'string') ? quoted(name) : type.kind === 'class' ? MISSING : placeholderOf(type, scope));
}

function writeField(field: DraftField, draft: Draft, scope: ModuleScope): string {
  const { initial, items, timesSet, doc } = field;
  const type = writeType(typeOfSlot(field), scope.nameOf);
  const value = items
    ? collectionOf(items, typeOfSlot(field), scope)
    : typeof initial === 'object'
      ? instanceOf(initial, scope)
      : initial;
  const isAlwaysSet = timesSet > 0 && timesSet >= draft.definitionCount;
  const mark = value !== undefined ? '' : !isAlwaysSet ? '?' : type === 'unknown' ? '' : '!';
  const declaration = `${memberName(storageOf(field, draft))}${mark}: ${type}`;
  return `${docComment([doc])}${declaration}${value === undefined ? '' : ` = ${value}`};`;
}

function writeSetter(field: DraftField, scope: ModuleScope): string {
  const type = writeType(typeOfSlot(field), scope.nameOf);
  return block(`${memberName(`set${capitalized(field.name)}`)}(value: ${type}): void`, [
    `${access(`${field.name}Value`)} = value;`,
  ]);
}

function writeConstructor(draft: Draft, scope: ModuleScope): string {
  const signatures = simplified(draft.constructors);
  const [{ parameters } = { parameters: [] }] = signatures;
  const inherited = draft.superclass && simplified(draft.superclass.constructors)[0]?.parameters;
  if (signatures.length <= 1 && parameters.length === 0 && !inherited?.length) return '';
  const passedOn = (inherited ?? [])
    .filter(({ isRest }) => !isRest)
    .map((wanted) => {
      const own =
        signatures.length === 1 ? parameters.find(({ name, isRest }) => name === wanted.name && !isRest) : undefined;
      const isFit =
        own && keyOf(typeOfSlot(own)) === keyOf(typeOfSlot(wanted)) && (wanted.isOptional || !own.isOptional);
      return isFit ? own.name : MISSING;
    });
  const start = draft.superclass || draft.builtInBase ? [`super(${passedOn.join(', ')});`] : [];
  if (signatures.length > 1) {
    const overloads = signatures.map((each) => `constructor${parameterList(each.parameters, scope)};`);
    const body = [...start, 'this.constructorArguments = args;'].join('\n');
    const implementation = block('constructor(...args: unknown[])', [body]);
    return ['readonly constructorArguments: unknown[];\n', ...overloads, implementation].join('\n');
  }
  const fieldFor = ({ name }: DraftParameter): DraftField | undefined =>
    draft.ancestry.map(({ fields }) => fields.get(name)).findLast(Boolean);
  const assignments = parameters.flatMap((parameter) => {
    const field = fieldFor(parameter);
    if (
      !field ||
      parameter.isRest ||
      passedOn.includes(parameter.name) ||
      keyOf(typeOfSlot(field)) !== keyOf(typeOfSlot(parameter))
    )
      return [];
    const guard = parameter.isOptional ? `if (${parameter.name} !== undefined) ` : '';
    return `${guard}${access(storageOf(field, draft))} = ${parameter.name};`;
  });
  const list = parameterList(parameters, scope, (parameter) => (isKept(parameter, draft) ? 'readonly ' : ''));
  return block(`constructor${list}`, [[...start, ...assignments].join('\n')]);
}

/** Whether a parameter can be a property of its own. */
function isKept({ name, isRest }: DraftParameter, draft: Draft): boolean {
  const takes = ({ constructors }: Draft): boolean =>
    constructors.some(({ parameters }) => parameters.some((each) => each.name === name));
  const clashes = draft.family.some(({ fields, methods }) => fields.has(name) || methods.has(name));
  return !isRest && !clashes && !(name in Object.prototype) && !draft.ancestry.slice(1).some(takes);
}
