import { expect } from 'chai';
import fc from 'fast-check';
import { DEFAULT_LIMITS } from '../../lib/diagnostics/limits.js';
import { Source } from '../../lib/diagnostics/source.js';
import { parseXml } from '../../lib/formats/xml/parse.js';
import { plainMarkupOf } from '../../lib/formats/xml/plain-markup.js';

const FILE = `<?xml version="1.0"?>
<!-- first -->
<!DOCTYPE beans PUBLIC "-//SPRING//DTD BEAN//EN" "spring-beans.dtd">
<beans>
  <bean id='a' class = "A"><!-- a <b> - c -->
    <property name="x" value="1 &lt; 2/>"/>
    <property name="y"><value> a <![CDATA[<b>]]]> &amp; c</value></property>
  </bean>
</beans>
`;
const SPLINTERS = [...'<>/"\'=-!?[] \n\r:a&;', '', '<!--', '-->', '--', ']]>', '<![CDATA[', '<a>', '</a>', '<beans/>'];

function read(text) {
  const { documents, diagnostics, comments } = parseXml(new Source('beans.xml', text), {
    limits: DEFAULT_LIMITS,
    comments: true,
  });
  return JSON.stringify([
    documents,
    diagnostics.map(({ code, message, line, column }) => [code, message, line, column]),
    comments?.map(({ text, at }) => [text, at.start, at.end]),
  ]);
}

describe('the short cut for plain XML', () => {
  it('takes an ordinary file, and leaves one with an instruction to sax', () => {
    expect(plainMarkupOf(FILE)).to.not.equal(undefined);
    expect(plainMarkupOf(`${FILE}<?other?>`)).to.equal(undefined);
  });

  it('reads whatever it takes just as sax does', () => {
    const edit = fc.tuple(fc.nat(FILE.length), fc.nat(3), fc.constantFrom(...SPLINTERS));
    let taken = 0;
    const property = fc.property(fc.array(edit, { maxLength: 2 }), (edits) => {
      const text = edits.reduce((all, [at, length, put]) => all.slice(0, at) + put + all.slice(at + length), FILE);
      if (!plainMarkupOf(text)) return;
      taken++;
      expect(read(text)).to.equal(read(`${text}\n<?other?>`));
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
    expect(taken).to.be.above(500);
  });
});
