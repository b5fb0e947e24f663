import type { Definition } from '../../../core/definitions/definition.js';
import type { Entry, ForeignElement } from '../../../core/definitions/document.js';
import { mergeDefinitions } from '../../../core/definitions/merge.js';
import { diagnosticsOf } from '../../../core/diagnostics/beans-error.js';
import type { Place } from '../../../core/diagnostics/source.js';
import type { MigratedFile } from '../input/migrated-files.js';
import type { NamedDefinition } from './interpret-entry.js';

export interface ProjectBean extends NamedDefinition {
  /** What the document says. One element may declare several beans. */
  readonly entry: Entry;
  /** Absent for what the migration added. */
  readonly file: MigratedFile | undefined;
  /** Whether it is read when no profile is chosen. */
  readonly isActive: boolean;
  /** The innermost that it is under. */
  readonly profile?: string | undefined;
}

/** Profiles may give one parent several definitions, and their number would multiply along a chain of parents. */
const MOST_VARIANTS = 8;

/** The definitions of all profiles at once, so one name may have several. */
export class ProjectBeans {
  readonly declarations: ProjectBean[] = [];
  /** The beans inside the elements that were set aside. */
  readonly dormant: ProjectBean[] = [];
  /** The ids inside those elements. */
  readonly lost = new Map<string, ForeignElement>();
  readonly aliases = new Map<string, { readonly name: string; readonly at: Place | undefined }>();
  /** As written, so perhaps lists or expressions. */
  readonly profiles = new Set<string>();
  #resolve = (name: string): string => name;
  readonly #byName = new Map<string, ProjectBean[]>();
  readonly #numbers = new Map<string, number>();
  readonly #merged = new Map<Definition, readonly Definition[]>();

  add(given: ProjectBean): void {
    let { name } = given;
    // Anonymous beans are numbered across all files, and each came from a registry of its own.
    const stem = /^(.*#)0$/.exec(name)?.[1];
    if (stem && this.#byName.has(name)) name = stem + this.#nextNumber(stem);
    const declaration = { ...given, name };
    this.declarations.push(declaration);
    if (!this.#byName.get(name)?.push(declaration)) this.#byName.set(name, [declaration]);
    if (name === given.name) for (const alias of given.aliases) this.addAlias(alias, name, given.definition.at);
    this.#merged.clear();
  }

  addAlias(alias: string, name: string, at: Place | undefined): void {
    if (alias !== name) this.aliases.set(alias, { name, at });
  }

  /** After a definition has been changed. */
  forgetMerged(): void {
    this.#merged.clear();
  }

  /** Names may hold placeholders, which have values only once the property files are read. */
  resolveNamesWith(resolve: (name: string) => string): void {
    this.#resolve = resolve;
    this.#merged.clear();
  }

  /** Follows aliases, and takes off the `&` that asks for a factory bean itself. */
  beanName(reference: string): string {
    const seen = new Set<string>();
    let name = this.#resolve(reference).replace(/^&+/, '');
    while (this.aliases.has(name) && !seen.has(name)) {
      seen.add(name);
      name = this.#resolve(this.aliases.get(name)!.name);
    }
    return name;
  }

  named(reference: string): readonly ProjectBean[] {
    return this.#byName.get(this.beanName(reference)) ?? this.#byName.get(reference) ?? [];
  }

  /** The definition with its parents merged in, once for each way that the profiles allow. */
  merged(definition: Definition): readonly Definition[] {
    const parentsOf = ({ parent }: Definition): Definition[] =>
      parent === undefined ? [] : this.named(parent).map((each) => each.definition);
    const open = new Set([definition]);
    for (const stack = [definition]; !this.#merged.has(definition);) {
      const child = stack.at(-1)!;
      const waiting = parentsOf(child).find((parent) => !this.#merged.has(parent) && !open.has(parent));
      if (waiting) {
        open.add(waiting);
        stack.push(waiting);
        continue;
      }
      const parents = parentsOf(child).flatMap((parent) => this.#merged.get(parent) ?? []);
      const variants = parents.slice(-MOST_VARIANTS).map((parent) => mergedOrOwn(parent, child));
      this.#merged.set(stack.pop()!, variants.length > 0 ? variants : [child]);
    }
    return this.#merged.get(definition)!;
  }

  #nextNumber(stem: string): number {
    this.#numbers.set(stem, (this.#numbers.get(stem) ?? 0) + 1);
    return this.#numbers.get(stem)!;
  }
}

/** Collections that cannot be merged are a fault of the configuration, which the check of the result reports. */
function mergedOrOwn(parent: Definition, child: Definition): Definition {
  try {
    return mergeDefinitions(parent, child);
  } catch (thrown) {
    diagnosticsOf(thrown);
    return mergeDefinitions({ ...parent, properties: [], args: [] }, child);
  }
}
