import { join } from 'node:path';
import { readGraph } from '../../../lib/tools/graph/graph.js';
import { beansXml, folderWith, ROOT } from '../../support/app.js';

export const SHOP_FOLDER = join(ROOT, 'fixtures', 'graph');
export const SHOP = join(SHOP_FOLDER, 'shop.xml');

/** Names that mean something in HTML, DOT, Mermaid, a terminal or a JavaScript object. */
export const AWKWARD_NAMES = [
  '</script><img src=x onerror="document.title=1">',
  '"]; n0 -> n0 [label="\\',
  '")-->end %%{init}%% `**b**` $$x$$ &amp; #35;',
  '\u001b[2J\u009b31m\u202e',
  'two\nlines',
  '__proto__',
  'constructor',
  '订单',
];

/** A chain of beans with those names, in JSON. Each also has its name as a value and as a property's name. */
export function awkwardFile() {
  const beans = AWKWARD_NAMES.map((id, index) => ({
    id,
    class: 'com.acme.Thing',
    description: id,
    properties: { next: { $ref: AWKWARD_NAMES[index + 1] ?? 'gone' }, text: { $map: [[id, id]] } },
  }));
  return join(folderWith({ 'beans.json': JSON.stringify({ beans }) }), 'beans.json');
}

export function xmlFile(body, others = {}) {
  return join(folderWith({ 'beans.xml': beansXml(body), ...others }), 'beans.xml');
}

export function graphOf(body, options, others) {
  return readGraph([xmlFile(body, others)], options);
}

export function beanIn(graph, name) {
  return graph.beans.find((bean) => bean.name === name);
}

export function linksIn({ links }) {
  return links.map(({ from, to, kind, name }) => `${from} > ${to}: ${kind} ${name ?? ''}`.trim());
}
