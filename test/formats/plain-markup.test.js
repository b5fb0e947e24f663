import { expect } from 'chai';
import fc from 'fast-check';
import { keyPlaceOf, placeOf } from '../../lib/definitions/places.js';
import { DEFAULT_LIMITS } from '../../lib/diagnostics/limits.js';
import { Source } from '../../lib/diagnostics/source.js';
import { parseXml } from '../../lib/formats/xml/parse.js';
import { readPlainBean } from '../../lib/formats/xml/plain-bean.js';
import { splitPlainMarkup } from '../../lib/formats/xml/plain-markup.js';

const FILE = `<?xml version="1.0"?>
<!-- first -->
<!DOCTYPE beans PUBLIC "-//SPRING//DTD BEAN//EN" "spring-beans.dtd">
<beans>
  <bean id='a' class = "A"><!-- a <b> - c -->
    <property name="x" value="1 &lt; 2/>"/>
    <property name="y"><value> a <![CDATA[<b>]]]> &amp; c</value></property>
  </bean>
  <bean id="b" class="B" init-method="open">
    <constructor-arg ref="a"/><constructor-arg value=" 1 " />
    <property name="x" ref="a"/>
    <property name="xa" value=""/>
  </bean>
  <bean parent="b"/>
</beans>
`;
const SPLINTERS = [...'<>/"\'=-!?[] \n\r:a&;', '', '<!--', '-->', '--', ']]>', '<![CDATA[', '<a>', '</a>', '<beans/>'];
const ATTRIBUTES = [' id="c"', ' xmlns="urn:other"', ' ref="a"'];

const isPlain = (text) => splitPlainMarkup(text, { take() {}, takeElement() {} });
const parse = (text) => parseXml(new Source('beans.xml', text), { limits: DEFAULT_LIMITS, comments: true });
const span = (place) => place && [place.start, place.end];

function withPlaces(node) {
  if (typeof node !== 'object' || node === null) return node;
  const keys = Array.isArray(node) ? [...node.keys()] : Object.keys(node);
  const members = keys.map((key) => [
    key,
    span(keyPlaceOf(node, key)),
    span(placeOf(node, key)),
    withPlaces(node[key]),
  ]);
  return [span(placeOf(node)), members];
}

function read(text) {
  const { documents, diagnostics, comments } = parse(text);
  return JSON.stringify([
    withPlaces(documents),
    diagnostics.map(({ code, message, line, column }) => [code, message, line, column]),
    comments?.map(({ text, at }) => [text, at.start, at.end]),
  ]);
}

describe('the short cut for plain XML', () => {
  it('takes an ordinary file, and leaves one with an instruction to sax', () => {
    expect(isPlain(FILE)).to.equal(true);
    expect(isPlain(`${FILE}<?other?>`)).to.equal(false);
  });

  it('takes a flat bean in one go, and leaves a deeper one to the frames', () => {
    const endOf = (start) => readPlainBean(new Source('beans.xml', FILE), FILE.indexOf(start), () => {});
    expect(endOf('<bean id="b"')).to.equal(FILE.lastIndexOf('</bean>') + '</bean>'.length);
    expect(endOf("<bean id='a'")).to.equal(undefined);
  });

  it('reports nothing twice where it gives up midway', () => {
    const { documents, diagnostics, comments } = parse('<beans><!--a--><bean id="a" clas="A"/></beans><?other?>');
    expect([documents, diagnostics, comments].map(({ length }) => length)).to.deep.equal([1, 1, 1]);
  });

  it('reads whatever it takes just as sax does', () => {
    const edit = fc.tuple(fc.nat(FILE.length), fc.nat(3), fc.constantFrom(...SPLINTERS, ...ATTRIBUTES));
    let taken = 0;
    const property = fc.property(fc.array(edit, { maxLength: 2 }), (edits) => {
      const text = edits.reduce((all, [at, length, put]) => all.slice(0, at) + put + all.slice(at + length), FILE);
      if (!isPlain(text)) return;
      taken++;
      expect(read(text)).to.equal(read(`${text}\n<?other?>`));
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
    expect(taken).to.be.above(500);
  });
});
