import type { ClassSearch } from './class-search.js';

export async function searchFiles(search: ClassSearch): Promise<void> {
  await (await import('./search-files.js')).searchFiles(search);
}
