// Finds the installed packages that configure themselves, and the order in which they do.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { failure, type Environment, type ResourceLoader } from '../../../extension.js';
import { listOf } from '../switches.js';
import { readManifest, type Starter } from './manifest.js';

/**
 * The project's dependencies count, and those of each starter among them, so that one starter can bring others.
 * Undefined where there is no project.
 */
export function findStarters(from: string, resources: ResourceLoader): Starter[] | undefined {
  const project = findUpwards(resolve(from), 'package.json');
  if (!project) return undefined;
  const starters = new Map<string, Starter>();
  const seen = new Set<string>();
  const dependents = [{ file: project, dependencies: readManifest(project, '', resources).dependencies }];
  for (const dependent of dependents) {
    for (const name of dependent.dependencies) {
      const link = seen.has(name)
        ? undefined
        : findUpwards(dirname(dependent.file), join('node_modules', name, 'package.json'));
      if (!link) continue;
      seen.add(name);
      // Under pnpm a package's own dependencies lie beside its real folder.
      const file = realpathSync(link);
      const { starter, dependencies } = readManifest(file, name, resources);
      if (!starter) continue;
      starters.set(name, starter);
      dependents.push({ file, dependencies });
    }
  }
  return inOrder(starters);
}

export function exclusionsOf(given: readonly string[] = [], environment: Environment): string[] {
  return [...new Set([...given, ...listOf(environment, 'spring.autoconfigure.exclude')])];
}

/** By `order` and then by name, as far as `after` and `before` allow. */
function inOrder(starters: ReadonlyMap<string, Starter>): Starter[] {
  const ranked = [...starters.values()].sort((a, b) => a.order - b.order || (a.name < b.name ? -1 : 1));
  const sorted = new Set<Starter>();
  const visit = (starter: Starter, path: readonly Starter[]): void => {
    if (sorted.has(starter)) return;
    if (path.includes(starter)) throw loop([...path.slice(path.indexOf(starter)), starter]);
    for (const other of ranked.filter((each) => constraint(starter, each))) visit(other, [...path, starter]);
    sorted.add(starter);
  };
  for (const starter of ranked) visit(starter, []);
  return [...sorted];
}

/** What puts one after the other, if anything does. */
function constraint(later: Starter, earlier: Starter): Starter['after'][number] | undefined {
  return (
    later.after.find(({ text }) => text === earlier.name) ?? earlier.before.find(({ text }) => text === later.name)
  );
}

function loop(chain: readonly Starter[]): Error {
  return failure('import-cycle', constraint(chain[0]!, chain[1]!)?.at, {
    message: `each of these packages is to come after the next: ${chain.map(({ name }) => name).join(' → ')}`,
    hint: 'remove one "after" or "before"',
  });
}

function findUpwards(start: string, path: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, path))) return join(folder, path);
    if (dirname(folder) === folder) return undefined;
  }
}
