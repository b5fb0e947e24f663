import { printable } from '../../core/diagnostics/render.js';
import { arrowsOf, groupBy, lookOf, type Arrow } from './appearance.js';
import type { BeanGraph } from './model.js';
import { captionOf, FAULT_COLOUR, PALETTES, STROKE_COLOURS } from './palette.js';

/** What Mermaid draws unless its host has raised `maxEdges` and `maxTextSize`. */
const MOST_EDGES = 500;
const LONGEST_TEXT = 50_000;

/** Nodes have numbers for ids, so that a bean's name is never anything but a label. */
export function toMermaid({ beans, links, focus }: BeanGraph): string {
  const ids = new Map(beans.map(({ name }, index) => [name, `n${index}`]));
  const arrows = arrowsOf(links);
  const nodes = beans.map((bean) => {
    const [title = '', ...rest] = captionOf(bean).map(escaped);
    return `${ids.get(bean.name)}("${[`<b>${title}</b>`, ...rest].join('<br>')}")`;
  });
  const edges = arrows.map(({ from, to, label, stroke }) => {
    const line = stroke === 'solid' || stroke === 'autowired' ? '-->' : '-.->';
    return `${ids.get(from)} ${line}|"${escaped(label) || ' '}"| ${ids.get(to)}`;
  });
  const looks = [...groupBy(beans, lookOf)].flatMap(([look, members]) => {
    const { fill, border, isDashed } = PALETTES[look];
    return [
      `classDef ${look}Bean fill:${fill},stroke:${border},color:#0f172a${isDashed ? ',stroke-dasharray:4 3' : ''}`,
      `class ${members.map(({ name }) => ids.get(name)).join(',')} ${look}Bean`,
    ];
  });
  const colours = [...groupBy(arrows.keys(), (index) => colourOf(arrows[index]!))].flatMap(([colour, indexes]) =>
    colour === undefined ? [] : `linkStyle ${indexes.join(',')} stroke:${colour},stroke-width:2px`,
  );
  const inFocus = focus.map((name) => `style ${ids.get(name)} stroke-width:3px`);
  const lines = [...nodes, ...edges, ...looks, ...colours, ...inFocus];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

export function isTooLargeForMermaid(graph: BeanGraph, text: string): boolean {
  return text.length > LONGEST_TEXT || arrowsOf(graph.links).length > MOST_EDGES;
}

function colourOf({ stroke, isFaulty }: Arrow): string | undefined {
  return isFaulty ? FAULT_COLOUR : STROKE_COLOURS[stroke];
}

/** A label is read as HTML, Markdown and formulas, so only what is inert in all three stays as it is. */
function escaped(text: string): string {
  // Mermaid looks for `$$`, `\n` and `fa:fa-` after it has decoded the entities, so a zero-width space breaks those up.
  const inert = printable(text).replace(/\$(?=\$)|\\(?=n)|:(?=fa-)/g, '$&\u200b');
  return inert.replace(/[^\p{L}\p{N} .,()/·…-]/gu, (character) => `#${character.codePointAt(0)};`);
}
