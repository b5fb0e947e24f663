import type { BuiltIns } from '../../../core/classes/class-registry.js';
import type { SystemSettings } from './system.js';

/** java.lang also holds the exceptions of the other packages. */
export function javaBuiltIns(settings: () => SystemSettings): BuiltIns {
  const io = async (): ReturnType<BuiltIns[number]['load']> => (await import('./io.js')).IO_TWINS;
  return [
    { prefix: 'java.util.', load: async () => (await import('./util.js')).UTIL_TWINS },
    { prefix: 'java.time.', load: async () => (await import('./time.js')).TIME_TWINS },
    { prefix: 'java.text.', load: async () => (await import('./text.js')).TEXT_TWINS },
    { prefix: 'java.sql.', load: async () => (await import('./sql.js')).SQL_TWINS },
    ...['java.io.', 'java.net.', 'java.nio.'].map((prefix) => ({ prefix, load: io })),
    { prefix: 'java.', load: async () => (await import('./lang.js')).langTwins(settings()) },
  ];
}
