import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { toEmbeddedJson } from './json.js';
import type { BeanGraph } from './model.js';

/** One file with all that it needs. Its policy lets it run its own scripts, and fetch nothing. */
export function toHtml(graph: BeanGraph): string {
  const style = ['page.css', 'canvas.css', 'panel.css'].map(readAsset).join('\n');
  const scripts = [readAsset('dagre.js'), readAsset('page.js')];
  const policy = `default-src 'none'; style-src ${hashOf(style)}; script-src ${scripts.map(hashOf).join(' ')}`;
  const title = basename(graph.files[0] ?? 'beans').replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Beanwire</title>
<style>${style}</style>
</head>
<body>
${readAsset('page.html')}
<script type="application/json" id="graph">${toEmbeddedJson(graph)}</script>
${scripts.map((script) => `<script>${script}</script>`).join('\n')}
</body>
</html>
`;
}

/** The build puts them there. A browser hashes a script after it has normalised its line ends. */
function readAsset(name: string): string {
  const root = dirname(createRequire(import.meta.url).resolve('beanwire/package.json'));
  return readFileSync(join(root, 'dist', 'graph-page', name), 'utf8').replace(/\r\n?/g, '\n');
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
