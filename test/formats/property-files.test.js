import { expect } from 'chai';
import { parseEnv } from 'node:util';
import fc from 'fast-check';
import { BeansError } from '../../lib/index.js';
import { Source } from '../../lib/core/diagnostics/source.js';
import { parseDotenv } from '../../lib/core/formats/dotenv.js';
import { parseProperties } from '../../lib/core/formats/properties.js';
import { parseXmlProperties } from '../../lib/core/formats/xml-properties.js';
import { onlyFaultOf } from '../support/definition-files.js';

const using = (parse) => (text) => Object.fromEntries(parse(new Source('file', text)));
const noise = fc.string({ unit: fc.constantFrom(...'ab=: \t\f\\\r\n#!u0"\'`é'), maxLength: 30 });

function failsOnlyWithALine(parse) {
  const check = (text) => {
    try {
      return parse(text) !== undefined;
    } catch (thrown) {
      return thrown instanceof BeansError && thrown.diagnostics[0].line > 0;
    }
  };
  fc.assert(fc.property(noise, check), { seed: 2, numRuns: 2000 });
}

describe('a .properties file', () => {
  const read = using(parseProperties);

  it('parts a key from its value by =, : or space', () => {
    expect(read('a=1\r\nb : 2\rc 3 \n  d\ne==5')).to.deep.equal({ a: '1', b: '2', c: '3 ', d: '', e: '=5' });
  });

  it('continues a line after an odd number of backslashes, unless it is a comment', () => {
    expect(read('# no \\\na=1\\\n   #2\nb=\\\\\nc=3\\')).to.deep.equal({ a: '1#2', b: '\\', c: '3' });
  });

  it('points to a broken \\u escape', async () => {
    expect(await onlyFaultOf(() => read('a=1\npath=C:\\users'))).to.include({ code: 'invalid-syntax', line: 2 });
  });

  it('reads back any keys and values, however their lines are broken', () => {
    const escape = (letter) =>
      ({ '\n': '\\n', '\r': '\\r', é: '\\u00e9' })[letter] ?? letter.replace(/[^abu0]/, '\\$&');
    const line = (fold) => (pair) => pair.map((text) => [...text].map(escape).join(fold)).join(' = ');
    const roundTrip = (pairs, fold, end) =>
      void expect(read(pairs.map(line(fold)).join(end))).to.deep.equal(Object.fromEntries(pairs));
    const inputs = [
      fc.array(fc.tuple(noise, noise)),
      fc.constantFrom('', '\\\n  '),
      fc.constantFrom('\n', '\r\n', '\r'),
    ];
    fc.assert(fc.property(...inputs, roundTrip), { seed: 3, numRuns: 500 });
  });

  it('fails on noise only with a line', () => failsOnlyWithALine(read));
});

describe('a .env file', () => {
  const read = using(parseDotenv);

  it('knows export, comments and empty values', () => {
    expect(read('# c\r\nexport A = 1 # one\nB=x#y\nC=\nD= # none')).to.deep.equal({ A: '1', B: 'x#y', C: '', D: '' });
  });

  it('lets a quoted value span lines, with escapes only in double quotes', () => {
    expect(read('A="1\r\n\\"2\\n" # c\nB=\' \\n \'')).to.deep.equal({ A: '1\n"2\n', B: ' \\n ' });
  });

  it("reads backslashes and quotes as Node's parseEnv does", () => {
    const values = ['"D:\\temp\\uploads"', '"\\d+\\t"', '"a\\\\b"', '"a\\nb"', '"logs\\"', "'a\\'", '`\'a\' "b"`'];
    for (const value of [...values, '{"a": "b"}', '" a "', '"a # b" # c', 'a=b']) {
      const text = `A=${value}\nB="next"\n`;
      expect(read(text), value).to.deep.equal({ ...parseEnv(text) });
    }
  });

  it('keeps a Windows path whole, even where a name in it starts with n or r', () => {
    for (const path of ['C:\\new\\repo\\', '\\\\nas\\reports', '..\\node_modules']) {
      expect(read(`A="${path}"`).A).to.equal(path);
    }
  });

  it('points to a line that it cannot read', async () => {
    for (const line of ['oops', 'B="open', 'B="a" b'])
      expect((await onlyFaultOf(() => read(`A=1\n${line}`))).line).to.equal(2);
  });

  it('fails on noise only with a line', () => failsOnlyWithALine(read));
});

describe('an XML properties file', () => {
  const read = using(parseXmlProperties);

  it('gives the text of each entry as it is', () => {
    const text =
      '<properties><comment>c</comment><entry key="a"> x &amp;<![CDATA[<]]></entry><entry key="b"/></properties>';
    expect(read(text)).to.deep.equal({ a: ' x &<', b: '' });
  });

  it('refuses any other XML', async () => {
    expect(await onlyFaultOf(() => read('\n<beans/>'))).to.include({ code: 'invalid-syntax', line: 2 });
  });
});
