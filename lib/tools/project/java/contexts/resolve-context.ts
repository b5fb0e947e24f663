// From the locations that a launcher names to the files, classes and packages that they stand for.
import fs from 'node:fs';
import { join } from 'node:path';
import { diagnosticsAt } from '../../../../core/diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../../../core/diagnostics/diagnostic.js';
import type { Place } from '../../../../core/diagnostics/source.js';
import { Environment } from '../../../../core/environment/environment.js';
import { ResourceLoader } from '../../../../core/resources/resource-loader.js';
import type { ClassPath } from '../class-path.js';
import type { ContextRequest, JavaContext } from './context.js';

export function resolveContext(
  request: ContextRequest,
  classPath: ClassPath,
  parent: JavaContext | undefined,
): JavaContext {
  const environment = new Environment({ properties: request.properties, variables: {} });
  const [files, packages, classes] = [new Set<string>(), new Set<string>(), [...(request.classes ?? [])]];
  const faults: Diagnostic[] = [];
  for (const { location: written, at } of request.locations) {
    const location = environment.resolvePlaceholders(written.trim());
    const isName = /^[\w.$]+$/.test(location) && !/\.c?xml$/.test(location);
    const found = isName ? classPath.java.find(location) : undefined;
    if (found) classes.push(found);
    else if (isName) packages.add(location);
    else for (const file of filesAt(location, classPath, at, faults)) files.add(file);
  }
  const { name, origin, at, properties, profiles = parent?.profiles ?? [] } = request;
  const doubt = request.doubt ?? (faults.length > 0 ? `"${faults[0]!.subject}", which was not found,` : undefined);
  const inputs = { files: [...files], classes, packages: [...packages] };
  return { name, origin, at, classPath, parent, ...inputs, profiles, properties, doubt, faults };
}

/** A path that is not on the class path starts from the module's folder, where a build runs its code. */
export function filesAt(location: string, classPath: ClassPath, at: Place | undefined, faults: Diagnostic[]): string[] {
  const { folder } = classPath.parts[0]!.module;
  const resources = new ResourceLoader({ classpath: [...classPath.folders, folder] });
  const path = location.replace(/^file:(?!\/)/, '');
  if (path === join(path) && path.startsWith(folder) && fs.existsSync(path)) return [path];
  try {
    const candidates = resources.getResources(/^\w{2,}\*?:/.test(path) ? path : `classpath:${path}`);
    const found = candidates.filter((each) => each.exists()).map((each) => each.location);
    if (found.length > 0) return found;
    const hint = candidates[0]?.missing().diagnostics[0]?.hint;
    faults.push(error('missing-resource', at, { message: `no file matches "${location}"`, subject: location, hint }));
  } catch (thrown) {
    faults.push(...diagnosticsAt(thrown, at));
  }
  return [];
}
