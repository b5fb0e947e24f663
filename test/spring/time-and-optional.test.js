import { expect } from 'chai';
import { createContext, validate } from '../../lib/index.js';
import { beansXml, folderWith } from '../support/app.js';

class Holder {
  static beanTypes = {
    properties: { any: undefined, millis: Number, text: String, date: Date, names: { $set: String } },
  };
}

async function valueOf(value, property = 'any', others = {}) {
  const context = createContext().registerBeanDefinition('it', { class: Holder, properties: { [property]: value } });
  for (const [name, spec] of Object.entries(others)) context.registerBeanDefinition(name, spec);
  return (await context.refresh()).getBean('it')[property];
}

const PACKAGES = {
  ChronoUnit: 'java.time.temporal',
  DateTimeFormatter: 'java.time.format',
  Optional: 'java.util',
  TimeZone: 'java.util',
  Currency: 'java.util',
  DataSize: 'org.springframework.util.unit',
};
const fullName = (name) => `${PACKAGES[name] ?? 'java.time'}.${name}`;
/** `@Name` is the class of that name. */
const expression = (text) => `#{${text.replace(/@(\w+)/g, (_, name) => `T(${fullName(name)})`)}}`;
const typed = (text, name) => ({ $value: text, $type: fullName(name) });
const refusal = (promise) =>
  promise.then(
    () => 'nothing was thrown',
    ({ message }) => message,
  );

describe('java.time and Optional in an expression', () => {
  for (const [text, expected] of [
    ['@Duration.ofSeconds(30).plusMinutes(1).minusMillis(500)', 'PT1M29.5S'],
    ['@Duration.between(@LocalTime.of(9, 0), @LocalTime.NOON).negated()', 'PT-3H'],
    ['@LocalDate.of(2028, 1, 31).plusMonths(1)', '2028-02-29'],
    ["@LocalDate.parse('2028-02-29').minusYears(1).plus(@Period.ofWeeks(1))", '2027-03-07'],
    ['@LocalDate.of(1970, @Month.JANUARY, 1).dayOfWeek', 'THURSDAY'],
    ['@LocalDate.of(2030, 2, 1).dayOfYear', '32'],
    ['@LocalDate.of(2030, 1, 1) < @LocalDate.of(2030, 1, 2)', 'true'],
    ['@ChronoUnit.MONTHS.between(@LocalDate.of(2030, 1, 31), @LocalDate.of(2030, 3, 30))', '1'],
    ['@ChronoUnit.DAYS.between(@LocalDate.of(2030, 1, 1), @LocalDate.of(2031, 1, 1))', '365'],
    ['@LocalTime.of(23, 30).plusHours(1)', '00:30'],
    ['@LocalDate.of(2030, 1, 1).atTime(9, 5, 7).minusDays(1)', '2029-12-31T09:05:07'],
    ["@Instant.parse('1970-01-01T01:00:02+01:00').plusMillis(5)", '1970-01-01T00:00:02.005Z'],
    ["@Instant.EPOCH.atZone(@ZoneId.of('Asia/Kolkata'))", '1970-01-01T05:30+05:30[Asia/Kolkata]'],
    ["@LocalDateTime.of(2024, 3, 31, 2, 30).atZone('Europe/Oslo')", '2024-03-31T03:30+02:00[Europe/Oslo]'],
    ["@LocalDateTime.of(2024, 10, 27, 2, 30).atZone('Europe/Oslo').offset", '+02:00'],
    ["@ZonedDateTime.parse('2024-03-30T12:00+01:00[Europe/Oslo]').plusDays(1).hour", '12'],
    ["@ZonedDateTime.parse('2024-03-30T12:00+01:00[Europe/Oslo]').plusHours(24).hour", '13'],
    [
      "@Instant.EPOCH.atZone(@ZoneOffset.ofHours(-2)).format(@DateTimeFormatter.ofPattern('uuuu/MM HH XXX'))",
      '1969/12 22 -02:00',
    ],
    ["@TimeZone.getTimeZone('GMT+2').getID()", 'GMT+02:00'],
    ['@DataSize.ofMegabytes(2).toKilobytes()', '2048'],
    ["@Optional.ofNullable(null).orElse('eu')", 'eu'],
    ["@Optional.of('a').present", 'true'],
    ["@Optional.empty() ?: 'none'", 'none'],
    ["@Optional.of('a') ?: 'none'", 'a'],
    ["@Optional.of('abc')?.length()", '3'],
    ["@Optional.of('abc')?.orElse('x')", 'abc'],
    ['@Optional.empty()?.length()', 'null'],
  ]) {
    it(`makes ${expected} of ${text}`, async () => expect(String(await valueOf(expression(text)))).to.equal(expected));
  }

  for (const [text, words] of [
    ['@LocalDate.of(2030, 2, 30)', 'there is no such day'],
    ['@LocalDate.now().plusHours(1)', 'has no method "plusHours"'],
    ["@LocalDate.now().format(@DateTimeFormatter.ofPattern('HH'))", 'cannot write the field "HH"'],
    ["@LocalDate.parse('2030-01-02', @DateTimeFormatter.ofPattern('yyyy-dd-MM'))", 'only ISO 8601'],
    ['@Duration.of(1, @ChronoUnit.MONTHS)', 'no fixed length'],
    ["@ZoneId.of('Europe/Atlantis')", 'no time zone is named'],
    ['@Optional.empty().get()', 'the Optional is empty'],
  ]) {
    it(`refuses ${text}`, async () => expect(await refusal(valueOf(expression(text)))).to.include(words));
  }
});

describe('conversion of twins', () => {
  for (const [name, texts, expected] of [
    ['Duration', ['PT1M30S', '90s', '+90S', '1m 30s', '90000', 90000], 'PT1M30S'],
    ['Duration', ['-1500us'], 'PT-0.0015S'],
    ['Duration', [''], 'null'],
    ['DataSize', ['1KB', '1 kb', '+1024B', 1024], '1024B'],
    ['DataSize', [''], 'null'],
    ['Period', ['P1Y17D', '1y2w3d'], 'P1Y17D'],
    ['LocalDate', ['2030-01-31'], '2030-01-31'],
    ['ZoneId', ['GMT+1'], 'GMT+01:00'],
    ['Currency', ['EUR'], 'EUR'],
  ]) {
    it(`reads the ${name} ${expected}`, async () => {
      for (const text of texts) expect(String(await valueOf(typed(text, name)))).to.equal(expected);
    });
  }

  for (const [value, property, expected] of [
    [typed('2s', 'Duration'), 'millis', 2000],
    [typed('2s', 'Duration'), 'text', 'PT2S'],
    [typed('2KB', 'DataSize'), 'millis', 2048],
    [expression('@Duration.ofMinutes(1)'), 'millis', 60_000],
    [expression("@Optional.of(@Optional.of('7'))"), 'millis', 7],
    [expression('@Optional.empty()'), 'text', null],
    [expression('@Instant.ofEpochSecond(1)'), 'date', new Date(1000)],
  ]) {
    it(`gives ${JSON.stringify(value)} to ${property}`, async () =>
      expect(await valueOf(value, property)).to.eql(expected));
  }

  it('gives a Duration that is a bean to a number', async () => {
    const wait = { class: 'java.time.Duration', factoryMethod: 'ofSeconds', args: [3] };
    expect(await valueOf({ $ref: 'wait' }, 'millis', { wait })).to.equal(3000);
  });

  it('is checked by validate', async () => {
    const values = [
      ['10 parsecs', 'Duration'],
      ['1.5MB', 'DataSize'],
      ['2030-02-30', 'LocalDate'],
    ];
    const items = values.map(([text, name]) => `<value type="${fullName(name)}">${text}</value>`);
    const folder = folderWith({ 'beans.xml': beansXml(`<util:list id="all">${items.join('')}</util:list>`) });
    const findings = await validate(`${folder}/beans.xml`);
    expect(findings.filter(({ code }) => code === 'type-mismatch')).to.have.lengthOf(3);
  });
});

describe('a bean named conversionService', () => {
  const conversionService = { class: 'org.springframework.context.support.ConversionServiceFactoryBean' };

  it("brings the rest of Spring's conversions", async () => {
    expect(await valueOf('a, b', 'names')).to.eql(new Set(['a, b']));
    expect(await valueOf('a, b', 'names', { conversionService })).to.eql(new Set(['a', 'b']));
    expect(await refusal(valueOf(['a', 'b'], 'text'))).to.include('type-mismatch');
    expect(await valueOf(['a', 'b'], 'text', { conversionService })).to.equal('a,b');
  });

  it('is known to validate, which runs no static method of the user', async () => {
    const folder = folderWith({
      'price.ts': `export class Money { static of(text: string): Money { throw new Error(text); } }
        export class Price { amount?: Money; label?: string; }`,
      'beans.json': JSON.stringify({
        beans: { conversionService, price: { class: './price.ts#Price', properties: { amount: 1.5, label: ['a'] } } },
      }),
    });
    expect(await validate(`${folder}/beans.json`)).to.eql([]);
  });

  it('takes converter factories', async () => {
    class Lengths {
      targetType = Number;
      getConverter = () => (text) => text.length;
    }
    const service = { ...conversionService, properties: { converters: [{ $ref: 'lengths' }] } };
    expect(await valueOf('abc', 'millis', { conversionService: service, lengths: { class: Lengths } })).to.equal(3);
  });
});
