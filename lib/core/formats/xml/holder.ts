import type { ValueSpec } from '../../definitions/document.js';
import { locate } from '../../definitions/places.js';
import type { Place } from '../../diagnostics/source.js';
import { descriptionAsComment, FOREIGN, reportInvalid, skipped } from './frame.js';
import type { Attribute, Frame, StartTag, ReadContext, ValueSink } from './frame.js';
import { GIVEN_KINDS } from './given-values.js';

export const VALUE_KINDS = [
  ...['value', 'ref', 'bean', 'list', 'map', 'set', 'props', 'array', 'idref', 'null'],
  ...['bw:object', 'bw:autowired', 'bw:number', 'bw:boolean', 'bw:text', 'bw:typed', ...GIVEN_KINDS, FOREIGN],
];
export const VALUE_CHILDREN = [...VALUE_KINDS, 'description'];
const PROPERTY_CHILDREN = [...VALUE_CHILDREN, 'meta'];

/** An element with exactly one value, given by an attribute or as a child: `<property>`, `<entry>` and their like. */
export class ValueHolder implements Frame {
  readonly tag: StartTag;
  /** The type of a text that states none. */
  textType: string | undefined;
  openMeta: ((tag: StartTag) => Frame) | undefined;
  readonly #context: ReadContext;
  readonly #name: string | undefined;
  readonly #done: ValueSink;
  readonly #faultsBefore: number;
  #given: StartTag | Attribute | undefined;
  #value: ValueSpec | undefined;
  #at: Place | undefined;

  constructor(tag: StartTag, context: ReadContext, name: string | undefined, done: ValueSink, textType?: string) {
    this.tag = tag;
    this.textType = textType;
    this.#context = context;
    this.#name = name;
    this.#done = done;
    this.#faultsBefore = context.diagnostics.length;
  }

  get allows(): readonly string[] {
    return this.openMeta ? PROPERTY_CHILDREN : VALUE_CHILDREN;
  }

  withAttributes(text: Attribute | undefined, reference: Attribute | undefined): this {
    if (text && this.#claim(text)) this.#take(typedText(text.value, this.textType, text.at), text.at);
    if (reference && this.#claim(reference)) this.#take(referenceIn(reference, this.#context), reference.at);
    return this;
  }

  child(tag: StartTag, kind: string): Frame {
    if (kind === 'description') return descriptionAsComment(tag, this.#context);
    if (kind === 'meta' && this.openMeta) return this.openMeta(tag);
    if (!this.#claim(tag)) return skipped(tag);
    return this.#context.openValue(tag, this.textType, this.#context, (value, at) => this.#take(value, at), kind);
  }

  close(): void {
    if (this.#value !== undefined) return this.#done(this.#value, this.#at);
    if (this.#given || this.#context.diagnostics.length > this.#faultsBefore) return;
    const attributes = this.tag.local === 'entry' ? 'value="…", value-ref="…"' : 'value="…", ref="…"';
    const hint = `give it ${this.tag.local === 'key' ? '' : `${attributes} or `}a child such as <value> or <null/>`;
    reportInvalid(this.#context, this.tag.at, { message: `${this.#label()} has no value`, hint });
  }

  #take(value: ValueSpec | undefined, at: Place | undefined): void {
    this.#value = value;
    this.#at = at;
  }

  #claim(giver: StartTag | Attribute): boolean {
    const earlier = this.#given;
    this.#given ??= giver;
    if (!earlier) return true;
    const [first, second] = [earlier, giver].map((each) => ('value' in each ? `"${each.name}"` : `<${each.name}>`));
    reportInvalid(this.#context, giver.at, {
      message: `${this.#label()} has both ${first} and ${second}, but takes one value`,
      hint: 'value' in earlier ? 'remove one of them' : 'put several values in a <list>',
    });
    return false;
  }

  #label(): string {
    return this.#name === undefined ? `<${this.tag.name}>` : `<${this.tag.name}> "${this.#name}"`;
  }
}

export function typedText(text: string, type: string | undefined, at: Place | undefined): ValueSpec {
  return type ? locate({ $value: text, $type: type }, at) : text;
}

export function referenceIn({ name, value, at }: Attribute, context: ReadContext): { $ref: string } | undefined {
  if (value.trim() !== '') return locate({ $ref: value }, at);
  reportInvalid(context, at, { message: `"${name}" must not be empty`, hint: 'for no bean at all, write <null/>' });
  return undefined;
}
