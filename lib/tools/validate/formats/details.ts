import { isAbsolute, join, sep } from 'node:path';
import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { abridged, displayPath, printable, renderLocation } from '../../../core/diagnostics/render.js';
import { realPathOf } from '../../../core/resources/folders.js';

/** For a format that shows the place by itself: the message, and then all else that helps, a line each. */
export function detailsOf({ message, hint, path = [], related = [] }: Diagnostic): string[] {
  return [
    message,
    ...(path.length > 0 ? [`needed by ${abridged(path).join(' → ')}`] : []),
    ...abridged(related.map((each) => (each.file ? `${renderLocation(each)}: ${each.message}` : each.message))),
    ...(hint === undefined ? [] : [`hint: ${hint}`]),
  ].map(printable);
}

/** From the root of the checkout in GitHub Actions, where a step may run in a folder below it, and else from here. */
export function repositoryPath(file: string): string {
  const root = process.env.GITHUB_WORKSPACE && join(process.env.GITHUB_WORKSPACE, sep);
  return (root && file.startsWith(root) ? file.slice(root.length) : displayPath(file)).replaceAll('\\', '/');
}

/** GitHub shows nothing at a link, so this is the file behind it, unless that is outside the repository. */
export function committedPath(file: string): string {
  const behind = repositoryPath(realPathOf(file));
  return isAbsolute(behind) ? repositoryPath(file) : behind;
}
