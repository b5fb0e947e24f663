// Reads application.properties and its like in two rounds: what holds under any profile, which may choose the
// profiles, and then all the rest.
import { dirname } from 'node:path';
import { BeansError, diagnosticsAt } from '../../diagnostics/beans-error.js';
import { limitExceeded, type Limits } from '../../diagnostics/limits.js';
import type { Place } from '../../diagnostics/source.js';
import type { Environment } from '../../environment/environment.js';
import { PlaceholderResolver } from '../../environment/placeholder-resolver.js';
import { VARIABLES } from '../../environment/property-source.js';
import { splitItems } from '../switches.js';
import { readDocuments, refuseChoiceOfProfiles, type ConfigDocument } from './documents.js';
import type { ConfigLocations, Group } from './locations.js';

/** One walk through the files. `profiles` is absent until they are known. */
interface Round {
  readonly profiles: readonly string[] | undefined;
  readonly seen: Set<string>;
  /** Each outranks the one before. */
  readonly active: ConfigDocument[];
}

export class ConfigFiles {
  readonly #locations: ConfigLocations;
  readonly #environment: Environment;
  readonly #limits: Limits;
  readonly #read = new Map<string, ConfigDocument[]>();
  #added: readonly ConfigDocument[] = [];

  constructor(locations: ConfigLocations, environment: Environment, limits: Limits) {
    this.#locations = locations;
    this.#environment = environment;
    this.#limits = limits;
  }

  /** Puts the documents that hold just below the variables, in the place of those of an earlier round. */
  async add(groups: readonly Group[], profiles?: readonly string[]): Promise<void> {
    const round: Round = { profiles, seen: new Set(), active: [] };
    for (const group of groups) await this.#addGroup(group, round, 0, false);
    const { propertySources } = this.#environment;
    for (const { source } of this.#added) propertySources.remove(source.name);
    for (const { source } of round.active) propertySources.addAfter(VARIABLES, source);
    this.#added = round.active;
  }

  async #addGroup(group: Group, round: Round, depth: number, isForProfile: boolean): Promise<void> {
    for (const profile of [undefined, ...(round.profiles ?? [])]) {
      for (const file of this.#locations.filesOf(group, profile)) {
        // As in Spring Boot, a file counts once however often it is named.
        if (round.seen.has(file)) continue;
        round.seen.add(file);
        if (!this.#read.has(file)) this.#read.set(file, await readDocuments(file, this.#limits));
        for (const document of this.#read.get(file)!) {
          await this.#addDocument(document, round, depth, isForProfile || profile !== undefined);
        }
      }
    }
  }

  async #addDocument(document: ConfigDocument, round: Round, depth: number, isInProfile: boolean): Promise<void> {
    const { file, onProfile, imports } = document;
    const isForProfile = isInProfile || onProfile !== undefined;
    if (isForProfile) refuseChoiceOfProfiles(document);
    if (onProfile && !round.profiles) return;
    if (onProfile && !blaming(onProfile.at, () => this.#environment.acceptsProfiles(onProfile.items))) return;
    round.active.push(document);
    if (!imports) return;
    if (depth >= this.#limits.importDepth) {
      throw limitExceeded('importDepth', this.#limits, imports.at, 'this chain of imports has too many files');
    }
    const resolver = new PlaceholderResolver(
      [...this.#environment.propertySources, ...round.active.map(({ source }) => source).reverse()],
      { limits: this.#limits },
    );
    const locations = blaming(imports.at, () => imports.items.map((item) => resolver.resolve(item)?.text ?? item));
    for (const location of splitItems(locations)) {
      const group = this.#locations.groupOf(location, dirname(file), imports.at);
      await this.#addGroup(group, round, depth + 1, isForProfile);
    }
  }
}

function blaming<T>(at: Place | undefined, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw new BeansError(diagnosticsAt(thrown, at));
  }
}
