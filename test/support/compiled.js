import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { compile } from '../../lib/tools/compile/compile.js';
import { folderWith } from './app.js';
import { withBeanwire } from './boot.js';

/** A project of ES modules in which the built package is installed. `from` is a folder to copy into it. */
export function projectWith(files, from) {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  if (from) cpSync(from, folder, { recursive: true });
  return withBeanwire(folder);
}

/** Compiles the project's beans.xml or beans.yaml to app.js. */
export async function compiled(files, options = {}) {
  const folder = projectWith(files);
  const out = join(folder, 'app.js');
  const entry = join(folder, 'beans.xml' in files ? 'beans.xml' : 'beans.yaml');
  const embed = options.embed?.map((each) => join(folder, each));
  const { text, diagnostics } = await compile([entry], { variables: {}, ...options, embed, out });
  writeFileSync(out, text);
  const start = async (given) => (await import(pathToFileURL(out))).loadContext({ variables: {}, ...given });
  return { folder, out, text, diagnostics, start };
}

/** Bundles and minifies a program into a folder that holds nothing else. */
export async function bundled(entry, format = 'esm') {
  const folder = folderWith();
  const outfile = join(folder, format === 'esm' ? 'app.mjs' : 'app.cjs');
  const settings = { bundle: true, minify: true, platform: 'node', target: 'node20', logLevel: 'error' };
  await build({ ...settings, entryPoints: [entry], format, outfile });
  return { folder, outfile };
}
