import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type send from '@fastify/send';
import { AntPathMatcher, displayPath, placeOf, type ApplicationContext, type BeanTypes } from '../../../extension.js';
import { loadPackage } from '../load-package.js';
import { joinPaths } from '../plan/paths.js';
import { ResponseEntity, ResponseStatusException } from '../responses.js';
import type { Exchange } from './arguments.js';

/** Each of these would let a file be reached by a path that an interceptor does not see, or is private to a Java archive. */
const REFUSED = /\/\/|\\|\0|(^|\/)(\.\.?|WEB-INF|META-INF)(\/|$)/i;

/** `<mvc:resources>`. */
export class Resources {
  static readonly beanTypes: BeanTypes = {
    properties: { mapping: String, locations: [String], cachePeriod: Number, cacheControl: String },
  };
  mapping = '';
  locations: readonly string[] = [];
  cachePeriod: number | undefined;
  cacheControl: string | undefined;
  readonly #matcher = new AntPathMatcher();
  #name = '';
  #folders: readonly string[] = [];
  #send!: typeof send;

  setBeanName(name: string): void {
    this.#name = name;
  }

  setApplicationContext({ registry, resourceLoader, environment, log }: ApplicationContext): void {
    const at = placeOf(registry.getBeanDefinition(this.#name));
    const base = dirname(resolve(at?.source.file ?? 'beans.xml'));
    this.mapping = joinPaths(this.mapping);
    this.#send = loadPackage('@fastify/send', '<mvc:resources>', at);
    this.#folders = this.locations.flatMap((written) => {
      const [, prefix, path = ''] = /^(classpath\*?:|file:)?(.*)$/s.exec(written.trim())!;
      // As in Spring, a leading slash is the root of the site, and not of the disk.
      const root = path.startsWith('/') ? resolve(environment.getProperty('server.document-root', 'webapp')) : base;
      const roots = prefix ? resourceLoader.classpath : [root];
      const folders =
        prefix === 'file:'
          ? [resourceLoader.getResource(written.trim()).getFile()]
          : roots.map((each) => join(each, path));
      if (!folders.some((folder) => existsSync(folder)))
        log.warn('missing-resource', `there is no folder ${folders.map(displayPath).join(' or ')} to serve`, { at });
      return folders;
    });
  }

  /** What the router is to send here. The mapping is tried on that again. */
  get route(): string {
    return this.mapping.replace(/\/[^/]*[*?{].*$/s, '/**');
  }

  /** Undefined if it has no such file. */
  async find(path: string, { request }: Exchange): Promise<ResponseEntity | undefined> {
    if (REFUSED.test(path) || !this.#matcher.match(this.mapping, path)) return undefined;
    const file = this.#matcher.extractPathWithinPattern(this.mapping, path) || (this.route === path ? path : '');
    const encoded = `/${file.split('/').map(encodeURIComponent).join('/')}`;
    for (const root of file === '' ? [] : this.#folders) {
      const options = { root, index: false, dotfiles: 'ignore', cacheControl: false } as const;
      const { type, statusCode, headers, stream } = await this.#send(request.raw, encoded, options);
      if (type === 'file') return new ResponseEntity(stream, statusCode, { ...headers, ...this.#caching() });
      if ([412, 416].includes(statusCode)) throw new ResponseStatusException(statusCode);
    }
    return undefined;
  }

  #caching(): Record<string, string> {
    const byPeriod =
      this.cachePeriod === 0 ? 'no-store' : (this.cachePeriod ?? -1) > 0 && `max-age=${this.cachePeriod}`;
    const value = this.cacheControl || byPeriod;
    return value ? { 'cache-control': value } : {};
  }
}
