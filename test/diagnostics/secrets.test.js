import { expect } from 'chai';
import fc from 'fast-check';
import { secretSpans } from '../../lib/core/diagnostics/secret-spans.js';
import { looksSecret, maskLine, maskSecrets, maskValue } from '../../lib/core/diagnostics/secrets.js';

describe('secrets', () => {
  it('are known by their keys, but not keys that only speak of one', () => {
    const secret = ['password', 'db.passwd', 'DB_PASS', 'pwd', 'clientSecret', 'api-key', 'accessToken', 'privateKey'];
    const harmless = ['passwordEncoder', 'tokenTimeout', 'secretFile', 'compass', 'key', 'passengers'];
    expect([...secret, ...harmless].filter(looksSecret)).to.deep.equal(secret);
  });

  it('are masked in a value under any secret key', () => {
    expect([maskValue('hunter2', 'label', 'db.password'), maskValue('plain', 'label', undefined)]).to.deep.equal([
      '****',
      'plain',
    ]);
  });

  for (const [text, masked] of [
    ['postgres://ann:hunter2@db/shop', 'postgres://ann:****@db/shop'],
    ['redis://:hun@ter2@cache:6379', 'redis://:****@cache:6379'],
    [`https://aws:${'t'.repeat(1500)}@host/`, 'https://aws:****@host/'],
    ['jdbc:oracle:thin:ann/hunter2@db:1521', 'jdbc:oracle:thin:ann/****@db:1521'],
    ['jdbc:x://db;user=ann;password=hunter2;a=1', 'jdbc:x://db;user=ann;password=****;a=1'],
    ['http://host/?a=1&amp;access_token=hunter2&api_key=k', 'http://host/?a=1&amp;access_token=****&api_key=****'],
    ['${db.password:hunter2} ${db.host:here}', '${db.password:****} ${db.host:here}'],
    ['postgres://ann:${db.password}@db:5432/shop', 'postgres://ann:${db.password}@db:5432/shop'],
  ]) {
    it(`are masked in any text, as in ${masked}`, () => expect(maskSecrets(text)).to.equal(masked));
  }

  for (const [line, lineAbove] of [
    ['<property name="password" value="hunter2"/>'],
    ["<entry value='hunter2' key='db.password'/>"],
    ['<prop key="password">hunter2</prop>'],
    ['<value>hunter2</value>', '<property name="password">'],
    ['<bean p:user="ann" p:password="hunter2" p:port="1"/>'],
    ['db.password = hunter2'],
    ['  password: hunter2'],
    ['args: { user: ann, password: "hunter2", port: 1 }'],
    ['{ "user": "ann", "password": "hunter2" }'],
  ]) {
    it(`are masked with their columns kept in ${line}`, () => {
      expect(maskLine(line, lineAbove)).to.equal(line.replace('hunter2', '*******'));
    });
  }

  it('leave a reference or a placeholder readable', () => {
    for (const line of [
      'password: !ref vault',
      'secretReader: { class: ./a.js#A }',
      '<bean p:password="${db.password}"/>',
    ]) {
      expect(maskLine(line)).to.equal(line);
    }
  });

  it('never change the length of a line', () => {
    const piece = fc.constantFrom('password', 'name', 'value', '://', ...'a=:"\' <>@?&{}$');
    const line = fc.array(piece, { maxLength: 30, size: 'max' }).map((pieces) => pieces.join(''));
    fc.assert(
      fc.property(line, (text) => maskLine(text).length === text.length),
      { seed: 11, numRuns: 1000 },
    );
  });

  it('are still found after a long run of near matches', () => {
    for (const piece of ['a=', 'a', '://a:', '${a:', '&a', '> ', 'name= ', 'jdbc:oracle:a:']) {
      expect(maskLine(`${piece.repeat(50_000)} token=hunter2`).slice(-13), piece).to.equal('token=*******');
    }
  });

  it('are found in a file after a long run of markup or pairs that never end', () => {
    const after = (piece, last) => {
      const text = `${piece.repeat(50_000)}${' '.repeat(20_000)}\n${last}`;
      return text.slice(...secretSpans('file', text).at(-1));
    };
    for (const piece of ['<a b="', '<a key="token">x', '<a key="token">']) {
      expect(after(piece, '<a token="hunter2"/>'), piece).to.equal('hunter2');
    }
    for (const piece of ['{a:"', ',token:"a"', 'a\\\n'])
      expect(after(piece, 'token=hunter2'), piece).to.equal('hunter2');
  });
});
