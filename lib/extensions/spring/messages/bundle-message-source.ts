import { didYouMean, readBundle, ResourceLoader, type LocaleSpec } from '../../../extension.js';
import { AbstractMessageSource } from './abstract-message-source.js';
import { bundleSuffixes, systemLocale } from '../formats/locales.js';
import { RecentCache } from './recent-cache.js';

type Bundle = ReadonlyMap<string, string>;

/** Messages from .properties files that are named by a base name and a locale. */
abstract class BundleMessageSource extends AbstractMessageSource {
  static override readonly beanTypes: object = {
    properties: {
      basename: String,
      basenames: [String],
      defaultEncoding: String,
      defaultLocale: undefined,
      fallbackToSystemLocale: Boolean,
      cacheSeconds: Number,
      cacheMillis: Number,
    },
  };

  /** Where several have a code, the first wins. */
  basenames: readonly string[] = [];
  /** Without it a file is read as UTF-8, or as ISO-8859-1 if it is not that. */
  defaultEncoding: string | undefined;
  /** Stands in for the system's locale. */
  defaultLocale: LocaleSpec | undefined;
  fallbackToSystemLocale = true;
  /** How long what was read is kept. Negative means for good. */
  cacheMillis = -1;
  #resources = new ResourceLoader({ classpath: ['.'] });
  readonly #files = new RecentCache<{ bundle: Bundle | undefined }>();
  readonly #bundlesByLocale = new RecentCache<readonly Bundle[]>();
  #readAt = 0;

  /** The paths of the files to look in, in order and without their extension. */
  protected abstract candidates(basename: string, locale: string): string[];

  setBasename(basename: string): void {
    this.basenames = [basename];
  }

  setCacheSeconds(seconds: number): void {
    this.cacheMillis = seconds * 1000;
  }

  setResourceLoader(resources: ResourceLoader): void {
    this.#resources = resources;
  }

  clearCache(): void {
    this.#files.clear();
    this.#bundlesByLocale.clear();
    this.#readAt = Date.now();
  }

  protected resolveCode(code: string, locale: string): string | undefined {
    if (this.cacheMillis >= 0 && Date.now() - this.#readAt >= this.cacheMillis) this.clearCache();
    return this.#bundles(locale)
      .find((bundle) => bundle.has(code))
      ?.get(code);
  }

  protected adviseOn(code: string, locale: string): string | undefined {
    const bundles = this.#bundles(locale);
    if (this.basenames.length === 0) return 'the message source has no basename';
    if (bundles.length === 0) return `no .properties file was found for the base name ${this.basenames.join(' or ')}`;
    return didYouMean(
      code,
      bundles.flatMap((bundle) => [...bundle.keys()]),
    );
  }

  protected fallbackSuffixes(): string[] {
    return bundleSuffixes(this.defaultLocale ?? (this.fallbackToSystemLocale ? systemLocale() : ''));
  }

  protected encodingsByFile(): Readonly<Record<string, string>> {
    return {};
  }

  protected read(path: string): Bundle | undefined {
    return this.#files.get(path, () => {
      const resource = this.#resources.getResource(`${path}.properties`);
      if (!resource.exists()) return { bundle: undefined };
      const encoding = new Map(Object.entries(this.encodingsByFile())).get(path) ?? this.defaultEncoding;
      return { bundle: readBundle(resource, encoding, this.#resources.limits) };
    }).bundle;
  }

  #bundles(locale: string): readonly Bundle[] {
    return this.#bundlesByLocale.get(locale, () =>
      this.basenames.flatMap((name) => this.candidates(name.trim(), locale)).flatMap((path) => this.read(path) ?? []),
    );
  }
}

/** Base names are on the class path, with dots or slashes. The system's locale counts only if the given has no file. */
export class ResourceBundleMessageSource extends BundleMessageSource {
  protected candidates(basename: string, locale: string): string[] {
    const base = `classpath:${basename.replace(/^classpath:/, '').replaceAll('.', '/')}`;
    const own = bundleSuffixes(locale);
    const isServed = locale === '' || own.some((suffix) => this.read(base + suffix));
    return [...(isServed ? own : this.fallbackSuffixes()), ''].map((suffix) => base + suffix);
  }
}

/** Base names are locations. The system's locale is tried for each code that the given locale lacks. */
export class ReloadableResourceBundleMessageSource extends BundleMessageSource {
  static override readonly beanTypes = { properties: { fileEncodings: Object, concurrentRefresh: Boolean } };

  /** By a file's location without its extension. */
  fileEncodings: Readonly<Record<string, string>> = {};
  /** Accepted for files from Java. With one thread it changes nothing. */
  concurrentRefresh = true;

  clearCacheIncludingAncestors(): void {
    this.clearCache();
    const parent = this.parentMessageSource;
    if (parent instanceof ReloadableResourceBundleMessageSource) parent.clearCacheIncludingAncestors();
  }

  protected candidates(basename: string, locale: string): string[] {
    return [...new Set([...bundleSuffixes(locale), ...this.fallbackSuffixes(), ''])].map((suffix) => basename + suffix);
  }

  protected override encodingsByFile(): Readonly<Record<string, string>> {
    return this.fileEncodings;
  }
}
