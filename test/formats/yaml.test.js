import { expect } from 'chai';
import { DEFAULT_LIMITS } from '../../lib/core/diagnostics/limits.js';
import { Source } from '../../lib/core/diagnostics/source.js';
import { parseYamlProperties } from '../../lib/core/formats/yaml/properties.js';
import { ref } from '../support/app.js';
import { documentOf, onlyProblem, READERS } from '../support/documents.js';

/** The value is on line 4, from column 10. */
const withValue = (yaml) => `beans:\n  a:\n    properties:\n      x: ${yaml}\n`;
const valueOf = async (yaml) => (await documentOf('yaml', withValue(yaml))).beans.a.properties.x;

describe('the YAML reader', () => {
  it('takes an unquoted scalar as a number only if it prints as the same text', async () => {
    const text = ['007', '1.10', '0x1F', '1e3', '-0', '12345678901234567890', 'NaN', 'no', '2020-01-01'];
    expect(await valueOf(`[${text.join(', ')}]`)).to.eql(text);
    expect(await valueOf("[7, -1.5, '7', !!str 7, !!int 0x1F, true, False, ~]")).to.eql([
      7,
      -1.5,
      '7',
      '7',
      31,
      true,
      false,
      null,
    ]);
  });

  it('reads !ref', async () => {
    expect(await valueOf("[!ref a, !ref '&b', !ref 007]")).to.eql([ref('a'), ref('&b'), ref('007')]);
  });

  it('follows anchors and merge keys, where own keys win and then the earlier map', async () => {
    const { beans } = await documentOf(
      'yaml',
      `x-one: &one { class: One, scope: prototype }
x-two: &two { scope: request, primary: true }
beans:
  a: { class: A, <<: [*one, *two] }
  b: *one`,
    );
    expect(beans).to.eql({
      a: { class: 'A', scope: 'prototype', primary: true },
      b: { class: 'One', scope: 'prototype' },
    });
  });

  it('gives each document of a file, and none for an empty one', async () => {
    const documents = await READERS.yaml.readText('# none\n---\n---\nprofile: a\n---\nprofile: b\n');
    expect(documents).to.eql([{ profile: 'a' }, { profile: 'b' }]);
    expect(await READERS.yaml.readText('')).to.eql([]);
  });

  it('warns of a file that defines nothing, as a failed export leaves', async () => {
    const { diagnostics } = await READERS.yaml.parse(new Source('a.yaml', '\n'), { limits: DEFAULT_LIMITS });
    expect(diagnostics.map(({ severity, code }) => [severity, code])).to.eql([['warning', 'empty-file']]);
  });

  it('keeps the written order of keys that look like numbers', async () => {
    expect(await valueOf('{ $map: { b: x, 2: y, 1: z } }')).to.eql({
      $map: [
        ['b', 'x'],
        ['2', 'y'],
        ['1', 'z'],
      ],
    });
    expect((await documentOf('yaml', 'beans: { b: {}, 1: {} }')).beans).to.eql([{ id: 'b' }, { id: '1' }]);
  });

  it('takes __proto__ as an ordinary key', async () => {
    expect(Object.entries(await valueOf('{ __proto__: { a: 1 } }'))).to.eql([['__proto__', { a: 1 }]]);
  });

  it('leaves alone what only looks like a trap', async () => {
    expect(await valueOf("['#{a}', ./m.js#A] # comment\n#{ commented: out }")).to.eql(['#{a}', './m.js#A']);
    expect(await valueOf('|\n        a #{b}')).to.equal('a #{b}\n');
    expect(await valueOf('${a:1}')).to.equal('${a:1}');
    expect(await valueOf('# nothing yet')).to.equal(null);
  });

  // SnakeYAML, which is Spring's reader, does not mind indentation inside brackets and quotes.
  for (const [yaml, value] of [
    ['[\n        a,\n        b\n      ]', ['a', 'b']],
    ["[ # it's [\n      a, # one\nit's 5\", 'b]', !ref 'c]' ]", ['a', 'it\'s 5"', 'b]', ref('c]')]],
    ['{\r\n      a: [1,\r\n      2], "b":"}"\r\n}', { a: [1, 2], b: '}' }],
    ['\n      - &n [\n      a\n      ]\n      - k: {\n      }', [['a'], { k: {} }]],
    ['[\n\ta,\n\tb\n]', ['a', 'b']],
    ['[one\ntwo]', ['one two']],
    ['"one\n      two\n\nthree\\\nfour"', 'one two\nthreefour'],
    ["'it''s\n# here'", "it's # here"],
  ]) {
    it(`reads ${JSON.stringify(yaml)}, though it is not indented under its key`, async () => {
      expect(await valueOf(yaml)).to.eql(value);
    });
  }

  it('takes no bracket or quote in other text for the start of such a value', async () => {
    const text = '|\n        a: [\n\n        "b\n      y: c\n        [d\n      "z": [\n      e ]\n      w: f # [';
    const { properties } = (await documentOf('yaml', withValue(text))).beans.a;
    expect(properties).to.eql({ x: 'a: [\n\n"b\n', y: 'c [d', z: ['e'], w: 'f' });
  });

  for (const [yaml, message] of [
    ['"C:\\temp"', /backslashes of this path/],
    ['“a”', /curly quotes/],
    ['\n        -a\n        -b', /not a list/],
    ['\n        a:1\n        b:2', /not a map/],
    ['\n        a:1,\n        b:2', /^$/],
    ['"C:\\\\temp"', /^$/],
  ]) {
    it(`reads ${JSON.stringify(yaml)}, with the warning ${message}`, async () => {
      const { diagnostics } = await READERS.yaml.parse(new Source('a', withValue(yaml)), { limits: DEFAULT_LIMITS });
      expect(diagnostics.map((each) => each.message).join()).to.match(message);
      expect(await valueOf(yaml)).to.be.a('string');
    });
  }

  for (const [yaml, problem] of [
    ['#{1 + 1}', /^4:10 .*unquoted #\{…\}.*quotes/],
    ['Hello #{name}', /^4:16 .*unquoted #\{…\}/],
    ['\n        #{1 + 1}', /^5:9 .*unquoted #\{…\}/],
    ['\n        - #{1 + 1}', /^5:11 .*unquoted #\{…\}/],
    ['#ff0000', /^4:10 .*unquoted #…/],
    ['&factory', /^4:10 .*anchor.*write '&factory'/],
    ['!ref &factory', /^4:15 .*write '&factory'/],
    ['*.js', /^4:10 .*alias.*quotes/],
    ['* * * * *', /cannot start with "\*"/],
    ['!dev', /^4:10 .*tag.*'!dev'/],
    ['!reff a', /did you mean "!ref"/],
    ['!ref [a, b]', /!ref takes one bean's name/],
    ['@scope/name', /^4:10 .*cannot start with "@"/],
    ['[${a}]', /^4:12 .*\$\{…\} needs quotes/],
    ['${a: b}', /cannot hold ": "/],
    ['{a:1}', /"a:1" has no value.*space after a colon/],
    ['{{ .Values.a }}', /\{\{…\}\} for a map.*template/],
    ['{[a]: 1}', /a key must be text/],
    ['[a,\n      y: [b]', /^4:10 .*this \[ is never closed/],
    ['"a\n      y: "b"', /^4:10 .*this " is never closed/],
    ["'a\n---\nb: c'", /^4:10 .*this ' is never closed/],
    ['[a,\n      b]\n      y: @c', /^6:10 .*cannot start with "@"/],
    ['{ a: 1\n      b: 2 }', /comma or a closing bracket is missing/],
    ['[\n      a # c\n      b ]', /^6:7 .*comma or a closing bracket is missing/],
    ['[a,, b]', /a value is missing before this comma/],
    ['"a"#b', /space before its "#"/],
    ['"a",', /no comma follows/],
    ["'it's'", /after the closing quote.*each ' in it twice/],
    ['{cipher}abc', /after the closing bracket/],
    ['@project.version@', /Maven/],
    ['>=1.0', /cannot start with ">"/],
    ['!pa!ss', /cannot start with "!"/],
    ['[-, a]', /cannot start with "-"/],
    ['- a', /list starts on the line below/],
    ['a\x1b', /control character/],
    ['1\n      y:2\n\n      z: 3', /^5:7 .*colon after a key needs a space/],
    ['1\n      y=2', /^5:7 .*not "key=value"/],
    ['1\n      y\uff1a2\n      z: 3', /^5:7 .*wide colon/],
    ['1\n      y\n      z: 3', /^5:7 .*not of the form "key: value"/],
    ['\n        - a\n        -b', /^6:9 .*dash before an item needs a space/],
    ['1\n      // note\n      z: 3', /^5:7 .*comment in YAML starts with "#"/],
    ['1\n<<<<<<< HEAD\nz: 3', /^5:1 .*conflict/],
    ['1\n----\nz: 3', /^5:1 .*three dashes/],
    ['1\n      \u3000y: 2', /^5:7 .*U\+3000/],
    ['"C:\\dir"', /backslash.*single quotes/],
    ['1\n\ty: 2', /^5:\d+ .*tabs/],
    ['1\n     y: 2', /^5:\d+ .*indentation/],
    ['1\n      x: 2', /^5:7 duplicate-key: the key "x" is given twice/],
    ['\n        a:\u00a0b', /^5:9 .*no-break space/],
    ['1\n      y:\u00a02\n      z: 3', /^5:\d+ .*no-break space/],
    ['1\n```', /^5:1 .*code fence/],
    ['&a [*a]', /no anchor &a is complete/],
  ]) {
    it(`tells the fix for ${JSON.stringify(yaml)}`, async () => {
      expect(await onlyProblem('yaml', withValue(yaml))).to.match(problem);
    });
  }

  it('stops aliases that multiply, or that nest too deeply', async () => {
    const levels = (count, body) => Array.from({ length: count }, (_, n) => `x-${n + 1}: &a${n + 1} ${body(`*a${n}`)}`);
    const wide = ['x-0: &a0 x', ...levels(12, (alias) => `[${Array(9).fill(alias).join(', ')}]`)];
    const deep = ['x-0: &a0 x', ...levels(300, (alias) => `[${alias}]`)];
    expect(await onlyProblem('yaml', wide.join('\n'))).to.match(/limit-exceeded: .*aliasExpansion/);
    expect(await onlyProblem('yaml', deep.join('\n'))).to.match(/limit-exceeded: .*nesting/);
    expect(await onlyProblem('yaml', '['.repeat(100_000))).to.match(/limit-exceeded: .*nesting/);
  });
});

describe('YAML as a source of properties', () => {
  const propertiesOf = (text, accepts) =>
    Object.fromEntries(parseYamlProperties(new Source('app.yaml', text), DEFAULT_LIMITS, accepts));

  it('flattens keys as Spring Boot does, and keeps values as they are written', () => {
    expect(propertiesOf('db:\n  port: 007\n  hosts: [a, { b: True }]\n  "[x.y]":\n  none: []')).to.eql({
      'db.port': '007',
      'db.hosts[0]': 'a',
      'db.hosts[1].b': 'True',
      'db[x.y]': '',
      'db.none': '',
    });
  });

  it('lets a later document replace a list whole', () => {
    expect(propertiesOf('a: [1, 2]\nb: 1\n---\na: [3]')).to.eql({ 'a[0]': '3', b: '1' });
  });

  it('takes a document for a profile only where that is active', () => {
    const text = 'a: 1\n---\nspring.config.activate.on-profile: prod\na: 2';
    expect(propertiesOf(text, (profiles) => profiles === 'prod').a).to.equal('2');
    expect(propertiesOf(text, () => false)).to.eql({ a: '1' });
    expect(() => propertiesOf(text)).to.throw(/app.yaml:3:1: .*meant for a profile/);
  });

  it('reads a bracket that closes below its key', () => {
    expect(propertiesOf('a: [\n  1,\n]\n---\nb: {\n  c: 2\n}')).to.eql({ 'a[0]': '1', 'b.c': '2' });
  });

  it('refuses the same traps', () => {
    expect(() => propertiesOf('password: #secret')).to.throw(/app.yaml:1:11: .*unquoted #…/);
  });
});
