import type { ConvertOptions } from './convert.js';

export type { ConvertOptions };

/** The text of one file in another format. Nothing is interpreted: imports stay imports, and placeholders stay. */
export async function convert(file: string, options: ConvertOptions): Promise<string> {
  return (await import('./convert.js')).convert(file, options);
}
