import { failure, type BeansError } from '../diagnostics/beans-error.js';
import type { Alias } from './aliases.js';
import type { Definition } from './definition.js';

export interface Overriding {
  readonly name: string;
  readonly earlier: Definition;
  readonly later: Definition;
}

/** A file that is imported twice gives each of its definitions twice. */
export function isReadAgain({ at: first }: Definition, { at: second }: Definition): boolean {
  return first !== undefined && first.start === second?.start && first.source.file === second.source.file;
}

export function overridingForbidden({ name, earlier, later }: Overriding): BeansError {
  return failure('duplicate-name', later.at, {
    message: `a bean named "${name}" is already defined, and overriding is turned off`,
    subject: name,
    related: [{ message: 'the earlier definition', at: earlier.at }],
    hint: isReadAgain(earlier, later) ? 'this file is read twice: import it once' : 'rename one of them',
  });
}

export function aliasOverridingForbidden({ alias, name, at }: Alias, later: Definition): BeansError {
  return failure('duplicate-name', later.at, {
    message: `"${alias}" is already an alias of "${name}", and overriding is turned off`,
    subject: alias,
    related: [{ message: 'the alias', at }],
    hint: 'rename one of them',
  });
}
