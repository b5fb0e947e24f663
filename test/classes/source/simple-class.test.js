import { expect } from 'chai';
import fc from 'fast-check';
import { createSourceReader } from '../../../lib/core/classes/source/source-reader.js';

describe('reading a simple class without the parser', () => {
  const name = fc.constantFrom('a', 'b', 'ab', '$');
  const value = fc.constantFrom(
    '1',
    '2.5',
    '3n',
    "'x; y'",
    '"constructor(z) {"',
    'true',
    'null',
    'undefined',
    'NaN',
    '[]',
    'a',
    'b',
  );
  const assignment = fc.tuple(name, value).map(([key, given]) => `this.${key} = ${given};`);
  const member = fc.oneof(
    fc.tuple(name, value).map(([key, given]) => `${key} = ${given};`),
    name.map((key) => `${key};`),
    fc.tuple(name, assignment).map(([key, body]) => `${key}(a = 1) { ${body} }`),
    name.map((key) => `set ${key}(a = true) {}`),
  );
  const constructor = fc
    .tuple(
      fc.constantFrom('', 'a', 'a, b,', 'a = 1'),
      fc.array(fc.oneof(assignment, assignment, fc.constant('go();')), { maxLength: 3 }),
    )
    .map(([parameters, body]) => `constructor(${parameters}) { ${body.join(' ')} }`);
  const members = fc.array(member, { maxLength: 3 }).map((each) => each.join(' '));

  it('gives what the parser gives', () => {
    const sources = createSourceReader();
    const shapeOf = (code) => sources.shapeOfCode(new Function(`return ${code}`)());
    let evident = 0;
    const check = (parts) => {
      const quick = shapeOf(`class A { ${parts.join(' ')} }`);
      // A comment in front leaves all to the parser.
      const parsed = shapeOf(`class A { /**/ ${parts.join(' ')} }`);
      const plain = (signatures) => signatures?.map(({ parameters }) => parameters.map((each) => ({ ...each })));
      expect(plain(quick.constructors)).to.eql(plain(parsed.constructors));
      for (const [key, field] of quick.evidentFields) expect(field).to.eql({ ...parsed.fields.get(key) });
      evident += quick.evidentFields.size;
    };
    fc.assert(fc.property(fc.tuple(members, fc.oneof(constructor, fc.constant('')), members), check), {
      seed: 5,
      numRuns: 2000,
    });
    expect(evident).to.be.above(200);
  });
});
