import { defineExtension, type ClassGroup } from '../../../extension.js';

const ioTwins: ClassGroup = async () => (await import('./io.js')).IO_TWINS;

/** The twins of Java's classes. */
export const javaExtension = defineExtension({
  name: 'java',
  classes: {
    'java.util.*': async () => (await import('./util.js')).UTIL_TWINS,
    'java.time.*': async () => (await import('./time/twins.js')).TIME_TWINS,
    'java.text.*': async () => (await import('./text.js')).TEXT_TWINS,
    'java.sql.*': async () => (await import('./sql.js')).SQL_TWINS,
    'java.io.*': ioTwins,
    'java.net.*': ioTwins,
    'java.nio.*': ioTwins,
    // java.lang also holds the exceptions of the other packages.
    'java.*': async ({ environment }) => (await import('./lang.js')).langTwins(environment),
  },
});
