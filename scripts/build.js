// Builds dist/. With --no-types it skips the declarations, which take most of the time.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join, posix } from 'node:path';
import { build } from 'rolldown';
import { startingChunks } from './chunks.js';
import { directImports } from './direct-imports.js';
import { builtInModules } from './built-in-modules.js';

process.chdir(join(import.meta.dirname, '..'));
rmSync('dist', { recursive: true, force: true });
await import('./compile-schemas.js');

// An entry point is whatever has `types` in package.json's `exports`. Its declarations mirror its source.
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports)
  .filter((entry) => entry.types)
  .map((entry) => ({ name: /dist\/(.*)\.js/.exec(entry.default)[1], path: /types\/(.*)\.d\.ts/.exec(entry.types)[1] }));
const input = Object.fromEntries(entries.map(({ name, path }) => [name, `lib/${path}.ts`]));

const readable = {
  minify: false,
  // Two modules of one chunk may declare the same name, and the bundler then numbers one of them.
  keepNames: true,
  comments: { legal: true, annotation: true, jsdoc: false },
  sourcemap: true,
  // The package has lib itself, so that an editor can open the file that a stack trace names.
  sourcemapExcludeSources: true,
};

await build({
  input: { ...input, cli: 'lib/tools/cli/main.ts' },
  preserveEntrySignatures: 'strict',
  platform: 'node',
  checks: { pluginTimings: false },
  external: (id) => !isAbsolute(id) && !['.', '\0', 'lib/', 'node:'].some((start) => id.startsWith(start)),
  plugins: [directImports(), builtInModules()],
  output: { ...readable, dir: 'dist', chunkFileNames: 'chunks/[name]-[hash].js', codeSplitting: startingChunks() },
});
// Only for loaders that cannot require() an ES module, as Jest's. Node itself takes the first build, by "module-sync".
await build({
  input,
  platform: 'node',
  plugins: [directImports()],
  external: (id) => !isAbsolute(id) && !['.', '\0', 'lib/'].some((start) => id.startsWith(start)),
  output: {
    ...readable,
    dir: 'dist/cjs',
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name]-[hash].cjs',
  },
});
await import('./build-graph-page.js');

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { stdio: 'inherit' });
  // For TypeScript's older resolution, which ignores `exports` and comes here by `typesVersions`.
  for (const { name, path } of entries) {
    const declarations = posix.relative(posix.dirname(name), `types/${path}.js`);
    writeFileSync(`dist/${name}.d.ts`, `export * from './${declarations}';\n`);
  }
}
