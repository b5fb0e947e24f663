import type { ApplicationContext } from '../../../extension.js';

export async function bindProperties(context: ApplicationContext): Promise<void> {
  (await import('./bind-properties.js')).bindProperties(context);
}
