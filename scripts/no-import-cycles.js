// An ESLint rule. That of eslint-plugin-import passes over `import type`, which ties files together for a reader all the same.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';

const STATIC_IMPORT = /^(?:import|export)\b[^;'"]*'(\.[^']*)\.js';/gm;
const sourceOf = (from, specifier) => `${resolve(dirname(from), specifier)}.ts`;

/** The files that lead from `start` to `goal`, if any do. */
function pathBetween(start, goal, importsOf) {
  const paths = new Map([[start, [start]]]);
  for (const [file, path] of paths) {
    if (file === goal) return path;
    for (const next of importsOf(file)) if (!paths.has(next)) paths.set(next, [...path, next]);
  }
}

export function noImportCycles() {
  const imports = new Map();
  function importsOf(file) {
    if (!imports.has(file)) {
      const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
      imports.set(
        file,
        Array.from(text.matchAll(STATIC_IMPORT), ([, specifier]) => sourceOf(file, specifier)),
      );
    }
    return imports.get(file);
  }
  return {
    create: (context) => ({
      ':matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration) > Literal.source'(node) {
        const cycle =
          node.value.startsWith('.') &&
          pathBetween(sourceOf(context.filename, node.value.replace(/\.js$/, '')), context.filename, importsOf);
        if (cycle)
          context.report({
            node,
            message: `this import closes a cycle: ${cycle.map((file) => relative(context.cwd, file)).join(' → ')}`,
          });
      },
    }),
  };
}
