import { printable } from '../../core/diagnostics/render.js';
import { arrowsOf, type Arrow, type Stroke } from './appearance.js';
import type { BeanGraph, GraphBean } from './model.js';
import { captionOf, FAULT_COLOUR, LINE_COLOUR, paletteOf, STROKE_COLOURS } from './palette.js';

const STROKES: Record<Stroke, DotAttributes> = {
  solid: {},
  autowired: {},
  loose: { style: 'dotted' },
  parent: { style: 'dashed', arrowhead: 'empty' },
  advice: { style: 'dashed' },
};

type DotAttributes = Readonly<Record<string, string | number | undefined>>;

/** Nodes have numbers for ids, so that a bean's name is never anything but a label. */
export function toDot({ beans, links, focus }: BeanGraph): string {
  const ids = new Map(beans.map(({ name }, index) => [name, `n${index}`]));
  const font = { fontname: 'Helvetica', color: LINE_COLOUR };
  const statements = [
    `graph ${list({ rankdir: 'LR', nodesep: 0.2, ranksep: 0.5, pad: 0.2 })}`,
    `node ${list({ ...font, shape: 'box', fontsize: 11, margin: '0.15,0.06' })}`,
    `edge ${list({ ...font, fontsize: 9, fontcolor: LINE_COLOUR, arrowsize: 0.7 })}`,
    ...beans.map((bean) => `${ids.get(bean.name)} ${list(nodeOf(bean, focus.includes(bean.name)))}`),
    ...arrowsOf(links).map((arrow) => `${ids.get(arrow.from)} -> ${ids.get(arrow.to)} ${list(edgeOf(arrow))}`),
  ];
  return `digraph beans {\n${statements.map((each) => `  ${each};\n`).join('')}}\n`;
}

function nodeOf(bean: GraphBean, isInFocus: boolean): DotAttributes {
  const { fill, border, isDashed } = paletteOf(bean);
  return {
    label: captionOf(bean).map(escaped).join('\\n'),
    style: `rounded,filled${isDashed ? ',dashed' : ''}`,
    fillcolor: fill,
    color: border,
    penwidth: isInFocus ? 2.5 : undefined,
  };
}

function edgeOf({ label, stroke, isFaulty }: Arrow): DotAttributes {
  const color = isFaulty ? FAULT_COLOUR : STROKE_COLOURS[stroke];
  return { label: escaped(label), ...STROKES[stroke], color, fontcolor: color };
}

function list(attributes: DotAttributes): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `[${given.map(([name, value]) => `${name}="${value}"`).join(', ')}]`;
}

/** Graphviz reads both backslash escapes and HTML entities in a label. */
function escaped(text: string): string {
  return printable(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
}
