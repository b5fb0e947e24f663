import { failure, type BeansError } from '../diagnostics/beans-error.js';
import { DEFAULT_LIMITS, limitExceeded, type Limits } from '../diagnostics/limits.js';

type IsActive = (profile: string) => boolean;

/** The expressions of a `profile` attribute. Commas and semicolons part them, and so do spaces between plain names. */
export function splitProfiles(attribute: string): string[] {
  return attribute
    .split(/[,;]/)
    .flatMap((piece) => (/[&|()]/.test(piece) ? piece.trim() : piece.replace(/!\s+/g, '!').split(/\s+/)))
    .filter(Boolean);
}

/** The profiles that an attribute or an expression speaks of. */
export function profileNamesIn(expression: string): string[] {
  return expression.match(/[^\s,;&|!()]+/g) ?? [];
}

/** Evaluates names joined by `!`, `&`, `|` and parentheses. As in Spring, `&` and `|` mix only with parentheses. */
export function matchesProfiles(expression: string, isActive: IsActive, limits: Limits = DEFAULT_LIMITS): boolean {
  const tokens = expression.match(/[&|!()]|[^\s&|!()]+/g) ?? [];
  let position = 0;
  const malformed = (reason: string): BeansError =>
    failure('invalid-profile', undefined, {
      message: `the profile expression "${expression}" is malformed: ${reason}`,
      subject: expression,
    });

  const operand = (depth: number): boolean => {
    if (depth > limits.nesting) throw limitExceeded('nesting', limits, undefined, 'a profile expression is too deep');
    const token = tokens[position++];
    if (token === undefined || '&|)'.includes(token)) throw malformed('a name is missing');
    if (token === '!') return !operand(depth + 1);
    if (token !== '(') return isActive(token);
    const result = sequence(depth + 1);
    if (tokens[position++] !== ')') throw malformed('a ) is missing');
    return result;
  };

  const sequence = (depth: number): boolean => {
    const results = [operand(depth)];
    const operator = tokens[position];
    while (tokens[position] === '&' || tokens[position] === '|') {
      if (tokens[position++] !== operator) throw malformed('& and | can be mixed only with parentheses');
      results.push(operand(depth));
    }
    return operator === '&' ? !results.includes(false) : results.includes(true);
  };

  const result = sequence(0);
  if (position < tokens.length) throw malformed(`"${tokens[position]}" is out of place`);
  return result;
}

/** The names in a list whose items may each hold several, parted by commas. */
export function toProfileNames(list: readonly (string | readonly string[])[]): string[] {
  const names = list
    .flat()
    .flatMap((each) => String(each).split(','))
    .map((name) => name.trim())
    .filter(Boolean);
  const faulty = names.find((name) => /[&|!()]/.test(name));
  if (faulty === undefined) return names;
  throw failure('invalid-profile', undefined, {
    message: `"${faulty}" cannot be the name of a profile`,
    subject: faulty,
    hint: '!, & and | belong in the profile attribute of the beans, not among the active profiles',
  });
}
