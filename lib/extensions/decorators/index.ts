import type { ClassSearch } from './scan/class-search.js';

export async function searchFiles(search: ClassSearch): Promise<void> {
  await (await import('./scan/search-files.js')).searchFiles(search);
}
