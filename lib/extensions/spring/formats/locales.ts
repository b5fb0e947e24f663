import { failure, type LocaleSpec } from '../../../extension.js';

/** Nothing else may pass, since a locale often comes from a request and goes into a file's name. */
const TAG = /^(?:([a-z]{2,8})(?:-([a-z]{4}))?(?:-([a-z]{2}|\d{3}))?((?:-[a-z\d]{1,8}){0,12}))?$/i;

/** Java infers the script of Chinese from the country, and the other way round. */
const CHINESE_SCRIPTS: Readonly<Record<string, string>> = {
  CN: 'Hans',
  SG: 'Hans',
  TW: 'Hant',
  HK: 'Hant',
  MO: 'Hant',
};
const CHINESE_COUNTRIES: Readonly<Record<string, string>> = { Hans: 'CN', Hant: 'TW' };

export function systemLocale(): string {
  return new Intl.DateTimeFormat().resolvedOptions().locale;
}

/** The locale as a language tag in its usual case. The root locale is empty. */
export function toLanguageTag(locale: LocaleSpec): string {
  return partsOf(locale).filter(Boolean).join('-');
}

/** What is added to a bundle's base name, from the most specific down to the language: `_zh_CN`, `_zh`. */
export function bundleSuffixes(locale: LocaleSpec): string[] {
  const [language, givenScript, givenCountry, variant] = partsOf(locale);
  if (language === '') return [];
  const isChinese = language === 'zh';
  const script = givenScript || (isChinese && CHINESE_SCRIPTS[givenCountry]) || '';
  const country = givenCountry || (isChinese && CHINESE_COUNTRIES[givenScript]) || '';
  const tails = [variant && `_${country}_${variant.replaceAll('-', '_')}`, country && `_${country}`].filter(Boolean);
  const heads = [...(script ? [`_${language}_${script}`] : []), `_${language}`];
  return heads.flatMap((head) => [...tails, ''].map((tail) => head + tail));
}

function partsOf(locale: LocaleSpec): [language: string, script: string, country: string, variant: string] {
  const text = locale.toString();
  const match = TAG.exec(text.replace(/_+#?/g, '-').replace(/^und$/, ''));
  if (!match) {
    const message = `"${text.slice(0, 60)}" is not a locale`;
    throw failure('invalid-locale', undefined, { message, hint: 'write a language tag, such as "en" or "zh-CN"' });
  }
  const [, language = '', script = '', country = '', variant = ''] = match;
  const titled = script.charAt(0).toUpperCase() + script.slice(1).toLowerCase();
  return [language.toLowerCase(), titled, country.toUpperCase(), variant.replace(/-\w-.*/, '').slice(1)];
}
