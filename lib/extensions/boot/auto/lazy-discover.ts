import type * as Discover from './discover.js';

export const discover: typeof Discover.discover = async (...args) => (await import('./discover.js')).discover(...args);
