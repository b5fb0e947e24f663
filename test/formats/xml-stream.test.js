import { expect } from 'chai';
import fc from 'fast-check';
import { Readable } from 'node:stream';
import { keyPlaceOf, placeOf } from '../../lib/core/definitions/places.js';
import { XmlBeanDefinitionReader } from '../../lib/index.js';
import { failureOf } from '../support/app.js';
import { READERS } from '../support/documents.js';

const { xml: reader } = READERS;

const fileIn = (encoding, letters) =>
  `<?xml version="1.0" encoding="${encoding}"?>
<!-- first -->
<!DOCTYPE beans [ <!-- inside --> <!ENTITY two "<value>2</value>"> <!ENTITY name "${letters}"> ]>
<beans xmlns:u="urn:other">
  <bean id='a' class = "${letters}"><!-- a <b> - c --><!---->
    <property name="x" value="1 &lt;
      &#50;/> &name;"/>
    <property name="y"><value> a
      <![CDATA[<b>
      ]]]> &amp; ${letters}</value></property>
    <constructor-arg><list>&two;<ref bean="a" /></list></constructor-arg>
  </bean>
  <?other thing?><u:thing a="1">text</u:thing>
</beans>
`.replaceAll('\n', '\r\n');

const WIDE = 'é東😀';
/** `§` stands for the bytes of one letter. */
const narrow = (letter) => (text) => Buffer.from(text.replaceAll('§', letter), 'latin1');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (each) => each.codePointAt(0)).buffer);
const ENCODINGS = [
  ['UTF-8', WIDE, WIDE, (text) => Buffer.from(text)],
  ['UTF-8', WIDE, WIDE, (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', WIDE, WIDE, (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16', WIDE, WIDE, (text) => Buffer.from(text, 'utf16le').swap16()],
  ['UTF-32', WIDE, WIDE, (text) => utf32(`\ufeff${text}`)],
  ['ISO-8859-1', '§', 'é', narrow('\xe9')],
  ['windows-1252', '§', '€', narrow('\x80')],
  ['GBK', '§', '中', narrow('\xd6\xd0')],
  ['GB18030', '§', '😀', narrow('\x94\x39\xfc\x36')],
  ['Shift_JIS', '§', '日', narrow('\x93\xfa')],
];

function* chunksOf(content, sizes) {
  for (let start = 0, turn = 0; start < content.length; turn++) {
    yield content.slice(start, (start += sizes[turn % sizes.length]));
  }
}

const streamOf = (content, sizes) => Readable.from(chunksOf(content, sizes));
const sizes = fc.array(fc.oneof(fc.nat(3), fc.nat(200)), { maxLength: 8 }).map((some) => [...some, 1]);
const span = (place) => place && [place.start, place.end, place.source.positionAt(place.start)];

function withPlaces(node) {
  if (typeof node !== 'object' || node === null) return node;
  const keys = Array.isArray(node) ? [...node.keys()] : Object.keys(node);
  return [
    span(placeOf(node)),
    keys.map((key) => [key, span(keyPlaceOf(node, key)), span(placeOf(node, key)), withPlaces(node[key])]),
  ];
}

const outcomeOf = (reading) =>
  reading.then(withPlaces, ({ diagnostics }) =>
    diagnostics.map(({ code, message, line, column }) => [code, message, line, column]),
  );

describe('XML from a stream', () => {
  for (const [index, [encoding, written, letters, encode]] of ENCODINGS.entries()) {
    it(`gives the same document and places however bytes in ${encoding} are cut (${index + 1})`, async () => {
      const bytes = encode(fileIn(encoding, written));
      const whole = await reader.readText(fileIn(encoding, letters));
      expect(whole[0].beans[0].class).to.equal(letters);
      const property = fc.asyncProperty(sizes, async (each) => {
        expect(withPlaces(await reader.readStream(streamOf(bytes, each)))).to.eql(withPlaces(whole));
      });
      await fc.assert(property, { seed: 1, numRuns: 20, examples: [[[1]]] });
    });
  }

  it('gives the same document or the same errors however a damaged text is cut', async () => {
    const file = fileIn('GBK', WIDE);
    const marks = [...'<>/"\'=-!?[] \n\r:a&;\0\ufeff', '', '<!--', '-->', ']]>', '<![CDATA[', '<a>', '</a>', ' id="c"'];
    const edit = fc.tuple(fc.nat(file.length), fc.constantFrom(0, 1, 3, file.length), fc.constantFrom(...marks));
    const property = fc.asyncProperty(fc.array(edit, { maxLength: 2 }), sizes, async (edits, each) => {
      const text = edits.reduce((all, [at, length, put]) => all.slice(0, at) + put + all.slice(at + length), file);
      expect(await outcomeOf(reader.readStream(streamOf(text, each)))).to.eql(await outcomeOf(reader.readText(text)));
    });
    await fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('reports broken syntax in the chunk that has it, and closes the stream', async () => {
    const events = [];
    async function* endless() {
      try {
        yield Buffer.from('<beans>\n<bean></been>');
        for (;;) yield (events.push('more'), Buffer.from('<bean/>'));
      } finally {
        events.push('closed');
      }
    }
    const { diagnostics } = await failureOf(reader.readStream(endless()));
    expect(diagnostics[0]).to.include({ code: 'invalid-xml', line: 2, column: 7 });
    expect(events).to.eql(['closed']);
  });

  it('stops a well-formed stream that never ends at a limit', async () => {
    async function* endless() {
      yield '<beans>';
      for (;;) yield '<bean/>';
    }
    for (const limit of ['elements', 'fileSize']) {
      const { diagnostics } = await failureOf(reader.readStream(endless(), { limits: { [limit]: 1000 } }));
      expect(diagnostics[0]).to.include({ code: 'limit-exceeded', subject: limit });
    }
  });

  it('points to bytes that are invalid, or cut short at the end', async () => {
    for (const text of ['<beans>\n<bean id="\xe9"/></beans>', '<beans/>\n          \xc3']) {
      const { diagnostics } = await failureOf(reader.readStream(streamOf(Buffer.from(text, 'latin1'), [3])));
      expect(diagnostics[0]).to.include({ code: 'invalid-encoding', line: 2, column: 11 });
    }
  });

  it("takes an attribute, a comment and a CDATA section that are longer than sax's buffer", async () => {
    const long = 'x'.repeat(300_000);
    const text = `<beans><!--${long}--><bean id="${long}"><description><![CDATA[${long}]]></description></bean></beans>`;
    expect(await reader.readStream(streamOf(Buffer.from(text), [4096]))).to.eql([
      { beans: [{ id: long, description: long }] },
    ]);
  });

  it("goes through a subclass's own parse", async () => {
    class Describing extends XmlBeanDefinitionReader {
      parse({ text }) {
        return { documents: [{ description: text }], diagnostics: [] };
      }
    }
    expect(await new Describing().readStream(streamOf('<beans/>', [3]))).to.eql([{ description: '<beans/>' }]);
  });
});
