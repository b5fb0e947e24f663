import { systemLocale, toLanguageTag } from '../formats/locales.js';
import { methodsLike } from './twins.js';

export class Locale {
  static readonly beanTypes = {
    args: { language: String, 'country?': String, 'variant?': String },
    methods: { ...methodsLike('getDefault', {}, Locale), ...methodsLike('forLanguageTag', { tag: String }, Locale) },
  };
  static readonly ROOT = new Locale('');
  static readonly ENGLISH = new Locale('en');
  static readonly FRENCH = new Locale('fr');
  static readonly GERMAN = new Locale('de');
  static readonly ITALIAN = new Locale('it');
  static readonly JAPANESE = new Locale('ja');
  static readonly KOREAN = new Locale('ko');
  static readonly CHINESE = new Locale('zh');
  static readonly SIMPLIFIED_CHINESE = new Locale('zh', 'CN');
  static readonly TRADITIONAL_CHINESE = new Locale('zh', 'TW');
  static readonly CHINA = this.SIMPLIFIED_CHINESE;
  static readonly PRC = this.SIMPLIFIED_CHINESE;
  static readonly TAIWAN = this.TRADITIONAL_CHINESE;
  static readonly FRANCE = new Locale('fr', 'FR');
  static readonly GERMANY = new Locale('de', 'DE');
  static readonly ITALY = new Locale('it', 'IT');
  static readonly JAPAN = new Locale('ja', 'JP');
  static readonly KOREA = new Locale('ko', 'KR');
  static readonly UK = new Locale('en', 'GB');
  static readonly US = new Locale('en', 'US');
  static readonly CANADA = new Locale('en', 'CA');
  static readonly CANADA_FRENCH = new Locale('fr', 'CA');

  readonly #parts: readonly [language: string, country: string, variant: string];

  constructor(language: string, country = '', variant = '') {
    this.#parts = [language.toLowerCase(), country.toUpperCase(), variant];
  }

  static getDefault(): Locale {
    return Locale.forLanguageTag(systemLocale());
  }

  static forLanguageTag(tag: string): Locale {
    const [language = '', country, variant] = toLanguageTag(tag)
      .replace(/-[A-Z][a-z]{3}\b/, '')
      .split('-');
    return new Locale(language, country, variant);
  }

  getLanguage(): string {
    return this.#parts[0];
  }

  getCountry(): string {
    return this.#parts[1];
  }

  getVariant(): string {
    return this.#parts[2];
  }

  toLanguageTag(): string {
    return this.#parts.filter(Boolean).join('-') || 'und';
  }

  equals(other: unknown): boolean {
    return other instanceof Locale && other.toString() === this.toString();
  }

  toString(): string {
    return this.#parts.join('_').replace(/__?$/, '');
  }
}
