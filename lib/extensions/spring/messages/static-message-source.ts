import { didYouMean, type LocaleSpec } from '../../../extension.js';
import { AbstractMessageSource } from './abstract-message-source.js';
import { toLanguageTag } from '../formats/locales.js';

/** Messages given in code. As in Spring, the locale must be the very one that a message was added for. */
export class StaticMessageSource extends AbstractMessageSource {
  static override readonly beanTypes = {
    methods: {
      addMessage: { args: { code: String, locale: undefined, text: String } },
      addMessages: { args: { messages: Object, locale: undefined } },
    },
  };

  readonly #byLocale = new Map<string, Map<string, string>>();

  addMessage(code: string, locale: LocaleSpec, text: string): void {
    const tag = toLanguageTag(locale);
    this.#byLocale.set(tag, (this.#byLocale.get(tag) ?? new Map<string, string>()).set(code, text));
  }

  addMessages(messages: Readonly<Record<string, string>>, locale: LocaleSpec): void {
    for (const [code, text] of Object.entries(messages)) this.addMessage(code, locale, text);
  }

  protected resolveCode(code: string, locale: string): string | undefined {
    return this.#byLocale.get(locale)?.get(code);
  }

  protected adviseOn(code: string, locale: string): string | undefined {
    const others = [...this.#byLocale].filter(([, messages]) => messages.has(code)).map(([tag]) => `"${tag}"`);
    if (others.length > 0) return `it was added only for ${others.join(', ')}`;
    return didYouMean(code, this.#byLocale.get(locale)?.keys() ?? []);
  }
}
