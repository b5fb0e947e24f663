import { extname } from 'node:path';
import { failure } from '../diagnostics/beans-error.js';
import type { Source } from '../diagnostics/source.js';
import { DocumentReader } from './document-reader.js';
import type { BeanDefinitionReader, ParseOptions, ParseResult } from './reader.js';

export class XmlBeanDefinitionReader extends DocumentReader {
  readonly extensions: readonly string[] = ['.xml'];

  recognizes(text: string): boolean {
    return /^\s*<(?!<)/.test(text);
  }

  async parse(source: Source, options: ParseOptions): Promise<ParseResult> {
    return (await import('./xml/parse.js')).parseXml(source, options);
  }

  /** @internal */
  protected override async parseStream(
    source: Source,
    pieces: AsyncIterable<string>,
    options: ParseOptions,
  ): Promise<ParseResult> {
    // A subclass with a `parse` of its own expects the whole text there.
    if (this.parse !== XmlBeanDefinitionReader.prototype.parse) return super.parseStream(source, pieces, options);
    return (await import('./xml/parse.js')).parseXmlStream(source, pieces, options);
  }
}

export class YamlBeanDefinitionReader extends DocumentReader {
  readonly extensions: readonly string[] = ['.yaml', '.yml'];

  /** Almost any text is YAML, so this asks for a key that only a configuration has. */
  recognizes(text: string): boolean {
    return /^(beans|imports|groups|aliases|classes|propertyFiles|scan):/m.test(text);
  }

  async parse(source: Source, options: ParseOptions): Promise<ParseResult> {
    return (await import('./yaml/parse.js')).parseYaml(source, options);
  }
}

export class JsonBeanDefinitionReader extends DocumentReader {
  readonly extensions: readonly string[] = ['.json', '.jsonc'];

  recognizes(text: string): boolean {
    return /^\s*(\{|\/[/*])/.test(text);
  }

  async parse(source: Source, options: ParseOptions): Promise<ParseResult> {
    return (await import('./json/parse.js')).parseJson(source, options);
  }
}

/** The readers for XML, YAML and JSON. Each loads its parser only when it is first used. */
export function defaultReaders(): BeanDefinitionReader[] {
  return [new XmlBeanDefinitionReader(), new JsonBeanDefinitionReader(), new YamlBeanDefinitionReader()];
}

/** The first reader that claims the file's extension or, failing that, recognises its text. */
export function readerFor(source: Source, readers: readonly BeanDefinitionReader[]): BeanDefinitionReader {
  const path = /^https?:/i.test(source.file) ? source.file.replace(/[?#].*/s, '') : source.file;
  const extension = extname(path).toLowerCase();
  const reader =
    readers.find((each) => each.extensions.includes(extension)) ??
    readers.find((each) => each.recognizes?.(source.text));
  if (reader) return reader;
  throw failure('unknown-format', source.place(0), {
    message: 'neither the name nor the text of this file shows its format',
    hint: `give it one of the extensions ${readers.flatMap((each) => each.extensions).join(', ')}`,
  });
}
