import {
  BeansError,
  DEFAULT_LIMITS,
  limitExceeded,
  type LocaleSpec,
  type MessageSource,
  type MessageSourceResolvable,
} from '../../../extension.js';
import { systemLocale, toLanguageTag } from '../formats/locales.js';
import { MessageFormat } from '../formats/message-format.js';
import { isResolvable, missingMessage, requestOf } from './delegating-message-source.js';
import { RecentCache } from './recent-cache.js';

/** All of a message source but where its texts are kept: a subclass gives `resolveCode`. */
export abstract class AbstractMessageSource implements MessageSource {
  static readonly beanTypes: object = {
    args: {},
    properties: {
      parentMessageSource: undefined,
      commonMessages: Object,
      useCodeAsDefaultMessage: Boolean,
      alwaysUseMessageFormat: Boolean,
    },
  };

  parentMessageSource: MessageSource | undefined;
  /** Texts for every locale, which count where the source itself has none. */
  commonMessages: Readonly<Record<string, string>> = {};
  useCodeAsDefaultMessage = false;
  /** Without it, a message that is given no arguments is returned as written, doubled apostrophes and all. */
  alwaysUseMessageFormat = false;
  readonly #formats = new RecentCache<MessageFormat>();

  /** The text as written. `locale` is a language tag. */
  protected abstract resolveCode(code: string, locale: string): string | undefined;

  /** A hint for a code that was not found. */
  protected abstract adviseOn(code: string, locale: string): string | undefined;

  getMessage(
    code: string | MessageSourceResolvable,
    args?: readonly unknown[] | null,
    locale?: LocaleSpec,
    fallback?: string,
  ): string {
    return this.#resolve(requestOf(code, args, fallback), toLanguageTag(locale ?? systemLocale()), 0);
  }

  #resolve(
    { codes, arguments: given, defaultMessage }: MessageSourceResolvable,
    locale: string,
    depth: number,
  ): string {
    if (depth > DEFAULT_LIMITS.nesting)
      throw limitExceeded('nesting', DEFAULT_LIMITS, undefined, 'a message holds itself');
    const args = (given ?? []).map((arg) => (isResolvable(arg) ? this.#resolve(arg, locale, depth + 1) : arg));
    for (const code of codes) {
      const message = this.#find(code, args, locale);
      if (message !== undefined) return message;
    }
    if (typeof defaultMessage === 'string') return this.#format(defaultMessage, args, locale);
    if (this.useCodeAsDefaultMessage && codes.length > 0) return codes[0]!;
    throw missingMessage(codes, locale, this.adviseOn(codes.at(-1) ?? '', locale));
  }

  /** A parent's `useCodeAsDefaultMessage` must not hide this source's own default, so it is passed over. */
  #find(code: string, args: readonly unknown[], locale: string, asked: readonly object[] = []): string | undefined {
    const common = Object.hasOwn(this.commonMessages, code) ? this.commonMessages[code] : undefined;
    const text = this.resolveCode(code, locale) ?? common;
    if (text !== undefined) return this.#format(text, args, locale);
    const parent = this.parentMessageSource;
    if (!parent || asked.includes(parent)) return undefined;
    if (#find in parent) return parent.#find(code, args, locale, [...asked, this]);
    try {
      return parent.getMessage(code, args, locale);
    } catch (thrown) {
      if (thrown instanceof BeansError && thrown.code === 'missing-message') return undefined;
      throw thrown;
    }
  }

  #format(text: string, args: readonly unknown[], locale: string): string {
    if (args.length === 0 && !this.alwaysUseMessageFormat) return text;
    return this.#formats.get(`${locale} ${text}`, () => new MessageFormat(text, locale)).format(args);
  }
}
