import { expect } from 'chai';
import { documentOf, onlyProblem } from '../support/documents.js';

describe('the JSON reader', () => {
  it('allows comments and trailing commas', async () => {
    const text = '// head\n{ "imports": ["a//b.xml", /* old */], }';
    expect(await documentOf('json', text)).to.eql({ imports: ['a//b.xml'] });
  });

  it('keeps as text a number that would lose digits', async () => {
    const { beans } = await documentOf('json', '{"beans": [{"args": [1.10, 1e21, 9007199254740993, 1e999]}]}');
    expect(beans[0].args).to.eql([1.1, 1e21, '9007199254740993', '1e999']);
  });

  it('takes __proto__ as an ordinary key', async () => {
    expect(Object.keys((await documentOf('json', '{"beans": {"__proto__": {}}}')).beans)).to.eql(['__proto__']);
  });

  for (const [text, problem] of [
    ['', /^1:1 invalid-json: a value is missing/],
    ['{\n  "profile": "a"\n  "beans": {}\n}', /^3:3 invalid-json: a comma/],
    ["{\n  'beans': {}\n}", /^2:3 .*double quotes/],
    ['{\n  "imports": ["C:\\dir"]\n}', /^2:15 .*backslash/],
    ['{\n  "profile": "a\n}', /^2:14 .*no closing quote/],
    ['{\n  "beans": {}\n\n', /^2:13 .*"\}" is missing/],
    ['```json\n{}\n```', /^1:1 .*code fence/],
    ['{}\n{}', /^2:1 .*after the end/],
    ['{\n  "beans": {},\n  "beans": []\n}', /^3:3 duplicate-key/],
    ['\n[{ "id": "a" }]', /^2:1 .*under the key "beans"/],
  ]) {
    it(`points to the fault in ${JSON.stringify(text)}`, async () => {
      expect(await onlyProblem('json', text)).to.match(problem);
    });
  }

  it('stops values that nest without end', async () => {
    expect(await onlyProblem('json', '['.repeat(100_000))).to.match(/^1:201 limit-exceeded: .*nesting/);
  });
});
