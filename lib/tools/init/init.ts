import { lstatSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { throwIfErrors } from '../../core/diagnostics/beans-error.js';
import { error } from '../../core/diagnostics/diagnostic.js';
import { displayPath } from '../../core/diagnostics/render.js';
import type { Format } from '../convert/convert.js';
import { writeFileWhole } from '../write-file.js';
import { plainTemplate, projectFiles } from './templates.js';
import { webTemplate } from './web-template.js';

export interface InitOptions {
  readonly format: Format;
  readonly template: 'plain' | 'web';
}

/** A project's own settings are kept. Where a file of the application is in the way, nothing is written. */
export async function initProject(
  folder: string,
  { format, template }: InitOptions,
  version: string,
): Promise<{ written: string[]; kept: string[] }> {
  const root = resolve(folder);
  const { application, project, dependencies } = template === 'web' ? await webTemplate(format) : plainTemplate(format);
  // With a second bean file, a bare `beanwire run` could not choose.
  const needed = new Set([...Object.keys(application), 'beans.xml', 'beans.yaml', 'beans.yml', 'beans.json']);
  const inTheWay = [...needed].map((name) => join(root, name)).filter(exists);
  throwIfErrors(
    inTheWay.map((file) =>
      error('file-exists', undefined, {
        message: `${displayPath(file)} exists already, so nothing was written`,
        subject: file,
        hint: 'name a new folder, as in "beanwire init my-app"',
      }),
    ),
  );

  const outcome = { written: [] as string[], kept: [] as string[] };
  for (const [name, content] of Object.entries({
    ...application,
    ...project,
    ...projectFiles(packageName(root), format, { beanwire: `^${version}`, ...dependencies }),
  })) {
    const file = join(root, name);
    const isThere = exists(file);
    if (!isThere) writeFileWhole(file, content);
    outcome[isThere ? 'kept' : 'written'].push(file);
  }
  return outcome;
}

/** A link counts even if it leads nowhere. What cannot be looked at cannot be written either, and that is reported. */
function exists(file: string): boolean {
  try {
    return lstatSync(file, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

function packageName(folder: string): string {
  const words =
    basename(folder)
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  const name = words.join('-');
  // npm does not install a package into one of the same name.
  return name === '' || name === 'beanwire' ? 'app' : name;
}
