// What DOT and Mermaid share. The page has its colours in its style sheet.
import { lookOf, subtitleOf, titleOf, type Look, type Stroke } from './appearance.js';
import type { GraphBean } from './model.js';

export interface Palette {
  readonly fill: string;
  readonly border: string;
  readonly isDashed?: boolean;
}

export const LINE_COLOUR = '#64748b';
export const FAULT_COLOUR = '#dc2626';
export const STROKE_COLOURS: Partial<Record<Stroke, string>> = { autowired: '#0d9488', advice: '#9333ea' };

export const PALETTES: Record<Look, Palette> = {
  plain: { fill: '#f8fafc', border: LINE_COLOUR },
  abstract: { fill: '#ffffff', border: LINE_COLOUR, isDashed: true },
  provided: { fill: '#e2e8f0', border: '#cbd5e1' },
  missing: { fill: '#ffffff', border: FAULT_COLOUR, isDashed: true },
  warning: { fill: '#fef3c7', border: '#d97706' },
  error: { fill: '#fee2e2', border: FAULT_COLOUR },
};

export function paletteOf(bean: GraphBean): Palette {
  return PALETTES[lookOf(bean)];
}

/** The lines of a node. Faults are named too, so that colour is not their only mark. */
export function captionOf(bean: GraphBean): string[] {
  const codes = new Set(bean.problems.map(({ severity, code }) => `${severity}: ${code}`));
  return [titleOf(bean), subtitleOf(bean), ...codes].filter((line) => line !== '');
}
