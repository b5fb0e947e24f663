import { expect } from 'chai';
import { decode } from '../../lib/core/resources/decode.js';
import { onlyFaultOf } from '../support/definition-files.js';

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>`;
const textOf = (content, options) => decode(content, 'file', options).text;

describe('decoding', () => {
  const text = '<a>é😀</a>';
  const utf16 = (each) => Buffer.from(each, 'utf16le');
  const utf32 = (each) => Buffer.from(Uint32Array.from(each, (letter) => letter.codePointAt(0)).buffer);
  const encoders = {
    'UTF-8': (each) => Buffer.from(each),
    'UTF-16LE': utf16,
    'UTF-16BE': (each) => utf16(each).swap16(),
    'UTF-32LE': utf32,
    'UTF-32BE': (each) => utf32(each).swap32(),
  };
  for (const [name, encode] of Object.entries(encoders)) {
    it(`recognises ${name} with and without a byte-order mark`, () => {
      expect([textOf(encode(`\ufeff${text}`)), textOf(encode(text))]).to.deep.equal([text, text]);
    });
  }

  for (const [encoding, content, expected] of [
    ['ISO-8859-1', [0xe9, 0x80], 'é\u0080'],
    ['windows-1252', [0x80, 0x93], '€“'],
    ['Cp1252', [0x80], '€'],
    ['ISO8859_15', [0xa4], '€'],
    ['GBK', [0xd6, 0xd0], '中'],
    ['Shift_JIS', [0x82, 0xa0], 'あ'],
  ]) {
    it(`follows a declaration of ${encoding}, even after a blank line`, () => {
      expect(textOf(bytes(`\n${declaring(encoding)}`, content))).to.equal(`\n${declaring(encoding)}${expected}`);
    });
  }

  it('believes the bytes over a declaration that they rule out', () => {
    expect(textOf(bytes(`${declaring('UTF-16')}é`))).to.match(/é$/);
    expect(textOf(bytes(`\ufeff${declaring('ISO-8859-1')}é`))).to.match(/>é$/);
  });

  it('warns where a file declares a legacy encoding but looks like UTF-8', () => {
    const warnings = [];
    textOf(bytes(`${declaring('ISO-8859-1')}é`), { onWarning: (each) => warnings.push(each) });
    expect(warnings.map(({ code, column }) => [code, column])).to.deep.equal([['invalid-encoding', 31]]);
  });

  it('points to the first byte that is not UTF-8', async () => {
    const fault = await onlyFaultOf(() => textOf(bytes('a: 1\nb: caf', [0xe9], '\n')));
    expect(fault).to.include({ code: 'invalid-encoding', line: 2, column: 7 });
  });

  it('uses a fallback only for what is not UTF-8', () => {
    const options = { fallbackEncoding: 'windows-1252' };
    expect([textOf(bytes('é'), options), textOf(bytes([0xe9]), options)]).to.deep.equal(['é', 'é']);
  });

  it('does not fall back where a value, as opposed to a comment, looks like another script', async () => {
    const options = { fallbackEncoding: 'windows-1252' };
    const gbk = [0xd6, 0xd0, 0xce, 0xc4];
    expect(textOf(bytes('# ', gbk, '\na=', Buffer.from('ação', 'latin1')), options)).to.match(/a=ação$/);
    expect(await onlyFaultOf(() => textOf(bytes('a=1\nb=', gbk), options))).to.include({ line: 2, column: 3 });
    expect((await onlyFaultOf(() => textOf(bytes('a=é\nb=', [0xe9]), options))).code).to.equal('invalid-encoding');
  });

  it('names an encoding that it does not know', async () => {
    expect(await onlyFaultOf(() => textOf(bytes(declaring('Klingon'))))).to.include({ subject: 'Klingon', line: 1 });
  });
});
