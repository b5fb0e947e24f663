import { expect } from 'chai';
import { readDefinitions } from '../../lib/index.js';
import { pathsOf } from '../support/definition-files.js';

const namesIn = async (yaml) =>
  (await readDefinitions(pathsOf({ 'beans.yaml': yaml })('beans.yaml'))).getBeanDefinitionNames();

describe('beans that are given as a map', () => {
  for (const bean of ['{ id: other, class: A }', '{ $element: "util:list", attributes: { id: other } }']) {
    it(`are named by their key, with a short key in the file or without: ${bean}`, async () => {
      expect(await namesIn(`beans: { key: ${bean} }`)).to.deep.equal(['key']);
      expect((await namesIn(`propertyFiles: a.properties\nbeans: { key: ${bean} }`)).slice(1)).to.deep.equal(['key']);
    });
  }

  it('keep the order of their keys, even where one is a number and its bean a YAML alias', async () => {
    const yaml = 'beans:\n  z: &shared { class: A }\n  y: { class: A }\n  10: *shared\n';
    expect(await namesIn(yaml)).to.deep.equal(['z', 'y', '10']);
  });
});
