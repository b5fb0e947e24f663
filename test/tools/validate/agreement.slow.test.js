import { expect } from 'chai';
import fc from 'fast-check';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BeansError, loadContext, validate } from '../../../lib/index.js';
import { folderWith } from '../../support/app.js';
import { classes, documents } from '../../support/random-definitions.js';

const OPTIONS = { classes, properties: { size: '4' }, variables: {} };
const RUNS = 300 * Number(process.env.THOROUGH ?? 1);

/** What stops the start, or the building of a bean that the start leaves for later. */
async function failureOfBuildingAll(file) {
  try {
    const context = await loadContext(file, { ...OPTIONS, onWarning: () => {} });
    const { registry } = context.beanFactory;
    for (const name of registry.getBeanDefinitionNames()) {
      if (!registry.getBeanDefinition(name).abstract) context.getBean(name);
    }
    await context.close();
  } catch (error) {
    expect(error, error.stack).to.be.instanceOf(BeansError);
    return error;
  }
}

/** A factory may return a subclass of what it declares, so only its product can show that a member is missing. */
function takesAnInstance({ code, diagnostics: [{ path = [] }] }, { beans }) {
  const isMade = (name) => /factoryMethod|parent/.test(JSON.stringify(beans[name] ?? {}));
  return ['unknown-method', 'unknown-property'].includes(code) && path.some(isMade);
}

describe('validate, on random files', () => {
  it('objects whenever a bean cannot be built, and finds no error when all can', async () => {
    const file = join(folderWith(), 'beans.json');
    const seen = { sound: 0, broken: 0 };
    const property = fc.asyncProperty(documents, async (document) => {
      writeFileSync(file, JSON.stringify(document));
      const failure = await failureOfBuildingAll(file);
      fc.pre(!failure || !takesAnInstance(failure, document));
      const findings = await validate(file, OPTIONS);
      const messages = (...severities) =>
        findings.filter(({ severity }) => severities.includes(severity)).map(({ message }) => message);
      if (failure) expect(messages('error', 'warning'), failure.message).not.to.deep.equal([]);
      else expect(messages('error')).to.deep.equal([]);
      seen[failure ? 'broken' : 'sound']++;
    });
    await fc.assert(property, { seed: 11, numRuns: RUNS, unbiased: true });
    expect(Math.min(seen.sound, seen.broken), 'the rarer kind of file').to.be.above(RUNS / 5);
  });
});
