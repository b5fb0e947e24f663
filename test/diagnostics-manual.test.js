import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './support/app.js';
import { codesInLib } from './support/diagnostic-codes.js';

describe('docs/diagnostics.md', () => {
  const codes = codesInLib();
  const manual = readFileSync(join(ROOT, 'docs', 'diagnostics.md'), 'utf8');
  const entries = Array.from(manual.matchAll(/^\| `([a-z-]+)` +\| \S/gm), ([, code]) => code);

  it('has an entry for every code', () => {
    const rows = [...codes]
      .filter(([code]) => !entries.includes(code))
      .map(([code, file]) => `| \`${code}\` | What it means, and what to do |   (given in ${file})`);
    if (rows.length > 0) expect.fail(`Add to the fitting table of docs/diagnostics.md:\n${rows.join('\n')}`);
    expect(codes).to.include.keys('missing-bean');
  });

  it('has no entry twice, and none for a code that is gone', () => {
    const stale = entries.filter((code, index) => !codes.has(code) || entries.indexOf(code) < index);
    expect(stale, 'remove these rows from docs/diagnostics.md').to.deep.equal([]);
  });
});
