// Tells from a file's text which classes it may hold, so that a scan runs no module that it has no use for.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isPath, outlineModule, Source, type DecoratorOutline, type ModuleFinder } from '../../../extension.js';
import type { OutlinedClass } from './class-search.js';

const LIBRARY = 'beanwire';
const STEREOTYPES = ['Component', 'Service', 'Repository', 'Controller', 'Named', 'Configuration', 'BootApplication'];
/** The helpers that tsc, esbuild, swc and Babel call, and a decorator that is applied by hand. */
const APPLIED_BY_CALLS = /_(_|ts_)(es)?decorate|_apply_?decs|\b[A-Z]\w*\([^\n]*\)\([A-Z]\w*\)/i;
const SPECIFIERS = /\b(?:from|import|require\()\s*['"]([^'"\n]+)['"]/g;

export class Outliner {
  readonly #modules: ModuleFinder;
  readonly #leadsToLibrary = new Map<string, boolean>();

  constructor(modules: ModuleFinder) {
    this.#modules = modules;
  }

  /** `needsAll` is false where only decorated classes are of interest, which spares the parser for most files. */
  classesIn(file: string, needsAll: boolean): OutlinedClass[] {
    const text = this.#modules.read(file);
    const isCompiled = !/\.([cm]?ts|tsx)$/.test(file) && APPLIED_BY_CALLS.test(text);
    if (!/\bclass\b/.test(text) || (!needsAll && !isCompiled && !/@[\p{L}_$(]/u.test(text))) return [];
    const source = new Source(file, text);
    const outline = outlineModule(source);
    // A file that cannot be parsed may hold anything, and importing it reports the fault.
    if (outline.isEmpty && /^\s*@/m.test(text)) {
      return [{ name: undefined, isComponent: 'maybe', isDecorated: true, at: source.place(0) }];
    }
    const written = outline.classes.filter(
      ({ isAbstract, memberDecorators }) => !isAbstract || memberDecorators.some(({ name }) => name === 'Lookup'),
    );
    const compiled = isCompiled ? outline.appliedDecorators().map((each) => ({ ...each, name: undefined })) : [];
    return [...written, ...compiled].map(({ name, at, decorators }) => {
      const verdicts = decorators.map((each) => this.#isStereotype(each, file));
      const isComponent = (['yes', 'maybe'] as const).find((each) => verdicts.includes(each)) ?? 'no';
      return { name, at, isComponent, isDecorated: decorators.length > 0 };
    });
  }

  #isStereotype({ specifier, name = '' }: DecoratorOutline, file: string): OutlinedClass['isComponent'] {
    if (specifier === `${LIBRARY}/web`) return name.includes('Controller') ? 'yes' : 'no';
    if (specifier === LIBRARY) return STEREOTYPES.includes(name) ? 'yes' : 'no';
    return this.#mayLeadToLibrary(specifier ?? file, file) ? 'maybe' : 'no';
  }

  /** Another library's decorator, such as an ORM's `@Entity`, comes from a module that knows nothing of Beanwire. */
  #mayLeadToLibrary(specifier: string, importer: string): boolean {
    const start = this.#modules.resolve(specifier, dirname(importer));
    // An alias of tsconfig.json may lead anywhere.
    if (start === undefined) return true;
    if (!this.#leadsToLibrary.has(start)) this.#leadsToLibrary.set(start, this.#search(start, isPath(specifier)));
    return this.#leadsToLibrary.get(start)!;
  }

  #search(start: string, isOwn: boolean): boolean {
    const files = new Set(start.startsWith('node:') ? [] : [start]);
    if (!isOwn && files.size > 0) return dependsOnLibrary(dirname(start));
    for (const file of files) {
      const text = this.#modules.read(file);
      if (text.includes('createDecorator')) return true;
      for (const [, specifier] of text.matchAll(SPECIFIERS)) {
        if (!isPath(specifier!) && (specifier === LIBRARY || this.#mayLeadToLibrary(specifier!, file))) return true;
        const next = isPath(specifier!) ? this.#modules.resolve(specifier!, dirname(file)) : undefined;
        if (next) files.add(next);
      }
    }
    return false;
  }
}

function dependsOnLibrary(folder: string): boolean {
  const file = join(folder, 'package.json');
  const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
  if (text.includes('"name"')) return text.includes(`"${LIBRARY}"`);
  return dirname(folder) === folder || dependsOnLibrary(dirname(folder));
}
