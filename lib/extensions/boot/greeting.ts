// What a run says by itself. With no logger it goes to standard error, since standard output is the application's.
import type { ApplicationContext } from '../../extension.js';
import type { Application } from './application.js';

export async function printBanner({ environment, resources }: Application): Promise<void> {
  const location = environment.getProperty('spring.banner.location');
  const banner = resources.getResource(location ?? 'classpath:banner.txt');
  await banner.load();
  // One that is asked for by name must be there.
  if (location === undefined && !banner.exists()) return;
  const { text } = banner.source({ limits: resources.limits });
  process.stderr.write(`${environment.resolvePlaceholders(text).trimEnd()}\n`);
}

export function printStarted({ displayName, environment, log }: ApplicationContext, milliseconds: number): void {
  const profiles = environment.getActiveProfiles();
  const chosen = profiles.length > 0 ? ` with the profile${profiles.length > 1 ? 's' : ''} ${profiles.join(', ')}` : '';
  const times = `${Math.round(milliseconds)} ms (process running for ${Math.round(process.uptime() * 1000)} ms)`;
  log.info('started', `${displayName} started in ${times}${chosen}`);
}
