import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import { abridged, displayPath, printable, renderLocation } from '../../../diagnostics/render.js';

/** For a format that shows the place by itself: the message, and then all else that helps, a line each. */
export function detailsOf({ message, hint, path = [], related = [] }: Diagnostic): string[] {
  return [
    message,
    ...(path.length > 0 ? [`needed by ${abridged(path).join(' → ')}`] : []),
    ...abridged(related.map((each) => (each.file ? `${renderLocation(each)}: ${each.message}` : each.message))),
    ...(hint === undefined ? [] : [`hint: ${hint}`]),
  ].map(printable);
}

/** As a repository names the file, where the command is run from its root. */
export function repositoryPath(file: string): string {
  return displayPath(file).replaceAll('\\', '/');
}
