import { expect } from 'chai';
import { AntPathMatcher } from '../../lib/index.js';

const matcher = new AntPathMatcher();

describe('AntPathMatcher', () => {
  for (const [pattern, path, matches, starts] of [
    ['', '', true, true],
    ['shop', '/shop', false, false],
    ['sh?p', 'shop', true, true],
    ['sh?p', 'shp', false, false],
    ['*o*.xml', 'shop.xml', true, true],
    ['shop*', 'shop/', false, false],
    ['shop/*', 'shop/', true, true],
    ['shop/*', 'shop', false, true],
    ['/shop/*.xml', '/shop/a/b.xml', false, false],
    ['/shop/**', '/shop', true, true],
    ['/shop/**', '/shop/a/b/', true, true],
    ['/**/a/**/b', '/x/a/a/y/b', true, true],
    ['/**/a/*', '/x/a/y/z', false, true],
    ['/shop/**/b', '/shop/b/', false, true],
    ['/{name}.*', '/a\nb.txt', true, true],
    ['/{id:\\d+}', '/x', false, false],
    ['/a+(b)', '/a+(b)', true, true],
  ]) {
    it(`holds ${JSON.stringify(path)} against "${pattern}"`, () => {
      expect([matcher.match(pattern, path), matcher.matchStart(pattern, path)]).to.eql([matches, starts]);
    });
  }

  it('does not backtrack without end over many wildcards', () => {
    expect(matcher.match(`${'*a'.repeat(40)}b`, 'a'.repeat(500))).to.equal(false);
    expect(matcher.match(`${'/**/a'.repeat(40)}/b`, '/a'.repeat(500))).to.equal(false);
  });

  it('can ignore case and white space, and take another separator', () => {
    const loose = new AntPathMatcher('.');
    expect(loose.match('Shop.*', 'shop .a/b')).to.equal(false);
    loose.setCaseSensitive(false);
    loose.setTrimTokens(true);
    expect(loose.match('Shop.*', 'shop .a/b')).to.equal(true);
  });

  it('gives the variables of a path', () => {
    const pattern = '/**/{name:[\\p{L}.]+}-{year:\\d{4}}{rest}.jar';
    const variables = matcher.extractUriTemplateVariables(pattern, '/lib/x/é.b-203001.jar');
    expect(Object.fromEntries(variables)).to.eql({ name: 'é.b', year: '2030', rest: '01' });
    expect(() => matcher.extractUriTemplateVariables('/{a}', '/x/y')).to.throw('does not match');
    expect(() => matcher.extractUriTemplateVariables('/{a:x(y)?}', '/xy')).to.throw('capturing group');
  });

  it('gives the part of a path that the wildcards stand for', () => {
    const patterns = ['/a/b/c.txt', '/a/**/c.txt', '/?/*', '*.txt'];
    const parts = patterns.map((pattern) => matcher.extractPathWithinPattern(pattern, '/a/b/c.txt'));
    expect(parts).to.eql(['', 'b/c.txt', 'a/b/c.txt', '/a/b/c.txt']);
  });

  it('combines patterns', () => {
    for (const [first, second, both] of [
      [null, '/b', '/b'],
      ['/a/', '/b', '/a/b'],
      ['/a/*', 'b', '/a/b'],
      ['/a/**', 'b', '/a/**/b'],
      ['/**', '/*.txt', '/*.txt'],
      ['/*.txt', '/b.*', '/b.txt'],
      ['/{a}', '/b', '/{a}/b'],
    ]) {
      expect(matcher.combine(first, second)).to.equal(both);
    }
    expect(() => matcher.combine('/*.txt', '/*.xml')).to.throw('cannot be combined');
  });

  it('sorts the most specific pattern first', () => {
    const sorted = ['/a/bc', '/a/bc.*', '/a/b*', '/a/{x}', '/a/*', '/a/*/**', '/a/**', '/**'];
    expect(sorted.toReversed().sort(matcher.getPatternComparator('/a/bc'))).to.eql(sorted);
  });
});
