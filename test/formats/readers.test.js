import { expect } from 'chai';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { convert, DocumentReader, locate, readDefinitions } from '../../lib/index.js';
import { failureOf, folderWith } from '../support/app.js';
import { READERS } from '../support/documents.js';

async function beansIn(files, options) {
  const registry = await readDefinitions(join(folderWith(files), Object.keys(files)[0]), options);
  return JSON.parse(JSON.stringify(registry)).beans;
}

const SAMPLES = {
  xml: '<?xml version="1.0"?>\n<beans>\n  <bean id="a" class="Café 東京"/>\n</beans>\n',
  yaml: '# sample\nbeans:\n  a:\n    class: Café 東京\n',
  json: '{\n  "beans": { "a": { "class": "Café 東京" } }\n}\n',
};
const BEANS = { a: { class: 'Café 東京' } };

describe('files as people save them', () => {
  for (const [format, text] of Object.entries(SAMPLES)) {
    for (const [how, name, content] of [
      ['with a byte-order mark', `a.${format}`, `\ufeff${text}`],
      ['in UTF-16LE', `a.${format}`, Buffer.from(`\ufeff${text}`, 'utf16le')],
      ['in UTF-16BE with no mark', `a.${format}`, Buffer.from(text, 'utf16le').swap16()],
      ['with CRLF', `a.${format}`, text.replaceAll('\n', '\r\n')],
      ['after blank lines', `a.${format}`, `\n \n${text}`],
      ['under a name with capitals, spaces and Cyrillic', `Мои файлы (1)/A.${format.toUpperCase()}`, text],
      ['under an unusual extension', `a.c${format}`, text],
    ]) {
      it(`reads ${format} ${how}`, async () => expect(await beansIn({ [name]: content })).to.eql(BEANS));
    }

    it(`names the cause where ${format} is in a code page that it does not declare`, async () => {
      const failure = await failureOf(beansIn({ [`a.${format}`]: Buffer.from(text.replace('東京', ''), 'latin1') }));
      expect(failure.diagnostics[0]).to.include({ code: 'invalid-encoding' }).and.have.property('line').above(1);
    });
  }

  for (const [encoding, bytes, text] of [
    ['ISO-8859-1', [0xe9], 'é'],
    ['windows-1252', [0x80], '€'],
    ['GBK', [0xd6, 0xd0], '中'],
    ['Shift_JIS', [0x93, 0xfa], '日'],
  ]) {
    it(`reads XML that declares ${encoding}`, async () => {
      const parts = [`<?xml version="1.0" encoding="${encoding}"?><beans><bean id="a" class="`, bytes, '"/></beans>'];
      expect(await beansIn({ 'a.xml': Buffer.concat(parts.map((part) => Buffer.from(part))) })).to.eql({
        a: { class: text },
      });
    });
  }

  it('lets any format import any other', async () => {
    const beans = await beansIn({
      'a.yml': 'imports: [parts\\b.xml]\nbeans: { a: {} }',
      'parts/b.xml': '<beans><import resource="c.json"/><bean id="b"/></beans>',
      'parts/c.json': '{ "imports": ["d.yaml"], "beans": { "c": {} } }',
      'parts/d.yaml': 'beans: { d: {} }',
    });
    expect(Object.keys(beans)).to.eql(['d', 'c', 'b', 'a']);
  });

  it('says so where nothing shows the format', async () => {
    expect((await failureOf(beansIn({ 'a.txt': 'hello' }))).code).to.equal('unknown-format');
  });
});

describe('a reader by itself', () => {
  const expected = [{ beans: BEANS }];
  const { yaml: reader } = READERS;
  const bytes = Buffer.from(SAMPLES.yaml);

  it('reads a location, a string and bytes', async () => {
    const classpath = [folderWith({ 'a.yaml': SAMPLES.yaml })];
    expect(await reader.read('classpath:a.yaml', { classpath })).to.eql(expected);
    expect(await reader.readText(SAMPLES.yaml)).to.eql(expected);
    expect(await reader.readBytes(bytes)).to.eql(expected);
  });

  it('reads a stream of text, or of bytes that split a character', async () => {
    expect(await reader.readStream(Readable.from([...SAMPLES.yaml]))).to.eql(expected);
    expect(await reader.readStream(Readable.from([...bytes].map((byte) => Buffer.of(byte))))).to.eql(expected);
  });

  it('stops a stream that never ends, and reports one that breaks', async () => {
    const endless = async function* () {
      for (;;) yield bytes;
    };
    const broken = new Readable({ read: () => broken.destroy(new Error('reset')) });
    expect((await failureOf(reader.readStream(endless(), { limits: { fileSize: 1000 } }))).code).to.equal(
      'limit-exceeded',
    );
    expect((await failureOf(reader.readStream(broken))).cause.message).to.equal('reset');
  });

  it('calls the content by the name that it is given', async () => {
    expect((await failureOf(reader.readText('bean: 1', { name: 'typed in' }))).message).to.match(/^typed in:1:1: /);
  });
});

describe('a fourth format', () => {
  /** Each line is `name = class`, and perhaps a mode of autowiring. */
  class ListReader extends DocumentReader {
    extensions = ['.list'];

    parse(source) {
      const beans = [...source.text.matchAll(/^(\w+) = (\S+)(?: (\w+))?$/gm)].map(
        ({ 1: id, 2: type, 3: mode, index }) => locate({ id, class: type, autowire: mode }, source.place(index)),
      );
      return { documents: [{ beans }], diagnostics: [] };
    }
  }
  const readers = [new ListReader()];

  it('is imported like any other', async () => {
    const files = { 'a.xml': '<beans><import resource="b.list"/></beans>', 'b.list': 'b = B byName' };
    expect(await beansIn(files, { readers })).to.eql({ b: { class: 'B', autowire: 'byName' } });
  });

  it('passes the same schema check, at its own lines', async () => {
    const { diagnostics } = await failureOf(beansIn({ 'a.list': 'a = A\nb = B byname' }, { readers }));
    expect(diagnostics.map(({ line, hint }) => [line, hint])).to.eql([[2, 'did you mean "byName"?']]);
  });

  it('converts to the built-in formats', async () => {
    const file = join(folderWith({ 'a.list': 'a = A' }), 'a.list');
    expect(await convert(file, { to: 'yaml', readers })).to.equal('beans:\n  a:\n    class: A\n');
  });
});
