import { expect } from 'chai';
import { start } from '../support/app.js';

class Box {
  static beanTypes = { properties: { content: undefined } };
  content = null;
}

const valueOf = async (expression) =>
  (await start({ box: { class: Box, properties: { content: `#{${expression}}` } } })).getBean('box').content;

const UNIT = 'T(java.util.concurrent.TimeUnit)';
const DURATION = 'T(java.time.Duration)';
const ATOMIC = 'new java.util.concurrent.atomic.Atomic';
const LOCALE = "T(java.util.Locale).forLanguageTag('de-CH')";
const TEXT = "new java.lang.StringBuilder('abcde')";

// Each row has a receiver, and what Java's documentation says that its methods give.
describe("the methods of Java's twins", () => {
  for (const [receiver, results] of [
    [`${UNIT}.MILLISECONDS`, { 'toNanos(2)': 2_000_000, 'toMicros(2)': 2000, 'toSeconds(1999)': 1 }],
    [`${UNIT}.HOURS`, { 'toMinutes(2)': 120, 'toDays(47)': 1, 'toDays(-47)': -1 }],
    [`${DURATION}.ofHours(49)`, { 'toDays()': 2, 'toHours()': 49, 'toMinutes()': 2940, 'toString()': 'PT49H' }],
    [
      `${DURATION}.ofSeconds(90)`,
      {
        [`plus(${DURATION}.ofMillis(500)).toString()`]: 'PT1M30.5S',
        [`minus(${DURATION}.ofMinutes(3)).toString()`]: 'PT-1M-30S',
        'multipliedBy(2).toString()': 'PT3M',
        'dividedBy(4).toNanos()': 22_500_000_000,
        [`compareTo(${DURATION}.ofMinutes(2)) < 0`]: true,
        [`equals(${DURATION}.parse('PT1M30S'))`]: true,
      },
    ],
    ['T(java.time.temporal.ChronoUnit).HALF_DAYS', { 'toString()': 'HalfDays', 'duration.toHours()': 12 }],
    [
      "new java.net.URL('http://example.com/a/b?q=1#top')",
      {
        'getHost()': 'example.com',
        'getPath()': '/a/b',
        'getQuery()': 'q=1',
        'getFile()': '/a/b?q=1',
        'getRef()': 'top',
      },
    ],
    [
      "new java.net.URL('http://example.com')",
      { 'getPath()': '', 'getQuery()': null, 'toExternalForm()': 'http://example.com' },
    ],
    ["T(java.net.URI).create('ftp://example.com/a#b')", { 'getScheme()': 'ftp', 'getFragment()': 'b' }],
    ['T(java.net.URLDecoder)', { "decode('a+b%C3%A9', 'UTF-8')": 'a bé' }],
    ["new java.io.File('logs/a.txt')", { 'getParent()': 'logs', 'isAbsolute()': false, 'exists()': false }],
    ["new java.io.File('logs/')", { 'getPath()': 'logs', 'getParent()': null }],
    ["new java.io.File('logs//old/')", { 'toString()': 'logs/old', 'getParent()': 'logs' }],
    ["new java.io.File('logs', '../a.txt')", { 'getPath()': 'logs/../a.txt' }],
    [
      `${ATOMIC}Integer(5)`,
      { 'getAndIncrement()': 5, 'decrementAndGet()': 4, 'compareAndSet(5, 1)': true, 'compareAndSet(4, 1)': false },
    ],
    [`${ATOMIC}Boolean()`, { 'toString()': 'false' }],
    [LOCALE, { 'getCountry()': 'CH', 'getVariant()': '', "equals(new java.util.Locale('de', 'CH'))": true }],
    [
      TEXT,
      {
        'delete(1, 3).toString()': 'ade',
        'deleteCharAt(0).toString()': 'bcde',
        'charAt(1)': 'b',
        "indexOf('cd')": 2,
        'substring(3)': 'de',
      },
    ],
    ['T(java.lang.Integer)', { 'min(2, 3)': 2, 'signum(-7)': -1, 'bitCount(255)': 8, 'bitCount(-1)': 32 }],
    ['T(java.util.Arrays)', { 'copyOfRange(new int[]{1, 2, 3}, 1, 3)': [2, 3] }],
    ['T(java.util.Collections)', { 'frequency({1, 2, 1}, 1)': 2, EMPTY_MAP: new Map() }],
    ['T(java.util.Map)', { "of('a', 1, 'b', 2).get('b')": 2 }],
    ['T(java.util.Base64)', { "getDecoder().decode('aGk=').length": 2 }],
    ['new java.util.TreeSet({3, 9, 1})', { 'last()': 9 }],
  ]) {
    it(`of ${receiver}`, async () => {
      const actual = {};
      for (const call of Object.keys(results)) actual[call] = await valueOf(`${receiver}.${call}`);
      expect(actual).to.deep.equal(results);
    });
  }
});
