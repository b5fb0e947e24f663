import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { failure, type Place } from '../../extension.js';

/** The copy that is found from the bean file comes first, since that is the one which the application imports. */
export function loadPackage<T>(name: string, purpose: string, at: Place | undefined): T {
  const starts = [resolve(at?.source.file ?? 'index.js'), import.meta.url];
  const require = starts.map((start) => createRequire(start)).find((each) => canResolve(each, name));
  if (require) return require(name) as T;
  throw failure('missing-package', at, {
    message: `${purpose} needs the package ${name}, which is not installed`,
    hint: `run: npm install ${name}`,
  });
}

function canResolve(require: NodeJS.Require, name: string): boolean {
  try {
    require.resolve(name);
    return true;
  } catch {
    return false;
  }
}
