import { existsSync } from 'node:fs';
import type { Command } from 'commander';

const USUAL_FILES = ['beans.xml', 'beans.yaml', 'beans.yml', 'beans.json'];

/** Ends the description of an argument that `orUsualFile` fills in. */
export const USUAL_DEFAULT = '(default: beans.xml, .yaml or .json)';

/** The files that were named, or else the one bean file of the working directory. */
export function orUsualFile(named: string[], command: Command): string[] {
  if (named.length > 0) return named;
  const found = USUAL_FILES.filter((each) => existsSync(each));
  if (found.length === 1) return found;
  return command.error(
    found.length === 0
      ? `error: no file is named, and this folder has none of ${USUAL_FILES.join(', ')}; "beanwire init" starts a project`
      : `error: no file is named, and this folder has ${found.join(' and ')}; say which`,
  );
}
