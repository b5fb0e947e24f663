import { expect } from 'chai';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toText } from '../../../lib/tools/validate/formats/text.js';
import { validateFiles } from '../../../lib/tools/validate/validate.js';
import { ROOT } from '../../support/app.js';
import { KIT } from './checks.js';

const FOLDER = join(ROOT, 'fixtures', 'messages');

describe('the whole report on typical faults', () => {
  for (const name of readdirSync(FOLDER).filter((each) => each.endsWith('.xml'))) {
    it(`is as stored for ${name}`, async () => {
      const options = { classes: name === 'java.xml' ? undefined : KIT, variables: { USER: 'root' } };
      const report = await validateFiles([join(FOLDER, name)], options);
      const text = `${toText(report, { paint: (_, plain) => plain }).replaceAll('\\', '/')}\n`;
      const stored = join(FOLDER, name.replace(/xml$/, 'txt'));
      if (process.env.UPDATE_MESSAGES) writeFileSync(stored, text);
      const advice = 'if the change is meant, run with UPDATE_MESSAGES=1 and read the diff';
      expect(text, advice).to.equal(readFileSync(stored, 'utf8').replaceAll('\r', ''));
    });
  }
});
