import { isBuiltin } from 'node:module';
import { relative, sep } from 'node:path';
import type { ModuleOrigin } from '../../core/classes/modules/class-locations.js';
import { isPath } from '../../core/classes/modules/module-paths.js';

/** Names that the written file uses for itself, or takes from JavaScript. */
const RESERVED = 'beanwire Declared Instance Result Settled Bound Promise Record Map Set Date URL RegExp Buffer';

/** The `import type` statements of one declaration file. Each import gets a name of its own. */
export class Imports {
  readonly #folder: string;
  readonly #taken = new Map(RESERVED.split(' ').map((name) => [name, 1]));
  /** By specifier, each export to its local name. */
  readonly #modules = new Map<string, Map<string, string>>();

  /** `folder` is where the file will be. */
  constructor(folder: string) {
    this.#folder = folder;
  }

  /** The local name of an export, or of the whole module for `*`. */
  nameOf(origin: ModuleOrigin, exported: string, wish: string): string {
    const specifier = this.#specifierOf(origin);
    const names = this.#modules.get(specifier) ?? new Map<string, string>();
    this.#modules.set(specifier, names);
    if (!names.has(exported)) names.set(exported, this.#unused(wish));
    return names.get(exported)!;
  }

  statements(): string[] {
    return [...this.#modules].flatMap(([specifier, names]) => {
      const named = [...names]
        .filter(([exported]) => exported !== '*' && exported !== 'default')
        .map(([exported, local]) => (exported === local ? local : `${propertyKey(exported)} as ${local}`));
      const clauses = [
        names.has('*') && `* as ${names.get('*')}`,
        names.get('default'),
        named.length > 0 && `{ ${named.join(', ')} }`,
      ];
      return clauses.filter((clause) => clause).map((clause) => `import type ${clause} from ${quoted(specifier)};`);
    });
  }

  #specifierOf({ file, specifier }: ModuleOrigin): string {
    if (isBuiltin(file)) return file;
    if (!isPath(specifier)) return specifier;
    const path = relative(this.#folder, file)
      .replaceAll(sep, '/')
      .replace(/\.([cm]?)tsx?$/, '.$1js');
    return path.startsWith('../') ? path : `./${path}`;
  }

  #unused(wish: string): string {
    // With a capital it cannot be a keyword.
    const base = wish
      .replace(/[^\p{ID_Continue}$]/gu, '')
      .replace(/^(?![\p{ID_Start}$_])/u, 'Module')
      .replace(/^./, (first) => first.toUpperCase());
    let name = base;
    while (this.#taken.has(name)) {
      const count = this.#taken.get(base)! + 1;
      this.#taken.set(base, count);
      name = `${base}_${count}`;
    }
    this.#taken.set(name, 1);
    return name;
  }
}

export function quoted(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

export function propertyKey(name: string): string {
  return /^[a-z_$][\w$]*$/i.test(name) ? name : quoted(name);
}
