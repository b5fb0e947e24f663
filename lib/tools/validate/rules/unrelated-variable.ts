import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../../analysis.js';
import { resolvedTexts } from '../queries/texts.js';

/** What shells and operating systems set for their own ends. */
const SYSTEM_VARIABLE =
  /^(PATH|USER|(USER|LOG|HOST)?NAME|HOME|PWD|SHELL|TERM|LANG(UAGE)?|MAIL|EDITOR|DISPLAY|OS|TE?MP)$/;

/** `${path}` also matches `PATH`, and the environment outranks the files. Who writes `${PATH}` means the variable. */
export function* unrelatedVariable({ registry }: Analysis): Iterable<Diagnostic> {
  for (const { placeholders, at } of resolvedTexts(registry)) {
    for (const { key, source } of placeholders) {
      const variable = key.toUpperCase();
      if (source !== 'systemEnvironment' || key === variable || !SYSTEM_VARIABLE.test(variable)) continue;
      yield warning('unrelated-variable', at, {
        message: `\${${key}} takes its value from the system's variable ${variable}`,
        subject: key,
        hint: `give the key a prefix, as in \${app.${key}}, or write \${${variable}} if you mean the variable`,
      });
    }
  }
}
