import { unescapeLiterals } from '../definitions/literal-text.js';
import type { Rewrite } from '../definitions/text-rewriter.js';
import { BeansError, failure } from '../diagnostics/beans-error.js';
import type { Limits } from '../diagnostics/limits.js';
import type { Environment } from '../environment/environment.js';
import { PlaceholderResolver } from '../environment/placeholder-resolver.js';
import type { PropertySource } from '../environment/property-source.js';
import type { BeanFactory } from '../factory/bean-factory.js';

export interface PlaceholderOptions {
  readonly syntax: { readonly prefix: string; readonly suffix: string; readonly separator: string | null };
  readonly ignoreUnresolvable?: boolean;
  readonly trimValues?: boolean;
  /** The text that stands for null. */
  readonly nullValue?: string | null;
  /** It is told of the secrets among the values. */
  readonly environment?: Environment | undefined;
  /** The bean that does the replacing, whose own definition is left alone. */
  readonly beanName?: string | undefined;
}

/** For a post-processor: replaces the placeholders in all definitions. The earlier sources outrank the later. */
export async function replacePlaceholders(
  factory: BeanFactory,
  sources: Promise<Iterable<PropertySource>>,
  options: PlaceholderOptions,
): Promise<void> {
  const { limits } = factory.state.linker;
  const { prefix } = options.syntax;
  // Where the sources cannot be read, that is the one problem: placeholders fail with no word on each.
  let rewrite: Rewrite = (text) => {
    if (prefix && text.includes(prefix)) throw new BeansError([]);
    return undefined;
  };
  factory.addEmbeddedValueResolver((text: string) => (rewrite(text) ?? { text }).text);
  try {
    rewrite = rewriteFrom(await sources, limits, options);
  } finally {
    factory.registry.rewriteText(rewrite, limits, options.beanName);
  }
}

function rewriteFrom(sources: Iterable<PropertySource>, limits: Limits, options: PlaceholderOptions): Rewrite {
  const { syntax, ignoreUnresolvable, trimValues, nullValue = null, environment } = options;
  if (!syntax.prefix || !syntax.suffix) {
    throw failure('invalid-definition', undefined, { message: 'placeholders need a prefix and a suffix' });
  }
  const resolver = new PlaceholderResolver(sources, {
    syntax,
    ignoreUnresolvable,
    limits,
    secrets: environment?.secrets,
  });
  if (!trimValues && nullValue === null) return (text) => resolver.resolve(text);
  return (written) => {
    const resolved = resolver.resolve(written);
    const whole = resolved?.escaped ?? resolved?.text ?? written;
    const escaped = trimValues ? whole.trim() : whole;
    const text = unescapeLiterals(escaped);
    const placeholders = resolved?.placeholders ?? [];
    return { text: text === nullValue ? null : text, placeholders, ...(text !== escaped && { escaped }) };
  };
}
