// From what the user named to the verdicts on its contexts.
import { resolve } from 'node:path';
import type { ApplicationContext } from '../../core/context/application-context.js';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { isFolder } from '../../core/resources/folders.js';
import { prefixOf } from '../../core/resources/locations.js';
import { analyze } from '../analysis.js';
import { contextsOf } from '../project/contexts.js';
import { javaRootOf } from '../project/java/find-root.js';
import type { ProjectSettings } from '../project/settings.js';
import type { StatedContext } from '../project/stated-contexts.js';
import type { checkInTurn, Job } from './jobs/jobs.js';
import type { ValidateOptions } from './options.js';
import type { ContextVerdict } from './report.js';

export interface ProjectChecks {
  readonly jobs: readonly Job[];
  readonly checks: readonly ContextVerdict[];
  readonly faults: readonly Diagnostic[];
  /** Present for a Java repository: the model that was found, as lines of text. */
  readonly javaModel?: readonly string[];
  readonly keysToSupply?: readonly string[];
}

export async function checkProject(
  locations: readonly string[],
  options: ValidateOptions,
  settings: ProjectSettings,
  checkAll: typeof checkInTurn,
): Promise<ProjectChecks> {
  const [first = '', another] = locations;
  const isProject = another === undefined && !options.each && typeof first === 'string' && isFolder(first);
  const folder = isProject ? resolve(first) : undefined;
  const root = folder && mayBeJava(options) ? javaRootOf(folder) : undefined;
  if (root) {
    const { verdictOnJavaProject } = await import('./java/project-verdicts.js');
    const own = settings.addTo(options, folder!);
    const verdict = await verdictOnJavaProject(root, folder!, settings.contextsIn(root), own);
    const { model: javaModel, keysToSupply, files } = verdict;
    // With no bean file, and no bean from Java, it is some other kind of folder.
    if (files.length + verdict.beans > 0)
      return { jobs: [{ files, options: own }], checks: [verdict], faults: [], javaModel, keysToSupply };
  }
  const stated = folder ? settings.contextsIn(folder) : [];
  if (stated.length > 0) return checkStated(stated, settings.addTo(options, folder!), checkAll);
  const { contexts, faults } = await contextsOf(locations, options);
  const jobs = contexts.map((files) => ({ files, options: settings.addTo(options, files[0]!) }));
  return { jobs, checks: await checkAll(jobs), faults };
}

async function checkStated(
  stated: readonly StatedContext[],
  options: ValidateOptions,
  checkAll: typeof checkInTurn,
): Promise<ProjectChecks> {
  const parents = new Map<string | undefined, ApplicationContext>();
  const jobs: Job[] = [];
  const faults: Diagnostic[] = [];
  for (const { name, files: written, folder, parent, profiles } of stated) {
    const locations = written.map((each) => (prefixOf(each) ? each : resolve(folder, each)));
    const own = { ...options, parent: parents.get(parent), profiles: [...profiles, ...(options.profiles ?? [])] };
    const found = await contextsOf(locations, own);
    const files = found.contexts.flat();
    faults.push(...found.faults);
    if (files.length > 0) jobs.push({ files, options: own });
    if (stated.some((each) => each.parent === name))
      await analyze(files, { ...own, define: (made) => parents.set(name, made) });
  }
  return { jobs, checks: await checkAll(jobs), faults };
}

/** Whoever says where the classes are, or that there are none, has the files checked as they are named. */
function mayBeJava({ classes, unsaved }: ValidateOptions): boolean {
  return classes !== false && Object.keys(classes ?? {}).length === 0 && !unsaved;
}
