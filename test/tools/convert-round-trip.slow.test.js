import { expect } from 'chai';
import fc from 'fast-check';
import { join } from 'node:path';
import { childElements, namespaceOf } from '../../lib/core/formats/foreign.js';
import { convert, readDefinitions } from '../../lib/index.js';
import { folderWith } from '../support/app.js';
import { arbitraryDocument } from '../support/arbitrary-documents.js';

const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 80) };

function outline(element) {
  const children = childElements(element).map(outline);
  const content = element.children?.map((child) => (typeof child === 'string' ? child : children.shift()));
  return [element.$element, namespaceOf(element), Object.entries(element.attributes ?? {}), content];
}

/** What the loader makes of a file, which owes nothing to the writers. */
async function meaningOf(file) {
  const registry = await readDefinitions(file, { namespaces: false });
  const beans = registry.getBeanDefinitionNames().map((name) => [name, registry.getBeanDefinition(name)]);
  return { beans, elements: registry.unhandledElements.map(outline) };
}

describe('conversion', () => {
  it('keeps every definition and every text, from JSON to XML to YAML to JSON', async function () {
    this.timeout(Math.max(this.timeout(), RUNS.numRuns * 100));
    const saved = (format, text) => join(folderWith({ [`a.${format}`]: text }), `a.${format}`);
    const roundTrip = fc.asyncProperty(arbitraryDocument, async (document) => {
      let file = saved('json', JSON.stringify(document));
      const meaning = await meaningOf(file);
      for (const to of ['xml', 'yaml', 'json']) {
        const text = await convert(file, { to });
        file = saved(to, text);
        expect(await meaningOf(file)).to.eql(meaning, text);
      }
    });
    await fc.assert(roundTrip, RUNS);
  });
});
