import type { ForeignElement } from '../../core/definitions/document.js';
import { placeOf } from '../../core/definitions/places.js';
import { BeansError, failure } from '../../core/diagnostics/beans-error.js';
import { error } from '../../core/diagnostics/diagnostic.js';
import { didYouMean } from '../../core/diagnostics/near-names.js';
import type { Place } from '../../core/diagnostics/source.js';
import { childElements, localName, textOf } from '../../core/formats/foreign.js';

/** The error for an element that a handled namespace does not have. */
export function unknownElement(element: ForeignElement, known: readonly string[]): BeansError {
  return failure('unknown-element', placeOf(element), {
    message: `there is no element <${element.$element}>`,
    subject: element.$element,
    hint: didYouMean(localName(element), known) ?? `its namespace has ${known.join(', ')}`,
  });
}

/** The attributes of an element of one of Spring's namespaces, checked as its XSD would. */
export class ElementReader {
  readonly #element: ForeignElement;
  readonly #attributes: NonNullable<ForeignElement['attributes']>;

  /** Throws for each attribute that is not among those known. */
  constructor(element: ForeignElement, known: readonly string[]) {
    this.#element = element;
    this.#attributes = element.attributes ?? {};
    // One with a prefix belongs to another namespace.
    const strays = Object.keys(this.#attributes).filter((name) => !known.includes(name) && !/:|^xmlns$/.test(name));
    if (strays.length === 0) return;
    throw new BeansError(
      strays.map((name) =>
        error('unknown-attribute', this.placeOf(name), {
          message: `<${element.$element}> has no attribute "${name}"`,
          subject: name,
          hint: didYouMean(name, known) ?? `it takes ${known.join(', ')}`,
        }),
      ),
    );
  }

  placeOf(name: string): Place | undefined {
    return placeOf(this.#attributes, name) ?? placeOf(this.#element);
  }

  /** Empty text is a value too. */
  raw(name: string): string | undefined {
    const value = this.#attributes[name];
    return value === undefined || value === null ? undefined : String(value);
  }

  /** An empty attribute counts as absent. */
  optional(name: string): string | undefined {
    return this.raw(name)?.trim() || undefined;
  }

  required(name: string): string {
    const value = this.optional(name);
    if (value !== undefined) return value;
    const message = `<${this.#element.$element}> needs the attribute "${name}"`;
    throw failure('invalid-definition', placeOf(this.#element), { message, subject: name });
  }

  choice(name: string, choices: readonly string[]): string | undefined {
    const value = this.optional(name);
    if (value === undefined || choices.includes(value)) return value;
    throw failure('invalid-definition', this.placeOf(name), {
      message: `"${name}" cannot be "${value}"`,
      subject: name,
      hint: didYouMean(value, choices) ?? `write one of ${choices.join(', ')}`,
    });
  }

  flag(name: string): boolean | undefined {
    const value = this.choice(name, ['true', 'false']);
    return value === undefined ? undefined : value === 'true';
  }

  requireEmpty(): void {
    const [child] = childElements(this.#element);
    if (!child && textOf(this.#element).trim() === '') return;
    const message = `<${this.#element.$element}> has no content, only attributes`;
    throw failure('unknown-element', placeOf(child ?? this.#element), { message });
  }
}
