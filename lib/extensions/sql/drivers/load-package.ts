import { createRequire } from 'node:module';
import { join } from 'node:path';
import { failure } from '../../../extension.js';

export type PackageLoader = <T>(name: string, purpose: string) => T;

/** The application's own copy comes first, so that its classes are those which the application imports. */
export function packageLoader(folders: readonly string[]): PackageLoader {
  const requires = [...folders.map((folder) => join(folder, 'index.js')), import.meta.url].map(createRequire);
  return <T>(name: string, purpose: string): T => {
    const require = requires.find((each) => canResolve(each, name));
    if (require) return require(name) as T;
    throw failure('missing-driver', undefined, {
      message: `${purpose} needs the package ${name}, which is not installed`,
      hint: `run: npm install ${name}`,
    });
  };
}

function canResolve(require: NodeJS.Require, name: string): boolean {
  try {
    require.resolve(name);
    return true;
  } catch {
    return false;
  }
}
