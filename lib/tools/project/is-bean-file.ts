import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import type { BeanDefinitionReader } from '../../core/formats/reader.js';

const BEFORE_THE_ROOT = /<!--[^]*?(?:-->|$)|<[?!][^<>]*>?/g;
const ROOT = /<(?:([\w.-]+):)?([\w.-]+)([^<>]*)/;
const SPRING_BEANS = /["']http:\/\/www\.springframework\.org\/schema\/beans["']/;
/** Jakarta's CDI has a beans.xml too. */
const CDI = /\bxmlns\s*=\s*["']https?:\/\/(java\.sun\.com|xmlns\.jcp\.org|jakarta\.ee)\//;
const YAML_KEY = /^["']?([\w$-]+)["']?[ \t]*:/gm;
const DOCUMENT_KEYS =
  '$schema description profile defaults classes imports beans aliases groups propertyFiles scan aop';

/** Tells a bean file from the other files of a project. It parses nothing, so that a broken one is still found. */
export function isBeanFile(file: string, usersReaders: readonly BeanDefinitionReader[]): boolean {
  const extension = extname(file).toLowerCase();
  const text = (): string => markupOf(file);
  const reader = usersReaders.find(({ extensions }) => extensions.includes(extension));
  if (reader) return reader.recognizes?.(text()) ?? true;
  if (extension.endsWith('xml')) return isBeansXml(text());
  if (/^\.ya?ml$/.test(extension)) return areDocumentKeys(Array.from(text().matchAll(YAML_KEY), ([, key]) => key!));
  return /^\.jsonc?$/.test(extension) && isBeansJson(text());
}

/** Only ASCII matters here, so a file in any encoding is found, even in one that it wrongly declares. */
function markupOf(file: string): string {
  try {
    return readFileSync(file, 'latin1').replace(/\0|^\xef\xbb\xbf|^\xff\xfe|^\xfe\xff/g, '');
  } catch {
    return '';
  }
}

function isBeansXml(text: string): boolean {
  const [, , name, attributes = ''] = ROOT.exec(text.replace(BEFORE_THE_ROOT, '')) ?? [];
  return name === 'beans' ? !CDI.test(attributes) : SPRING_BEANS.test(attributes);
}

function isBeansJson(text: string): boolean {
  if (!/"(beans|imports|scan)"\s*:/.test(text)) return false;
  try {
    return areDocumentKeys(Object.keys(JSON.parse(text) as object));
  } catch {
    return /"beans"\s*:/.test(text);
  }
}

function areDocumentKeys(keys: readonly string[]): boolean {
  const known = DOCUMENT_KEYS.split(' ');
  if (keys.includes('beans')) return true;
  return (keys.includes('imports') || keys.includes('scan')) && keys.every((key) => known.includes(key));
}
