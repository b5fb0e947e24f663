import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { readDeclarations } from './support/declarations.js';
import { API_FILE, describePublicApi } from './support/public-api.js';

describe('the public API', () => {
  let declarations;
  before(() => {
    declarations = readDeclarations();
  });

  it('is the one that docs/api.txt records', () => {
    const recorded = readFileSync(API_FILE, 'utf8').replaceAll('\r\n', '\n');
    expect(describePublicApi(declarations), 'if the change is meant, run `npm run api`').to.equal(recorded);
  });

  it('has at run time the very values that it declares', async () => {
    for (const { specifier, file, exports } of declarations.entries) {
      const declared = exports.filter(({ isValue }) => isValue).map(({ name }) => name);
      expect(Object.keys(await import(pathToFileURL(file))), specifier).to.have.members(declared);
    }
  });
});
