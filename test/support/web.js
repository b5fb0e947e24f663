import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { loadContext } from '../../lib/index.js';
import { beansXml, folderWith, ROOT } from './app.js';

const PREFIXES = 'xmlns:web="urn:beanwire:web" xmlns:mvc="http://www.springframework.org/schema/mvc"';

/** What a file of a test imports in the place of `beanwire/web`. */
export const WEB = pathToFileURL(join(ROOT, 'lib/extensions/web/index.ts')).href;

/** Gives the path of a bean file whose body starts on line 2. */
export function webProject(body, files = {}) {
  const all = { 'package.json': '{ "type": "module" }', 'beans.xml': beansXml(body, PREFIXES), ...files };
  return join(folderWith(all), 'beans.xml');
}

/** Starts the file, which has a server, on a free port. `records` are what it logs. */
export async function serve(file, { properties, ...options } = {}) {
  const records = [];
  const logger = (record) => records.push(record);
  const context = await loadContext(file, { logger, properties: { 'server.port': '0', ...properties }, ...options });
  const { url } = context.getBean('server');

  /** `line` is as in "GET /books". A body that is no text is sent as JSON. */
  async function ask(line, body, headers = {}) {
    const [method, path] = line.split(' ');
    const isJson = body !== undefined && !(body instanceof URLSearchParams);
    const response = await fetch(url + path, {
      method,
      redirect: 'manual',
      headers: { ...(isJson && { 'content-type': 'application/json' }), ...headers },
      body: isJson && typeof body !== 'string' ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    const all = Object.fromEntries(response.headers);
    return {
      status: response.status,
      headers: all,
      body: text && /json/.test(all['content-type']) ? JSON.parse(text) : text,
    };
  }
  return { context, url, records, ask, close: () => context.close() };
}
