// What compiling keeps of its analyses. Only the first analysis is kept, so memory does not grow with the profiles.
import type { Class } from '../../core/definitions/document.js';
import { throwIfErrors } from '../../core/diagnostics/beans-error.js';
import { causeOf, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { Resource } from '../../core/resources/resource.js';
import type { Analysis, AnalysisOptions } from '../analysis.js';
import { plainPasswordsIn } from '../validate/rules/plain-password.js';
import type { ContextVerdict } from '../validate/report.js';
import { projectVerdict } from '../validate/verdict/project-verdict.js';
import { ReadBeanFiles } from '../project/reachable-files.js';
import { classesGivenByCode, isAutoConfigured, notCompilable, strayFiles } from './not-compilable.js';
import { tryProfiles, type ProfileRun } from './profiles.js';
import { findingsWhenCompiling } from './findings.js';
import type { Recorder, ResourceSearch } from './recorder.js';
import { configFilesOf, messageBundlesOf, propertyFilesOf } from './resources.js';
import { FixedNames } from './store-files.js';
import { FindingsByProfile } from './findings-by-profile.js';

export class Inventory {
  /** Under the profiles that were given. */
  readonly first: Analysis;
  readonly files: ReadBeanFiles;
  /** The bean files that the given locations lead to. */
  readonly entries: string[] = [];
  readonly findings = new FindingsByProfile();
  readonly names = new FixedNames();
  readonly propertyFiles = new Set<string>();
  readonly messageBundles = new Map<string, Resource>();
  /** For each set of profiles, the property files that a start finds by itself. */
  readonly configFiles: string[][] = [];
  /** Each with the error to give if the compiled module turns out to have no name for it. */
  readonly classesGivenByCode = new Map<Class, Diagnostic>();
  isAutoConfigured = false;
  readonly #searches = new Map<string, ResourceSearch>();
  readonly #passwords = new Map<string, Diagnostic>();

  private constructor(first: Analysis) {
    this.first = first;
    this.files = new ReadBeanFiles(first);
  }

  static async of(locations: readonly string[], options: AnalysisOptions, recorder: Recorder): Promise<Inventory> {
    let inventory: Inventory | undefined;
    await tryProfiles(locations, { ...options, toolkit: recorder.toolkit }, async (run) => {
      const searches = [...recorder.searches];
      inventory ??= await new Inventory(run.analysis).#addGiven(locations);
      await inventory.#add(run, await projectVerdict(run.analysis, locations, options), searches);
      // What was looked for since the analysis is nothing that a start looks for.
      recorder.searches.clear();
      recorder.compact();
    });
    return inventory!;
  }

  get searches(): ResourceSearch[] {
    return [...this.#searches.values()];
  }

  /** Those that are written in the bean files. */
  get passwords(): Diagnostic[] {
    return [...this.#passwords.values()].filter(({ file }) => this.files.all.has(file ?? ''));
  }

  addPasswordsIn(registry: Analysis['registry']): void {
    for (const each of plainPasswordsIn(registry)) this.#passwords.set(causeOf(each), each);
  }

  async #addGiven(locations: readonly string[]): Promise<this> {
    const outcomes = [];
    for (const location of locations) outcomes.push(await this.files.addGiven(location));
    throwIfErrors(outcomes.flatMap(({ faults }) => faults));
    this.entries.push(...outcomes.flatMap((each) => each.locations));
    return this;
  }

  async #add(run: ProfileRun, verdict: ContextVerdict, searches: readonly [string, ResourceSearch][]): Promise<void> {
    const { analysis, profiles } = run;
    const { files } = this;
    for (const [key, search] of searches) this.#searches.set(key, search);
    // What `@ImportResource` names.
    const isRead = ({ location }: Resource): boolean => analysis.files.includes(location);
    await files.add(() => searches.flatMap(([, { found }]) => found).filter(isRead), undefined);

    this.findings.add(profiles, [
      ...findingsWhenCompiling(analysis, verdict, files),
      ...notCompilable(analysis),
      ...strayFiles(run, files),
    ]);

    this.names.add(run);
    this.addPasswordsIn(analysis.registry);
    this.configFiles.push(configFilesOf(analysis));
    this.isAutoConfigured ||= isAutoConfigured(analysis);
    for (const file of propertyFilesOf(analysis)) this.propertyFiles.add(file);
    for (const bundle of messageBundlesOf(analysis)) this.messageBundles.set(bundle.location, bundle);
    for (const [type, fault] of classesGivenByCode(analysis)) {
      if (!this.classesGivenByCode.has(type)) this.classesGivenByCode.set(type, fault);
    }
  }
}
