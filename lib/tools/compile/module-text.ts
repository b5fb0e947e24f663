import { FORMAT, type StoredApplication } from '../../assembly/compiled/format.js';
import { unicodeEscape } from '../convert/writers/unicode-escape.js';
import type { Module } from './store-modules.js';

export const HEADER = '// Written by `beanwire compile`. Run it again when the configuration or the classes change.';

export function moduleText(
  stored: StoredApplication,
  modules: readonly Module[],
  extensions: readonly string[],
  isProgram: boolean,
  needsNewFormat: boolean,
): string {
  const imports = modules.flatMap(({ specifier }, index) =>
    specifier === undefined ? [] : `import * as module${index} from ${quoted(specifier)};`,
  );
  const names = modules.map(({ specifier }, index) => (specifier === undefined ? 'null' : `module${index}`));
  return [
    HEADER,
    '/* eslint-disable */',
    "import { openCompiled } from 'beanwire/runtime';",
    ...imports,
    ...extensions.map((specifier, index) => `import * as extension${index} from ${quoted(specifier)};`),
    '',
    'export const { loadContext, runApplication } = openCompiled({',
    `  format: ${extensions.length > 0 || needsNewFormat ? FORMAT : 1},`,
    // A bundle in CommonJS has no import.meta.
    '  location: import.meta.url ?? __filename,',
    `  isProgram: ${isProgram},`,
    `  modules: [${names.join(', ')}],`,
    ...(extensions.length > 0
      ? [`  extensions: [${extensions.map((_, index) => `extension${index}`).join(', ')}],`]
      : []),
    `  data: ${quoted(JSON.stringify(stored))},`,
    '});',
    '',
  ].join('\n');
}

/** In ASCII, since one other character would double the memory that V8 takes for the whole module. */
function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&').replace(/[^ -~]/g, unicodeEscape)}'`;
}
