import fs from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';

/** Where paths start: at the declaring file, or else in the working directory. */
export function folderOf(from: string | undefined): string {
  return from !== undefined && isAbsolute(from) ? dirname(from) : process.cwd();
}

/** The names in a folder. There are none if it cannot be read. */
export function filesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

export function isFolder(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isDirectory();
}

/** Kubernetes keeps a volume's files in a dated folder behind the link `..data`, and shows each by a further link. */
export function isVolumeInternal(name: string): boolean {
  return name.startsWith('..');
}

/** With every link followed. A path that leads nowhere stays as it is. */
export function realPathOf(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Of the items that lead to the same file, the first. */
export function onePerFile<Item>(items: readonly Item[], pathOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    const real = realPathOf(pathOf(item));
    return !seen.has(real) && seen.add(real);
  });
}

/** Every name that a file has in its folder. A pattern gives one, but a link may make a bundle serve two locales. */
export function namesOfFile(file: string): string[] {
  const [folder, real] = [dirname(file), realPathOf(file)];
  return filesIn(folder)
    .map((name) => join(folder, name))
    .filter((each) => realPathOf(each) === real);
}
