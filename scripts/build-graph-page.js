// Puts the parts of the page that `beanwire graph --format html` writes into dist/graph-page.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'rolldown';

const from = join(import.meta.dirname, '..', 'lib', 'tools', 'graph', 'page');
const to = join(import.meta.dirname, '..', 'dist', 'graph-page');

await build({
  input: join(from, 'main.ts'),
  platform: 'browser',
  output: { file: join(to, 'page.js'), format: 'iife' },
});
for (const name of ['page.html', 'page.css', 'canvas.css', 'panel.css']) copyFileSync(join(from, name), join(to, name));

// The layout library travels in every page, so users need not install it, and its licence must go with it.
const dagre = dirname(createRequire(import.meta.url).resolve('@dagrejs/dagre/package.json'));
const read = (path) => readFileSync(join(dagre, path), 'utf8');
const { name, version } = JSON.parse(read('package.json'));
const code = read('dist/dagre.min.js').replace(/^(\/\*! For license|\/\/# sourceMappingURL).*\n?/gm, '');
const notice = `/*! ${name} ${version}, with @dagrejs/graphlib\n\n${read('LICENSE')}*/\n`;
// One of its strings is a raw control character, which HTML does not allow.
writeFileSync(join(to, 'dagre.js'), notice + code.replaceAll('\x01', '\\x01'));
