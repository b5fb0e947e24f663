// What a file says about the reading of configuration, but to no effect.
import { didYouMean, warning, type Diagnostic, type PropertySource } from '../../../extension.js';
import { canonical } from './relaxed-source.js';

const PREFIX = 'spring.config.';
const HEEDED = ['import', 'activate.on-profile', 'activate.on-cloud-platform'].map((name) => PREFIX + name);
const READ_EARLIER = ['name', 'location', 'additional-location', 'on-not-found'].map((name) => PREFIX + name);

export function* ignoredSettings(source: PropertySource): Iterable<Diagnostic> {
  for (const key of source.getPropertyNames?.() ?? []) {
    if (!key.startsWith(PREFIX)) continue;
    const is = (known: string): boolean => canonical(known) === canonical(key.replace(/\[\d+\]$/, ''));
    if (HEEDED.some(is)) continue;
    const [reason, hint] = READ_EARLIER.some(is)
      ? ['it is needed before any file is read', 'give it with --set or as a variable, or use spring.config.import']
      : ['there is no such setting', didYouMean(key, HEEDED) ?? `a file may set ${HEEDED.join(', ')}`];
    const message = `"${key}" is ignored, since ${reason}`;
    yield warning('ignored-setting', source.placeOf?.(key), { message, subject: key, hint });
  }
}
