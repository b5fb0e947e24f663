import { abridged, displayPath, printable } from '../../../core/diagnostics/render.js';
import type { BaselineOutcome, Summary } from '../report.js';

export function summaryLines(summary: Summary): string[] {
  const { files, beans, errors, warnings, notes, ignored, baseline, keysToSupply, skipped } = summary;
  const counts = [counted(errors, 'error'), counted(warnings, 'warning'), ...(notes ? [counted(notes, 'note')] : [])];
  const skips = skipped.map(({ checks, names = [], reason }) => {
    const listed = abridged(names.map((name) => `"${name}"`)).join(', ');
    return `Not checked: ${checks}${listed && ` ${listed}`} (${reason}).`;
  });
  return [
    `Checked ${counted(beans, 'bean')} in ${counted(files, 'file')}: ${counts.join(', ')}.`,
    ...(ignored > 0 ? [`Turned off: ${counted(ignored, 'finding')}.`] : []),
    ...(baseline ? [baselineLine(baseline)] : []),
    ...(keysToSupply.length > 0 ? [`A deployment must supply: ${keysToSupply.join(', ')}.`] : []),
    ...(skips.length > 0 || files === 0 ? skips : ['No check was skipped.']),
  ].map(printable);
}

function baselineLine({ file, wasWritten, accepted, mended }: BaselineOutcome): string {
  const lead = wasWritten ? `Wrote the baseline ${displayPath(file)}, which` : `The baseline ${displayPath(file)}`;
  const stale =
    mended > 0 ? `; --update-baseline drops the ${mended} that no longer occur${mended > 1 ? '' : 's'}` : '';
  return `${lead} accepts ${counted(accepted, 'finding')}${stale}.`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
