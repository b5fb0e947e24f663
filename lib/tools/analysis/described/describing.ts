// The parts of an analysis that runs none of the user's code.
import type { Toolkit } from '../../../assembly/assemble.js';
import { ClassRegistry } from '../../../core/classes/registry/class-registry.js';
import { FileModules } from '../../../core/classes/modules/module-host.js';
import { ModulePaths } from '../../../core/classes/modules/module-paths.js';
import { DEFAULT_TOOLKIT } from '../../../assembly/defaults.js';
import type { PathKinds } from '../../../core/resources/path-kinds.js';
import { DescribedModules } from './described-modules.js';
import { isUnknown } from './stand-ins.js';
import { UnsavedFiles, UnsavedResources } from './unsaved-files.js';

/** They are found from here, and not from the user's files, whose copy of them would be the user's code. */
const ENTRY_POINTS: readonly string[] = ['', '/aop', '/cache', '/sql', '/task', '/tx', '/web'].map(
  (path) => `beanwire${path}`,
);

export interface Describing {
  readonly options: { readonly toolkit: Toolkit; readonly pathKinds: PathKinds };
  /** The code whose result the analysis has gone without. */
  readonly notRun: ReadonlySet<string>;
}

export async function describing(unsaved: Readonly<Record<string, string>> = {}): Promise<Describing> {
  const library = new Map<string, Record<string, unknown>>();
  for (const name of ENTRY_POINTS) library.set(name, (await import(name)) as Record<string, unknown>);
  const files = new UnsavedFiles(unsaved);
  const paths = new ModulePaths(files);
  const modules = new DescribedModules(paths, library);
  const host = new FileModules(paths, modules);
  const createClasses: Toolkit['createClasses'] = (options) => new ClassRegistry({ ...options, host });
  const toolkit: Toolkit = {
    ...DEFAULT_TOOLKIT,
    createClasses,
    createHookClasses: createClasses,
    createResources: (options) => new UnsavedResources(options, files),
  };
  return { options: { toolkit, pathKinds: files.pathKinds() }, notRun: modules.notRun };
}

/** The names that lead to what only running code would show. */
export function undescribedClasses(classes: ClassRegistry): string[] {
  return [...classes.namedClasses()].filter(isUnknown).flatMap((each) => classes.namesOf(each));
}
