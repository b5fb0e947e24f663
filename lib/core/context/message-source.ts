/** A tag such as `zh-CN` or `zh_CN`, or an object that prints as one, such as an `Intl.Locale`. */
export type LocaleSpec = string | { toString(): string };

/** A message known by several codes, of which the first that is found is used. It may also be another's argument. */
export interface MessageSourceResolvable {
  readonly codes: readonly string[];
  readonly arguments?: readonly unknown[];
  readonly defaultMessage?: string;
}

export interface MessageSource {
  parentMessageSource?: MessageSource | undefined;
  /** Throws `missing-message` where nothing is found and there is no fallback. The locale defaults to the system's. */
  getMessage(
    code: string | MessageSourceResolvable,
    args?: readonly unknown[] | null,
    locale?: LocaleSpec,
    fallback?: string,
  ): string;
}
