// Whether a value can go to a parameter of a Java method.
import { findJdkType } from '../../../core/classes/types/jdk-types.js';
import type { TextValue, Value } from '../../../core/definitions/definition.js';
import { error, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { didYouMean } from '../../../core/diagnostics/near-names.js';
import { abridged } from '../../../core/diagnostics/render.js';
import { simpleNameOf, type JavaClass, type JavaParameter, type JavaType } from '../../java/declarations.js';
import { isCollection, type JavaBeanTypes, type OwnedMethod } from './bean-types.js';

export interface ValueTarget extends OwnedMethod {
  readonly type: JavaType;
}

const WHOLE_NUMBER = /^([+-]?(\d+|(0[xX]|#)[\da-fA-F]+))?$/;
const TEXTS: Readonly<Record<string, RegExp>> = {
  byte: WHOLE_NUMBER,
  short: WHOLE_NUMBER,
  int: WHOLE_NUMBER,
  long: WHOLE_NUMBER,
  fraction: /^([+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?[fd]?|NaN|Infinity|0x.*))?$/i,
  boolean: /^(true|false|on|off|yes|no|1|0|)$/i,
};
/** The text waits for a placeholder, an expression, a build's token or a decryption. */
const NOT_FINAL = /[$#%]\{|@[\w.-]+@|\$\[|^ENC\(/;
/** With one of these in the context, Spring may convert what it otherwise would not. */
const CONVERTS = /EditorConfigurer$|ConversionService/;

export function targetOf(method: OwnedMethod, { type, isRest }: JavaParameter): ValueTarget {
  return { ...method, type: isRest ? { ...type, dimensions: type.dimensions + 1 } : type };
}

export class ValueCheck {
  readonly #types: JavaBeanTypes;
  readonly #hasConverters: boolean;

  constructor(types: JavaBeanTypes) {
    this.#types = types;
    this.#hasConverters = types.definitions().some((each) => CONVERTS.test(String(each.class)));
  }

  /** The faults for the first target, if the value suits none of them. `label` names the place for the reader. */
  against(value: Value, targets: readonly ValueTarget[], label: string): Diagnostic[] {
    const faults = targets.map((target) => this.#check(value, target, label));
    return faults.every((each) => each.length > 0) ? (faults[0] ?? []) : [];
  }

  #check(value: Value, target: ValueTarget, label: string): Diagnostic[] {
    const { type, owner, method } = target;
    const name = this.#types.nameOf(type, owner, method);
    const within = (item: Value, itemType: JavaType | undefined): Diagnostic[] =>
      itemType ? this.#check(item, { ...target, type: itemType }, `an item of ${label}`) : [];
    const holds = name !== undefined && isCollection(name) ? type.arguments : [];
    switch (value.kind) {
      case 'list':
      case 'set': {
        const itemType = type.dimensions > 0 ? { ...type, dimensions: type.dimensions - 1 } : holds[0];
        return value.items.flatMap((item) => within(item, itemType));
      }
      case 'map':
        return value.entries.flatMap(([key, item]) => [...within(key, holds[0]), ...within(item, holds[1])]);
      case 'text':
        return name === undefined ? [] : this.#checkText(value, name, label);
      case 'ref':
      case 'bean':
        return name === undefined || isCollection(name) ? [] : this.#checkBean(value, name, label);
      default:
        return [];
    }
  }

  #checkBean(value: Extract<Value, { kind: 'ref' | 'bean' }>, wanted: string, label: string): Diagnostic[] {
    const types = this.#types;
    if (value.kind === 'ref' && (value.toParent || value.method)) return [];
    const inner = value.kind === 'bean' ? types.merged(value.definition) : undefined;
    const given = value.kind === 'ref' ? types.ofName(value.name) : [inner && types.exposedBy(inner)];
    // Spring converts a text bean as it does any text.
    if (given.some((each) => types.fit(each, wanted) !== 'no' || findJdkType(each!.name)?.meaning === 'string'))
      return [];
    if (findJdkType(wanted)?.meaning === 'any') return [];
    const what = value.kind === 'ref' ? `the bean "${value.name}"` : 'the inner bean';
    const message = `${label} takes a ${wanted}, but ${what} is a ${given[0]!.name}`;
    return [error('type-mismatch', value.at, { message, subject: value.kind === 'ref' ? value.name : wanted })];
  }

  #checkText({ text: written, at, origin }: TextValue, wanted: string, label: string): Diagnostic[] {
    const text = written.trim();
    if (NOT_FINAL.test(text) || origin?.placeholders.some(({ isSecret }) => isSecret)) return [];
    const type = this.#types.java.find(wanted);
    if (type?.kind === 'enum') return this.#checkConstant(text, type, at);
    const pattern = TEXTS[findJdkType(wanted)?.meaning ?? ''];
    if (!pattern || this.#hasConverters || pattern.test(text.replace(/\s+/g, ''))) return [];
    return [error('type-mismatch', at, { message: `${label} takes a ${simpleNameOf(wanted)}, and "${text}" is none` })];
  }

  /** Spring takes any static field of the enum, and an editor that lies beside it. */
  #checkConstant(text: string, type: JavaClass, at: TextValue['at']): Diagnostic[] {
    const { enumConstants, fields, name } = type;
    const isKnown = text === '' || enumConstants.includes(text) || fields.some((field) => field.name === text);
    const hint = didYouMean(text, enumConstants);
    const mayBeConverted = this.#hasConverters && (!hint || enumConstants.includes(text.toUpperCase()));
    if (isKnown || mayBeConverted || this.#types.java.find(`${name}Editor`)) return [];
    const details = { message: `the enum ${name} has no constant "${text}"`, subject: text };
    return [
      error('type-mismatch', at, { ...details, hint: hint ?? `it has ${abridged([...enumConstants]).join(', ')}` }),
    ];
  }
}
