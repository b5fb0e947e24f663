// Builds dist/. With --no-types it skips the declarations, which take most of the time.
// With --source-maps, coverage can trace what the built command ran back to lib.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { build } from 'rolldown';
import { startingChunks } from './chunks.js';
import { pinClassNames } from './pin-class-names.js';
import { builtInModules } from './built-in-modules.js';

process.chdir(join(import.meta.dirname, '..'));
rmSync('dist', { recursive: true, force: true });
await import('./compile-schemas.js');

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports)
  .filter((entry) => entry.types)
  .map((entry) => [/dist\/(.*)\.js/.exec(entry.default)[1], entry.types.replace(/dist\/types(.*)\.d\.ts/, 'lib$1.ts')]);

await build({
  input: { ...Object.fromEntries(entries), cli: 'lib/cli/main.ts' },
  preserveEntrySignatures: 'strict',
  platform: 'node',
  checks: { pluginTimings: false },
  external: (id) => !isAbsolute(id) && !['.', '\0', 'lib/', 'node:'].some((start) => id.startsWith(start)),
  plugins: [pinClassNames, builtInModules()],
  output: {
    dir: 'dist',
    chunkFileNames: 'chunks/[name]-[hash].js',
    codeSplitting: startingChunks(),
    sourcemap: process.argv.includes('--source-maps'),
    comments: false,
    // Parsing the bundle is a third of a small application's start. Names stay, for stack traces and messages.
    minify: { compress: false, mangle: { keepNames: true }, codegen: { removeWhitespace: true, asciiOnly: true } },
  },
});
// Only for loaders that cannot require() an ES module, as Jest's. Node itself takes the first build, by "module-sync".
await build({
  input: Object.fromEntries(entries),
  platform: 'node',
  checks: { pluginTimings: false },
  plugins: [pinClassNames],
  external: (id) => !isAbsolute(id) && !['.', '\0', 'lib/'].some((start) => id.startsWith(start)),
  output: {
    dir: 'dist/cjs',
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name]-[hash].cjs',
    comments: false,
  },
});
await import('./build-graph-page.js');

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { stdio: 'inherit' });
}
