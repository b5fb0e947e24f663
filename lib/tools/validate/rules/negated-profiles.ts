import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { splitProfiles } from '../../../core/environment/profiles.js';
import type { Analysis } from '../../analysis.js';

/** A comma means "or", so `!a,!b` reads as "neither" and means "not both". */
export function* negatedProfiles({ registry }: Analysis): Iterable<Diagnostic> {
  for (const { expression, at } of registry.profileUses) {
    const negations = [...new Set(splitProfiles(expression))].filter((part) => /^![^&|()!]+$/.test(part));
    if (negations.length < 2) continue;
    const names = negations.map((part) => `"${part.slice(1)}"`).join(' and ');
    yield warning('negated-profiles', at, {
      message: `profile="${expression}" holds unless ${names} are active together, since a comma means "or"`,
      subject: expression,
      hint: `for none of them, write "${negations.join(' & ')}", or nest one <beans> in the other`,
    });
  }
}
