import { BeansError, failure } from '../diagnostics/beans-error.js';
import { NearNames } from '../diagnostics/near-names.js';
import { abridged } from '../diagnostics/render.js';
import type { Definition } from './definition.js';
import { mergeDefinitions } from './merge.js';

/** What merging asks of a registry. */
export interface DefinitionLookup {
  definition(name: string): Definition | undefined;
  canonicalName(name: string): string;
  /** The merged definition of that name in an ancestor registry. */
  inherited(name: string): Definition | undefined;
  names(): Iterable<string>;
}

interface ParentLink {
  readonly name: string | undefined;
  readonly definition: Definition;
}

/** Definitions with their parents merged in. A chain is walked once however long it is, even if it is broken. */
export class MergedDefinitions {
  readonly #lookup: DefinitionLookup;
  #outcomes: WeakMap<Definition, Definition | BeansError> | undefined;
  #nearNames: NearNames | undefined;

  constructor(lookup: DefinitionLookup) {
    this.#lookup = lookup;
  }

  clear(): void {
    this.#outcomes = this.#nearNames = undefined;
  }

  /** `name` is absent for an inner bean. */
  of(definition: Definition, name?: string): Definition {
    if (!definition.parent) return definition;
    const outcomes = (this.#outcomes ??= new WeakMap());
    let outcome = outcomes.get(definition);
    if (!outcome) {
      const chain: ParentLink[] = [{ name, definition }];
      outcome = this.#climb(chain);
      for (const link of chain.reverse()) {
        if (!(outcome instanceof Error)) outcome = mergeOrFail(outcome, link.definition);
        outcomes.set(link.definition, outcome);
      }
    }
    if (outcome instanceof Error) throw outcome;
    return outcome;
  }

  /** Adds to the chain each ancestor that is not merged yet, and gives what lies above them. */
  #climb(chain: ParentLink[]): Definition | BeansError {
    const positions = new Map<Definition, number>();
    for (;;) {
      const child = chain.at(-1)!;
      positions.set(child.definition, chain.length - 1);
      const name = this.#lookup.canonicalName(child.definition.parent!.replace(/^&+/, ''));
      // A bean may have the name of its parent if that lives in a parent context.
      const definition = name === child.name ? undefined : this.#lookup.definition(name);
      if (!definition) {
        return this.#lookup.inherited(name) ?? (name === child.name ? cycle([child]) : this.#missing(child));
      }
      const known = definition.parent ? this.#outcomes?.get(definition) : definition;
      if (known) return known;
      if (positions.has(definition)) return cycle(chain.slice(positions.get(definition)));
      chain.push({ name, definition });
    }
  }

  #missing({ name, definition }: ParentLink): BeansError {
    const parent = definition.parent!;
    this.#nearNames ??= new NearNames([...this.#lookup.names()]);
    return failure('missing-bean', definition.places.parent ?? definition.at, {
      message: `no bean is named "${parent}", the parent of ${name === undefined ? 'an inner bean' : `"${name}"`}`,
      subject: parent,
      hint: this.#nearNames.hint(parent),
    });
  }
}

function mergeOrFail(parent: Definition, child: Definition): Definition | BeansError {
  try {
    return mergeDefinitions(parent, child);
  } catch (thrown) {
    if (thrown instanceof BeansError) return thrown;
    throw thrown;
  }
}

function cycle(links: readonly ParentLink[]): BeansError {
  const { name, definition } = links[0]!;
  return failure('parent-cycle', definition.places.parent ?? definition.at, {
    message: `"${name}" is its own ancestor: ${abridged([...links.map((link) => link.name!), name!]).join(' → ')}`,
    subject: name,
    hint: 'remove the parent of one of these beans',
  });
}
