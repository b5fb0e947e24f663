import {
  failure,
  type BeansError,
  type LocaleSpec,
  type MessageSource,
  type MessageSourceResolvable,
} from '../../../extension.js';
import { systemLocale, toLanguageTag } from '../formats/locales.js';
import { MessageFormat } from '../formats/message-format.js';

export function missingMessage(codes: readonly string[], locale: string, hint?: string): BeansError {
  const wanted = codes.map((code) => `"${code}"`).join(' or ');
  return failure('missing-message', undefined, {
    message: `no message has the code ${wanted} for the locale "${locale}"`,
    subject: codes.at(-1),
    hint,
  });
}

/** What a context has when no bean is named `messageSource`: it knows no message, and asks its parent. */
export class DelegatingMessageSource implements MessageSource {
  parentMessageSource: MessageSource | undefined;

  constructor(parent?: MessageSource) {
    this.parentMessageSource = parent;
  }

  getMessage(
    code: string | MessageSourceResolvable,
    args?: readonly unknown[] | null,
    locale?: LocaleSpec,
    fallback?: string,
  ): string {
    if (this.parentMessageSource) return this.parentMessageSource.getMessage(code, args, locale, fallback);
    const wanted = requestOf(code, args, fallback);
    const tag = toLanguageTag(locale ?? systemLocale());
    const { codes, defaultMessage, arguments: values = [] } = wanted;
    if (defaultMessage === undefined) throw missingMessage(codes, tag, 'no bean is named "messageSource"');
    return values.length === 0 ? defaultMessage : new MessageFormat(defaultMessage, tag).format(values);
  }
}

/** Either way of asking, as one. What a resolvable states itself comes first. */
export function requestOf(
  code: string | MessageSourceResolvable,
  args: readonly unknown[] | null | undefined,
  fallback: string | undefined,
): MessageSourceResolvable {
  const given: unknown = typeof code === 'string' ? { codes: [code] } : code;
  if (!isResolvable(given) || !Array.isArray(given.arguments ?? args ?? [])) {
    throw failure('invalid-message', undefined, {
      message: 'a message is asked for by a code, or an object with `codes`, and its arguments are an array',
      hint: "write getMessage('greeting', ['Ann'], 'en-GB')",
    });
  }
  const defaultMessage = given.defaultMessage ?? fallback ?? undefined;
  return { codes: given.codes, arguments: given.arguments ?? args ?? [], defaultMessage };
}

export function isResolvable(value: unknown): value is MessageSourceResolvable {
  return typeof value === 'object' && value !== null && 'codes' in value && Array.isArray(value.codes);
}
