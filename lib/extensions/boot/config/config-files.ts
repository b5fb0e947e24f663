// Reads application.properties and its like in two rounds: what holds under any profile, which may choose the
// profiles, and then all the rest.
import {
  BeansError,
  detectPlatform,
  diagnosticsAt,
  limitExceeded,
  platformNamed,
  PropertyReader,
  type Diagnostic,
  type Environment,
  type Limits,
  type Place,
  type PropertySource,
} from '../../../extension.js';
import type { Application } from '../application.js';
import { splitItems } from '../switches.js';
import {
  guessedFormat,
  readDocuments,
  refuseChoiceOfProfiles,
  settingIn,
  type ConfigDocument,
  type Setting,
} from './documents.js';
import { ignoredSettings } from './ignored-settings.js';
import type { ConfigItem, ConfigLocations, Group } from './locations.js';

/** One walk through the files. `profiles` is absent until they are known. */
interface Round {
  readonly profiles: readonly string[] | undefined;
  readonly seen: Set<string>;
  /** Each outranks the one before. */
  readonly active: ConfigDocument[];
}

export class ConfigFiles {
  readonly warnings: Diagnostic[] = [];
  readonly #application: Application;
  readonly #locations: ConfigLocations;
  readonly #environment: Environment;
  readonly #limits: Limits;
  readonly #read = new Map<string, ConfigDocument[]>();
  #added: readonly ConfigDocument[] = [];

  constructor(locations: ConfigLocations, application: Application) {
    this.#application = application;
    this.#locations = locations;
    this.#environment = application.environment;
    this.#limits = application.resources.limits;
  }

  /** Puts the documents that hold just below the variables, in the place of those of an earlier round. */
  async add(groups: readonly Group[], profiles?: readonly string[]): Promise<void> {
    const round: Round = { profiles, seen: new Set(), active: [] };
    for (const group of groups) await this.#addGroup(group, round, 0, false);
    const { propertySources } = this.#environment;
    for (const { source } of this.#added) propertySources.remove(source.name);
    for (const { source } of round.active) propertySources.addAfter('systemEnvironment', source);
    this.#added = round.active;
  }

  hasRead(path: string): boolean {
    return this.#read.has(path);
  }

  async #addGroup(group: Group, round: Round, depth: number, isForProfile: boolean): Promise<void> {
    for (const profile of [undefined, ...(round.profiles ?? [])]) {
      for (const item of this.#locations.itemsOf(group, profile)) {
        // As in Spring Boot, a file counts once however often it is named.
        if (round.seen.has(item.path)) continue;
        round.seen.add(item.path);
        for (const document of this.#read.get(item.path) ?? (await this.#readFirst(item))) {
          await this.#addDocument(document, round, depth, isForProfile || profile !== undefined);
        }
      }
    }
  }

  async #readFirst(item: ConfigItem): Promise<ConfigDocument[]> {
    const documents = await readDocuments(item, this.#application).catch((thrown: unknown) => {
      throw new BeansError(diagnosticsAt(thrown, item.location.at));
    });
    this.#read.set(item.path, documents);
    this.warnings.push(...guessedFormat(item), ...documents.flatMap(({ source }) => [...ignoredSettings(source)]));
    return documents;
  }

  async #addDocument(document: ConfigDocument, round: Round, depth: number, isInProfile: boolean): Promise<void> {
    const { folder, onProfile, onPlatform, imports } = document;
    const isForProfile = isInProfile || onProfile !== undefined;
    if (isForProfile) refuseChoiceOfProfiles(document);
    if (onPlatform && this.#platformIn(onPlatform, round) !== this.#platform(round)) return;
    if (onProfile && !round.profiles) return;
    if (onProfile && !blaming(onProfile.at, () => this.#environment.acceptsProfiles(onProfile.items))) return;
    round.active.push(document);
    if (!imports) return;
    if (depth >= this.#limits.importDepth) {
      throw limitExceeded('importDepth', this.#limits, imports.at, 'this chain of imports has too many files');
    }
    for (const location of splitItems(this.#resolved(imports, round))) {
      const group = blaming(imports.at, () => this.#locations.groupOf(location, folder, imports.at));
      await this.#addGroup(group, round, depth + 1, isForProfile);
    }
  }

  #platform(round: Round): string {
    const [stated] = this.#sources(round).flatMap((source) => settingIn(source, 'spring.main.cloud-platform') ?? []);
    return stated ? this.#platformIn(stated, round) : detectPlatform(this.#environment.getSystemEnvironment());
  }

  #platformIn(setting: Setting, round: Round): string {
    return platformNamed(this.#resolved(setting, round).join(','), setting.at);
  }

  #resolved({ items, at }: Setting, round: Round): string[] {
    const reader = new PropertyReader(this.#sources(round), this.#environment, this.#limits);
    return blaming(at, () => items.map((item) => reader.resolveRequiredPlaceholders(item)));
  }

  #sources({ active }: Round): PropertySource[] {
    return [...this.#environment.propertySources, ...active.map(({ source }) => source).reverse()];
  }
}

function blaming<T>(at: Place | undefined, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw new BeansError(diagnosticsAt(thrown, at));
  }
}
