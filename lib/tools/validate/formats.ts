import type { Paint } from '../../core/diagnostics/render.js';
import { toGitHub } from './formats/github.js';
import { toJUnit } from './formats/junit.js';
import { toSarif } from './formats/sarif.js';
import { toText } from './formats/text.js';
import type { Report } from './report.js';

export interface FormatOptions {
  readonly paint: Paint;
  readonly isStrict: boolean;
  readonly version: string;
  /** What the user asked to have checked. */
  readonly locations: readonly string[];
}

export const FORMATS = {
  text: toText,
  json: ({ diagnostics, summary }) => JSON.stringify({ diagnostics, summary }, undefined, 2),
  sarif: toSarif,
  github: toGitHub,
  junit: toJUnit,
} satisfies Record<string, (report: Report, options: FormatOptions) => string>;

export type ReportFormat = keyof typeof FORMATS;
