import { expect } from 'chai';
import fc from 'fast-check';
import { BeansError, Environment } from '../../lib/index.js';
import { faultsOf, onlyFaultOf } from '../support/definition-files.js';

const environmentOf = (properties, variables = {}) => new Environment({ properties, variables });
const numbered = (count, valueOf) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`k${n}`, valueOf(n)]));

describe('placeholders', () => {
  const environment = environmentOf({
    a: '1',
    k1: 'one',
    'k:x': 'whole',
    twice: '${a}${a}',
    empty: '',
    price: '$& $1',
  });

  for (const [text, expected] of [
    ['${twice}', '11'],
    ['${k${a}}', 'one'],
    ['${none:http://host:80}', 'http://host:80'],
    ['${none:${other:{"a":1}}}', '{"a":1}'],
    ['${empty:default}', ''],
    ['${k:x}', 'whole'],
    ['${k\\:x:default}', 'whole'],
    ['${k:${none:x}}', 'whole'],
    ['${a:${none}}', '1'],
    ['${k${a}:${none}/${twice}}', 'one'],
    ['${none:${a}:${twice}}', '1:11'],
    ['$${a} \\${a}', '$1 \\1'],
    ['${price}', '$& $1'],
    ['${a} ${open ${a}', '1 ${open ${a}'],
  ]) {
    it(`make ${text} into ${expected || 'nothing'}`, () =>
      expect(environment.resolveRequiredPlaceholders(text)).to.equal(expected));
  }

  it('stay as written where that is allowed', () => {
    expect(environment.resolvePlaceholders('${none${a}} ${a}')).to.equal('${none${a}} 1');
  });

  it('are all reported where they have no value, with a near name', async () => {
    const faults = await faultsOf(() => environment.resolveRequiredPlaceholders('${twise} ${none}'));
    expect(faults.map(({ subject }) => subject)).to.deep.equal(['twise', 'none']);
    expect(faults[0].hint).to.equal('did you mean "twice"?');
  });

  it('need a value in a default that is taken', async () => {
    expect((await onlyFaultOf(() => environment.resolveRequiredPlaceholders('${absent:${none}}'))).subject).to.equal(
      'none',
    );
  });

  it('keep a default out of a message, since it may be a secret', async () => {
    const { message } = await onlyFaultOf(() => environment.resolveRequiredPlaceholders('${password:hunter2${none}}'));
    expect(message).to.include('password').and.not.include('hunter2');
  });

  it('tell where each value came from', () => {
    expect(environmentOf({}, { DB_HOST: 'h' }).resolveText('${db.host}:${db.port:1}').placeholders).to.deep.equal([
      { key: 'db.host', source: 'systemEnvironment', matchedKey: 'DB_HOST' },
      { key: 'db.port' },
    ]);
  });

  it('show the chain of a loop', async () => {
    const fault = await onlyFaultOf(() => environmentOf({ a: '${b}', b: '${a}' }).resolvePlaceholders('${a}'));
    expect(fault.message).to.include('${a} → ${b} → ${a}');
  });

  it('stop at the limits on size and depth', async () => {
    const doubling = numbered(60, (n) => `\${k${n + 1}:x}\${k${n + 1}:x}`);
    const chained = numbered(5000, (n) => `\${k${n + 1}}`);
    const limitOf = async (properties) =>
      (await onlyFaultOf(() => environmentOf(properties).getProperty('k0'))).subject;
    expect([await limitOf(doubling), await limitOf(chained)]).to.deep.equal(['placeholderExpansion', 'nesting']);
  });

  it('work out each key once, so that doubling empty text comes to an end', () => {
    expect(environmentOf(numbered(60, (n) => `\${k${n + 1}:}\${k${n + 1}:}`)).getProperty('k0')).to.equal('');
  });

  it('give the value that any tree of keys and defaults was built to give', () => {
    const { text } = fc.letrec((tie) => ({
      text: fc
        .array(tie('part'), { maxLength: 3 })
        .map((parts) => [0, 1].map((half) => parts.map((part) => part[half]).join(''))),
      part: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(['x', 'x'], [':', ':'], ['{}', '{}'], ['${a}', '1'], ['${k${a}}', 'one']),
        tie('text').map(([written, value]) => [`\${none:${written}}`, value]),
        tie('text').map(([written]) => [`\${twice:${written}}`, '11']),
      ),
    }));
    const holds = ([written, value]) => environment.resolveRequiredPlaceholders(written) === value;
    fc.assert(fc.property(text, holds), { seed: 4, numRuns: 1000 });
  });

  it('give text or a diagnostic for any noise', () => {
    const noise = fc.string({ unit: fc.constantFrom('${', '}', '{', '$', ':', 'a', 'b'), maxLength: 12 });
    const survives = (text, a, b) => {
      try {
        return typeof environmentOf({ a, b }).resolveRequiredPlaceholders(text) === 'string';
      } catch (thrown) {
        return thrown instanceof BeansError && thrown.diagnostics.length > 0;
      }
    };
    fc.assert(fc.property(noise, noise, noise, survives), { seed: 5, numRuns: 2000 });
  });
});
