// The sets of profiles under which a project's files are to be read.
import { profileNamesIn } from '../../core/environment/profiles.js';

/** Each name by itself, and together those that `&` asks for. */
export function choicesFor(expression: string): string[] {
  if (expression.includes('${')) return [];
  const wanted = profileNamesIn(expression.replace(/!\s*[^\s,;&|!()]+/g, ''));
  return [...profileNamesIn(expression), ...(expression.includes('&') && wanted.length > 1 ? [wanted.join('+')] : [])];
}
