import { expect } from 'chai';
import { join } from 'node:path';
import { readDefinitions } from '../../lib/index.js';
import { ROOT } from '../support/app.js';

async function definitionsIn(name, profiles) {
  const registry = await readDefinitions(join(ROOT, 'examples', 'bookshop', name), { profiles });
  const packages = registry.classMappings.map((mapping) => [mapping.package, mapping.path]);
  return { order: registry.getBeanDefinitionNames(), packages, ...registry.toJSON() };
}

describe("the example's beans.yaml", () => {
  for (const profiles of [[], ['test']]) {
    it(`defines the same beans as its beans.xml, with the profiles [${profiles}]`, async () => {
      const fromXml = await definitionsIn('beans.xml', profiles);
      expect(fromXml.order).to.include('server');
      expect(await definitionsIn('beans.yaml', profiles)).to.eql(fromXml);
    });
  }
});
