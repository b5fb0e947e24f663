// What became of the beans and their classes.
import type { MigratedFile } from '../input/migrated-files.js';
import type { ProjectBeans, ProjectBean } from '../beans/declared-beans.js';
import type { Drafts } from '../classes/drafts.js';
import type { WrittenModule } from '../classes/write/write-module.js';
import { groupedBy } from '../../grouping.js';
import { withInnerBeans } from '../beans/interpret-entry.js';
import { UNKNOWN_PACKAGE } from '../repairs/missing-beans.js';
import { STAND_IN_CLASS } from '../beans/stand-ins.js';

export interface BeanCounts {
  /** Those whose classes all have twins. */
  readonly ready: number;
  readonly generated: number;
  readonly standIns: number;
}

export interface Rivals {
  /** In the new project. */
  readonly paths: readonly string[];
  /** The names that each of them defines. */
  readonly beans: readonly string[];
}

export function isStandIn({ definition }: ProjectBean): boolean {
  return definition.class === STAND_IN_CLASS || String(definition.class).startsWith(`${UNKNOWN_PACKAGE}.`);
}

/** Templates are no beans. */
export function countBeans(declared: ProjectBeans, drafts: Drafts): BeanCounts {
  const beans = declared.declarations.filter(({ definition }) => !definition.abstract);
  const runsAsItIs = ({ definition }: ProjectBean): boolean =>
    withInnerBeans(definition)
      .flatMap((each) => declared.merged(each))
      .every((each) => !each.factoryBean && drafts.hasTwin(String(each.class)));
  const standIns = beans.filter(isStandIn).length;
  const ready = beans.filter(runsAsItIs).length;
  return { ready, generated: beans.length - ready - standIns, standIns };
}

/** Each module after those that it imports, as far as cycles allow. */
export function inDependencyOrder(modules: readonly WrittenModule[]): WrittenModule[] {
  const byPath = new Map(modules.map((module) => [module.path, module]));
  const ordered = new Set<WrittenModule>();
  const entered = new Set<WrittenModule>();
  const stack = modules.toReversed();
  for (let module = stack.at(-1); module; module = stack.at(-1)) {
    if (entered.has(module)) {
      ordered.add(stack.pop()!);
      continue;
    }
    entered.add(module);
    const needed = module.imports.flatMap((path) => byPath.get(path) ?? []);
    stack.push(...needed.filter((each) => !entered.has(each)).reverse());
  }
  return [...ordered];
}

export function isFromLibrary({ drafts }: WrittenModule): boolean {
  return drafts.some(({ advice, java }) => !java && advice !== undefined);
}

/** Files that were found in a folder, and that nothing imports, may be alternatives that never ran together. */
export function rivalFiles({ declarations }: ProjectBeans, starts: readonly MigratedFile[]): Rivals[] {
  const isOfAStart = ({ file, isActive, name }: ProjectBean): boolean =>
    isActive && starts.includes(file!) && !name.startsWith('org.springframework.');
  const clashes = [...groupedBy(declarations.filter(isOfAStart), ({ name }) => name).values()];
  const pathsOf = (alike: readonly ProjectBean[]): string[] => [...new Set(alike.map(({ file }) => file!.path))];
  return [...groupedBy(clashes, (alike) => pathsOf(alike).join()).values()]
    .map((some) => ({ paths: pathsOf(some[0]!), beans: some.map(([first]) => first!.name) }))
    .filter(({ paths }) => paths.length > 1);
}
