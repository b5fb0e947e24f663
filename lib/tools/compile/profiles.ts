// Analyses an application under enough sets of profiles that every part of it is read under one.
import { causeOf, isError } from '../../core/diagnostics/diagnostic.js';
import type { Place } from '../../core/diagnostics/source.js';
import { analyze, type Analysis, type AnalysisOptions } from '../analysis.js';
import { choicesFor } from '../project/profiles.js';

export interface ProfileRun {
  readonly profiles: readonly string[];
  readonly analysis: Analysis;
}

/** Profiles under which a group may be read that has not been so far. */
interface ProfileChoice {
  readonly profiles: readonly string[];
  readonly aim: string;
}

/** Only profiles that exclude each other get this far. Their classes are still found by their names. */
const MOST_RUNS = 100;
/** While choices times beans are fewer, each choice is tried alone, which also shows what it lacks without the others. */
const MOST_BEANS_TRIED_SINGLY = 20_000;
const FEWEST_TRIED_TOGETHER = 5;

/**
 * Hands each run to `take` and keeps none, since an analysis is as large as the application. The first is under the
 * profiles that were given. In a large application, profiles that do not disturb each other share a run.
 */
export function tryProfiles(files: readonly string[], options: AnalysisOptions, take: Take): Promise<void> {
  return new ProfileSearch((profiles) => analyze(files, { ...options, profiles }), take).run(options.profiles ?? []);
}

type Take = (run: ProfileRun) => Promise<void>;
type Analyze = (profiles: readonly string[]) => Promise<Analysis>;

class ProfileSearch {
  readonly #analyze: Analyze;
  readonly #take: Take;
  readonly #tried = new Set<string>();
  readonly #reached = new Set<string>();
  /** The errors and the definitions of the runs that were taken. */
  readonly #seen = new Set<string>();
  #waiting: ProfileChoice[] = [];
  #beans = 0;

  constructor(analyzeUnder: Analyze, take: Take) {
    this.#analyze = analyzeUnder;
    this.#take = take;
  }

  async run(given: readonly string[]): Promise<void> {
    await this.#try(given);
    await this.#try([]);
    while (this.#waiting.length > 0) {
      const choices = [
        ...new Map(this.#waiting.map((each) => [`${each.aim}\0${nameOf(each.profiles)}`, each])).values(),
      ];
      this.#waiting = [];
      await this.#tryAll(choices, choices.length * this.#beans > MOST_BEANS_TRIED_SINGLY);
    }
  }

  /** Choices that disturb each other are halved until they do not. */
  async #tryAll(choices: readonly ProfileChoice[], mayShare: boolean): Promise<void> {
    const isOpen = ({ aim }: ProfileChoice): boolean => !this.#reached.has(aim);
    const open = choices.filter(isOpen);
    if (!mayShare || open.length < FEWEST_TRIED_TOGETHER) {
      for (const choice of open) if (isOpen(choice)) await this.#try(choice.profiles);
      return;
    }
    await this.#try([...new Set(open.flatMap(({ profiles }) => profiles))], true);
    const left = open.filter(isOpen);
    const half = Math.ceil(left.length / 2);
    await this.#tryAll(left.slice(0, half), true);
    await this.#tryAll(left.slice(half), true);
  }

  async #try(profiles: readonly string[], isShared = false): Promise<void> {
    const name = nameOf(profiles);
    if (this.#tried.has(name) || this.#tried.size >= MOST_RUNS) return;
    const analysis = await this.#analyze(profiles);
    const troubles = troublesOf(analysis);
    if (isShared && !troubles.every((each) => this.#seen.has(each))) return;

    this.#tried.add(name);
    const { registry } = analysis;
    const linked = registry.getBeanDefinitionNames().map((bean) => keyOf(registry.definition(bean)!.at));
    for (const each of [...troubles, ...linked]) this.#seen.add(each);
    this.#beans = Math.max(this.#beans, linked.length);
    for (const use of registry.profileUses) {
      const aim = `${use.expression}\0${keyOf(use.at)}`;
      if (use.isActive) this.#reached.add(aim);
      else if (!this.#reached.has(aim)) this.#aimAt(aim, use.expression, profiles);
    }
    await this.#take({ profiles, analysis });
  }

  #aimAt(aim: string, expression: string, active: readonly string[]): void {
    for (const choice of choicesFor(expression)) {
      this.#waiting.push({ aim, profiles: [...new Set([...active, ...choice.split('+')])] });
    }
  }
}

/** An error may come only of the mix of profiles, and a bean that another overrides is not linked. */
function troublesOf({ diagnostics, registry }: Analysis): string[] {
  const errors = diagnostics.filter((each) => isError(each) && each.code !== 'unresolved-placeholder');
  return [...errors.map(causeOf), ...registry.overridden.map(({ earlier }) => keyOf(earlier.at))];
}

function nameOf(profiles: readonly string[]): string {
  return profiles.toSorted().join();
}

function keyOf(at: Place | undefined): string {
  return [at?.source.file, at?.start].join('\0');
}
