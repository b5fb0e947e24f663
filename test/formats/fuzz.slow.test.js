import { expect } from 'chai';
import fc from 'fast-check';
import { BeansError } from '../../lib/index.js';
import { writeDocuments } from '../../lib/tools/convert/convert.js';
import { arbitraryDocument } from '../support/arbitrary-documents.js';
import { READERS } from '../support/documents.js';

const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 400) };

const SCRAPS = [
  ...'<>/&;"\'=:!?#*-[]{},|\\ \t\n\r\0%@',
  ...['<!--', '-->', '<![CDATA[', ']]>', '<?x ?>', '</bean>', '<key/>', 'xmlns=""', 'xmlns:bw=""', 'a:', '&e;', '&#x;'],
  ...[
    '<!DOCTYPE beans [<!ENTITY e "<bean/>">]>',
    '---\n',
    '...\n',
    '&a ',
    '*a',
    '<<: ',
    '? ',
    '!ref ',
    '!!int ',
    '/*',
    '1: ',
  ],
];
const edit = fc.record({
  at: fc.nat(),
  cut: fc.constantFrom(0, 0, 1, 2, 10, 1000),
  scrap: fc.constantFrom('', ...SCRAPS),
});

function damaged(text, { at, cut, scrap }) {
  const start = at % (text.length + 1);
  return text.slice(0, start) + scrap + text.slice(start + cut);
}

describe('a damaged file gives documents, or diagnostics with a position', () => {
  const documents = fc.sample(arbitraryDocument, { seed: RUNS.seed, numRuns: 40 });
  for (const [format, reader] of Object.entries(READERS)) {
    it(`in ${format}`, async () => {
      const texts = fc.constantFrom(...documents.map((document) => writeDocuments([document], format)));
      const survives = fc.asyncProperty(texts, fc.array(edit, { minLength: 1, maxLength: 3 }), async (sound, edits) => {
        const text = edits.reduce(damaged, sound);
        const outcome = await reader.readText(text).catch((error) => error);
        if (Array.isArray(outcome)) return;
        if (!(outcome instanceof BeansError)) throw outcome;
        for (const { line, column } of outcome.diagnostics) {
          expect(line).to.be.within(1, text.split(/\r\n?|\n/).length, outcome.message);
          expect(column).to.be.at.least(1, outcome.message);
        }
      });
      await fc.assert(survives, RUNS);
    });
  }
});
