import { expect } from 'chai';
import fc from 'fast-check';
import { withoutPlainBeans } from '../../lib/definitions/plain-beans.js';
import { checkDocument } from '../../lib/definitions/schema-check.js';
import { expandShorthands } from '../../lib/formats/shorthands.js';

const recordOf = (keys, value) => fc.dictionary(fc.constantFrom(...keys), value, { maxKeys: 2 });
const scalar = fc.constantFrom('a', '', 1, true, null);
const value = fc.oneof(scalar, recordOf(['$ref', '$value', '$bean', 'x'], scalar), fc.array(scalar, { maxLength: 1 }));
const part = fc.oneof(scalar, fc.array(value, { maxLength: 2 }), recordOf(['x', '', '$ref'], value));
const bean = recordOf(['id', 'class', 'scope', 'args', 'properties', 'scopedProxy', 'import', 'clas'], part);

describe('a bean that is spared the schema check', () => {
  it('would pass it, and has no short key', () => {
    let spared = 0;
    const property = fc.property(bean, fc.boolean(), (spec, isListed) => {
      const document = { beans: isListed ? [spec] : { name: spec } };
      if (Object.keys(withoutPlainBeans(document).beans).length > 0) return;
      if (Object.keys(spec).length > 0) spared++;
      expect(checkDocument(document)).to.deep.equal([]);
      expect(expandShorthands(document)).to.equal(document);
    });
    fc.assert(property, { seed: 1, numRuns: 20_000 });
    expect(spared).to.be.above(500);
  });
});
