import type { Class } from './document.js';

/** With a lower-case initial. As in Java, a name that starts with an acronym, such as URLParser, stays. */
export function defaultBeanName(type: Class): string {
  return type.name.replace(/^\p{Lu}(?!\p{Lu})/u, (initial) => initial.toLowerCase());
}
