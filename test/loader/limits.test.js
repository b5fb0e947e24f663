import { expect } from 'chai';
import { readDefinitions } from '../../lib/index.js';
import { onlyFaultOf, pathsOf } from '../support/definition-files.js';

describe('a limit that is given as undefined', () => {
  it('keeps its default', async () => {
    const path = pathsOf({ 'deep.json': `{ "beans": { "a": { "args": ${'['.repeat(300)}${']'.repeat(300)} } } }` });
    const fault = await onlyFaultOf(readDefinitions(path('deep.json'), { limits: { nesting: undefined } }));
    expect(fault).to.include({ code: 'limit-exceeded', subject: 'nesting' });
  });
});
