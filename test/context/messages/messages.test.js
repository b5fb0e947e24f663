import { expect } from 'chai';
import fc from 'fast-check';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MessageFormat } from '../../../lib/extensions/spring/formats/message-format.js';
import { BeansError } from '../../../lib/index.js';
import { failureOf, folderWith, start } from '../../support/app.js';
import { recorded } from '../../support/recorded.js';

const FILES = {
  'i18n/m.properties': 'base=base\nshared=base\nonlyGerman=base\nfield=the name\nrequired={0} is required',
  'i18n/m_de.properties': 'shared=de\nonlyGerman=de',
  'i18n/m_fr.properties': Buffer.from('shared=fr\nsummer=été', 'latin1'),
  'i18n/m_fr_CA.properties': 'shared=fr-CA',
  'i18n/m_zh_TW.properties': 'shared=繁體',
  'other.properties': 'shared=other\nextra=extra',
};

function source(kind, properties, { folder = folderWith(FILES), ...options } = {}) {
  const messageSource = { class: `org.springframework.context.support.${kind}MessageSource`, properties };
  return start({ messageSource }, { classpath: [folder], ...options });
}

const bundles = (properties, options) =>
  source('ResourceBundle', { basename: 'i18n.m', fallbackToSystemLocale: false, ...properties }, options);

describe('a message source', () => {
  it('falls back from the country to the language to the base file', async () => {
    const context = await bundles();
    const inEach = ['fr-CA', 'fr_ca', 'fr-BE', 'it', '', 'zh-Hant', new Intl.Locale('de-AT')].map((locale) =>
      context.getMessage('shared', [], locale),
    );
    expect(inEach).to.deep.equal(['fr-CA', 'fr-CA', 'fr', 'base', 'base', '繁體', 'de']);
    expect(context.getMessage('summer', [], 'fr-CA')).to.equal('été');
  });

  it('takes the default locale for a locale with no file or, if reloadable, for each missing code', async () => {
    const fixed = await bundles({ defaultLocale: 'de' });
    expect(['it', 'fr'].map((locale) => fixed.getMessage('onlyGerman', [], locale))).to.deep.equal(['de', 'base']);
    const reloadable = await source('ReloadableResourceBundle', { basename: 'classpath:i18n/m', defaultLocale: 'de' });
    expect(reloadable.getMessage('onlyGerman', [], 'fr')).to.equal('de');
  });

  it('looks through its base names in order, then its common messages, then its parent', async () => {
    const parent = await bundles();
    const context = await source(
      'ResourceBundle',
      { basenames: 'other, absent', commonMessages: { base: 'common' } },
      { parent },
    );
    const codes = ['shared', 'base', 'field'];
    expect(codes.map((code) => context.getMessage(code, [], 'fr'))).to.deep.equal(['other', 'common', 'the name']);
    expect((await start({}, { parent })).getMessage('shared', [], 'fr')).to.equal('fr');
  });

  it('formats the fallback, or else uses the code if told to', async () => {
    expect((await bundles()).getMessage('no', [1000], 'de', 'about {0}')).to.equal('about 1.000');
    expect((await start({})).getMessage('no', [1000], 'en', 'about {0}')).to.equal('about 1,000');
    const parent = await bundles({ useCodeAsDefaultMessage: true });
    expect(parent.getMessage('no', [], 'en')).to.equal('no');
    expect((await bundles({}, { parent })).getMessage('no', [], 'en', 'mine')).to.equal('mine');
  });

  it('tries the codes of a resolvable in turn, and resolves one that is an argument', async () => {
    const wanted = { codes: ['required.name', 'required'], arguments: [{ codes: ['no', 'field'] }] };
    expect((await bundles()).getMessage(wanted, null, 'en')).to.equal('the name is required');
  });

  it('reads a changed file again only once its time is up', async () => {
    const folder = folderWith(FILES);
    const [kept, fresh] = await Promise.all(
      [-1, 0].map((cacheSeconds) =>
        source('ReloadableResourceBundle', { basename: 'other', cacheSeconds }, { folder }),
      ),
    );
    const read = () => [kept, fresh].map((context) => context.getMessage('extra', [], 'en'));
    read();
    writeFileSync(join(folder, 'other.properties'), 'extra=changed');
    expect(read()).to.deep.equal(['extra', 'changed']);
  });

  it('holds messages given in code, for their exact locale', async () => {
    const context = await source('Static', { alwaysUseMessageFormat: true });
    context.getBean('messageSource').addMessage('hi', 'en', "it''s me");
    expect(context.getMessage('hi', [], 'en')).to.equal("it's me");
    expect((await failureOf(() => context.getMessage('hi', [], 'en-GB'))).message).to.contain('only for "en"');
  });

  it('says what is missing: the code, with a near one, or the files', async () => {
    const context = await bundles();
    const { diagnostics } = await failureOf(() => context.getMessage('shaerd', [], 'de'));
    expect(diagnostics[0]).to.include({ code: 'missing-message', hint: 'did you mean "shared"?' });
    expect((await failureOf(() => context.getMessage('constructor', [], 'de'))).code).to.equal('missing-message');
    const empty = await bundles({ basename: 'absent' });
    expect((await failureOf(() => empty.getMessage('a'))).message).to.contain('no .properties file was found');
  });

  it("lets no locale steer a file's name", async () => {
    const context = await bundles();
    expect((await failureOf(() => context.getMessage('extra', [], '/../../other'))).code).to.equal('invalid-locale');
  });
});

describe('message formats', () => {
  it('give what Java gives, and fail where it fails', () => {
    // The same time on the wall as Java was given, so only patterns that show the zone depend on it.
    const date = new Date(2020, 2, 1, 0, 0, 5, 7);
    const valueOf = (text) =>
      ({ date, null: null })[text] ?? (text === 'null' ? null : Number.isNaN(+text) ? text : +text);
    const showsZone = (pattern) => /XXX| Z |,yyyy\}/.test(pattern) && date.getTimezoneOffset() !== 0;
    const differences = recorded('message-formats.tsv', '\t').flatMap(([pattern, locale, value, expected]) => {
      let shown;
      try {
        shown = new MessageFormat(pattern, locale).format([valueOf(value), 'B']);
      } catch (error) {
        shown = error.code === 'invalid-message' ? 'throws' : error.stack;
      }
      return shown === expected || showsZone(pattern) ? [] : { pattern, locale, value, expected, shown };
    });
    expect(differences).to.deep.equal([]);
  });

  it('give back any text that is quoted', () => {
    const quoted = (text) => text.replaceAll("'", "''").replace(/[{}][^]*/, "'$&'");
    fc.assert(
      fc.property(
        fc.string({ unit: fc.constantFrom(..."a {}'0,") }),
        (text) => new MessageFormat(quoted(text), 'en').format([1]) === text,
      ),
      { seed: 3 },
    );
  });

  it('give text or a diagnostic, whatever the pattern', () => {
    const pieces = "{0 {1 {0,number, {0,date, {0,choice, } } ' # 0 . , ; E0 % ¤ | 1< 0# yyyy MMM z x".split(' ');
    const values = fc.constantFrom(
      0,
      -1.5,
      1e21,
      Number.NaN,
      Infinity,
      7n,
      'a',
      null,
      new Date(0),
      new Date(Number.NaN),
      {},
    );
    const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 7 }), values, (chosen, value) => {
      try {
        return typeof new MessageFormat(chosen.join(''), 'de').format([value]) === 'string';
      } catch (error) {
        return error instanceof BeansError;
      }
    });
    fc.assert(property, { seed: 4, numRuns: Number(process.env.RUNS ?? 2000) });
  });
});
