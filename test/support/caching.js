import { join } from 'node:path';
import { loadContext } from '../../lib/index.js';
import { beansXml, folderWith } from './app.js';

export const CACHE_PREFIX = 'xmlns:cache="http://www.springframework.org/schema/cache"';
export const IN_MEMORY =
  '<bean id="cacheManager" class="org.springframework.cache.concurrent.ConcurrentMapCacheManager"/>';

export class Catalog {
  calls = 0;
  source = undefined;

  async find(id) {
    return `${id}${++this.calls}`;
  }

  load(id) {
    return this.source(id);
  }

  count() {
    return ++this.calls;
  }

  async save(book) {
    return book.title;
  }

  async remove() {}
}

/** A file in which the operations start on line 4. */
export function advising(operations, manager = IN_MEMORY, attributes = '') {
  const body = `<bean id="catalog" class="Catalog"/>
    <cache:advice id="advice" ${attributes}><cache:caching cache="books">
    ${operations}
    </cache:caching></cache:advice>
    <aop:config><aop:advisor advice-ref="advice" pointcut="bean(catalog)"/></aop:config>
    ${manager}`;
  return join(folderWith({ 'beans.xml': beansXml(body, CACHE_PREFIX) }), 'beans.xml');
}

export function startCaching(operations, manager, { attributes, classes } = {}) {
  return loadContext(advising(operations, manager, attributes), { classes: { Catalog, ...classes } });
}
