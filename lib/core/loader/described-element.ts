import type { BeanSpec, Class, ForeignElement, ValueSpec } from '../definitions/document.js';
import { locateKey, placeOf } from '../definitions/places.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { error, type Diagnostic } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/near-names.js';
import type { Place } from '../diagnostics/source.js';
import { childElements, localName, namespaceOf, textOf } from '../formats/foreign.js';
import type { AttributeDescription, CheckedElement, ElementDescription } from './namespace.js';

type Descriptions = Readonly<Record<string, ElementDescription>>;

/** A placeholder or an expression is judged once it has a value. */
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$|[$#]\{/;

/** An element together with its description. */
export class DescribedElement implements CheckedElement {
  readonly name: string;
  readonly at: Place | undefined;
  readonly written: ForeignElement;
  readonly description: ElementDescription;
  readonly attributes: ReadonlyMap<string, AttributeDescription>;

  /** Undefined if the element is none of those described. */
  static among(known: Descriptions, element: ForeignElement): DescribedElement | undefined {
    const name = [localName(element), '*'].find((each) => Object.hasOwn(known, each));
    return name === undefined ? undefined : new DescribedElement(element, known[name]!);
  }

  /** Throws all the ways in which the element differs from its description. */
  static checked(known: Descriptions, element: ForeignElement): DescribedElement {
    const described = DescribedElement.among(known, element);
    const faults = described ? [...described.#faults()] : [unknownElement(element, known)];
    if (faults.length > 0) throw new BeansError(faults);
    return described!;
  }

  private constructor(element: ForeignElement, description: ElementDescription) {
    this.name = localName(element);
    this.at = placeOf(element);
    this.written = element;
    this.description = description;
    this.attributes = attributesOf(element, description);
  }

  raw(attribute: string): string | undefined {
    return this.written.attributes?.[attribute]?.toString();
  }

  text(attribute: string): string | undefined {
    return this.raw(attribute)?.trim() || this.attributes.get(attribute)?.default;
  }

  required(attribute: string): string {
    const value = this.text(attribute);
    if (value === undefined) throw new BeansError([this.#missing(attribute)]);
    return value;
  }

  flag(attribute: string): boolean | undefined {
    const value = this.text(attribute);
    return value === undefined ? undefined : value === 'true';
  }

  placeOf(attribute: string): Place | undefined {
    return (this.written.attributes && placeOf(this.written.attributes, attribute)) ?? this.at;
  }

  children(...names: string[]): DescribedElement[] {
    return childElements(this.written)
      .filter((child) => this.#isOwn(child) && (names.length === 0 || names.includes(localName(child))))
      .flatMap((child) => DescribedElement.among(this.description.children ?? {}, child) ?? []);
  }

  bean(Class: string | Class, further: Parameters<CheckedElement['bean']>[1] = {}): BeanSpec {
    const properties: Record<string, ValueSpec> = {};
    const set = (name: string, value: ValueSpec | undefined, attribute = ''): void => {
      if (value === undefined) return;
      properties[name] = value;
      locateKey(properties, name, this.placeOf(attribute));
    };
    for (const [name, { kind, property }] of this.attributes) {
      const text = this.text(name);
      if (property === undefined || text === undefined) continue;
      set(property, kind === 'reference' ? { $ref: text } : kind === 'boolean' ? this.flag(name) : text, name);
    }
    for (const [name, [value, attribute]] of Object.entries(further)) set(name, value, attribute);
    return { class: Class, properties };
  }

  #isOwn(child: ForeignElement): boolean {
    return namespaceOf(child) === namespaceOf(this.written);
  }

  *#faults(): Iterable<Diagnostic> {
    yield* this.#attributeFaults();
    const { children = {}, content } = this.description;
    const shown = `<${this.written.$element}>`;
    const isEmpty = Object.keys(children).length === 0 && content === undefined;
    const noContent = `${shown} has no content, only attributes`;
    for (const child of childElements(this.written)) {
      const described = this.#isOwn(child) ? DescribedElement.among(children, child) : undefined;
      if (described) yield* described.#faults();
      else if (isEmpty) yield error('unknown-element', placeOf(child), { message: noContent });
      else if (content !== 'any' && (content !== 'beans' || this.#isOwn(child))) yield unknownElement(child, children);
    }
    if (content !== 'text' && content !== 'any' && textOf(this.written).trim() !== '') {
      yield error('unknown-element', this.at, { message: isEmpty ? noContent : `${shown} holds no text` });
    }
  }

  *#attributeFaults(): Iterable<Diagnostic> {
    const known = [...this.attributes.keys()];
    const strays = ownAttributesOf(this.written).filter((name) => !this.attributes.has(name));
    for (const name of strays) {
      yield error('unknown-attribute', this.placeOf(name), {
        message: `<${this.written.$element}> has no attribute "${name}"`,
        subject: name,
        hint: didYouMean(name, known) ?? `it takes ${known.join(', ') || 'none'}`,
      });
    }
    for (const [name, { kind, required, choices: listed }] of this.attributes) {
      const value = this.text(name);
      const choices = kind === 'boolean' ? ['true', 'false'] : listed;
      if (value === undefined) {
        // A stray is most likely this one, misspelt.
        if (required && strays.length === 0) yield this.#missing(name);
      } else if (choices ? !choices.includes(value) : kind === 'number' && !NUMBER.test(value)) {
        yield error('invalid-definition', this.placeOf(name), {
          message: `"${name}" cannot be "${value}"`,
          subject: name,
          hint: choices ? (didYouMean(value, choices) ?? `write one of ${choices.join(', ')}`) : 'write a number',
        });
      }
    }
  }

  #missing(name: string): Diagnostic {
    const message = `<${this.written.$element}> needs the attribute "${name}"`;
    return error('invalid-definition', this.at, { message, subject: name });
  }
}

/** Those that the description lists, and those of the element that one of its patterns stands for. */
function attributesOf(
  element: ForeignElement,
  { attributes = {} }: ElementDescription,
): Map<string, AttributeDescription> {
  const keys = Object.keys(attributes);
  const patterns = keys.filter((key) => key.startsWith('*')).sort((a, b) => b.length - a.length);
  const described = new Map<string, AttributeDescription>();
  for (const name of [...keys.filter((key) => !patterns.includes(key)), ...ownAttributesOf(element)]) {
    const key = keys.includes(name) ? name : patterns.find((pattern) => name.endsWith(pattern.slice(1)));
    const kind = key === undefined ? undefined : attributes[key];
    if (kind) described.set(name, typeof kind === 'string' ? { kind } : kind);
  }
  return described;
}

/** One with a prefix belongs to another namespace. */
function ownAttributesOf({ attributes = {} }: ForeignElement): string[] {
  return Object.keys(attributes).filter((name) => !/:|^xmlns$/.test(name));
}

function unknownElement(element: ForeignElement, known: Descriptions): Diagnostic {
  const names = Object.keys(known);
  return error('unknown-element', placeOf(element), {
    message: `there is no element <${element.$element}>`,
    subject: element.$element,
    hint: didYouMean(localName(element), names) ?? (names[0] && `its namespace has ${names.join(', ')}`),
  });
}
