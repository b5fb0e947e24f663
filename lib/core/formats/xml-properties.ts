// The XML form of java.util.Properties: <properties><entry key="…">…</entry></properties>.
import { createRequire } from 'node:module';
import type * as Sax from 'sax';
import { failure } from '../diagnostics/beans-error.js';
import type { Source } from '../diagnostics/source.js';

export function parseXmlProperties(source: Source): Map<string, string> {
  const sax = createRequire(import.meta.url)('sax') as typeof Sax;
  const parser = sax.parser(true);
  const properties = new Map<string, string>();
  const open: string[] = [];
  let key: string | undefined;
  const fail = (message: string, offset = parser.startTagPosition - 1): never => {
    throw failure('invalid-syntax', source.place(Math.max(0, offset)), { message });
  };

  parser.onerror = ({ message }) => fail(message.split('\n')[0]!, parser.position - 1);
  parser.onopentag = ({ name, attributes }) => {
    open.push(name);
    const path = open.join('/');
    if (path === 'properties' || path === 'properties/comment') return;
    if (path !== 'properties/entry') fail(`a properties file holds <entry> elements in <properties>, not <${name}>`);
    key = typeof attributes.key === 'string' ? attributes.key : fail('<entry> needs a key');
    properties.set(key, '');
  };
  parser.ontext = parser.oncdata = (text) => {
    if (key !== undefined) properties.set(key, properties.get(key) + text.replace(/\r\n/g, '\n'));
  };
  parser.onclosetag = () => {
    open.pop();
    key = undefined;
  };
  parser.write(source.text).close();
  return properties;
}
