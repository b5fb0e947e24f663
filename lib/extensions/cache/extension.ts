import { defineExtension } from '../../extension.js';

export const cacheExtension = defineExtension({
  name: 'cache',
  namespaces: {
    'http://www.springframework.org/schema/cache': async () => (await import('./namespace.js')).CACHE_NAMESPACE,
  },
  classes: { 'org.springframework.cache.*': async () => (await import('./twins.js')).CACHE_TWINS },
  rules: async () => (await import('./rules.js')).CACHE_RULES,
});
