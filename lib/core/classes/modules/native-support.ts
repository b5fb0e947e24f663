// Tells before a module is imported whether Node can load it unaided. Node remembers a failed import, and part of the
// module's imports may have run, so there is no trying first.
import { isBuiltin } from 'node:module';
import { dirname, normalize } from 'node:path';
import { BeansError } from '../../diagnostics/beans-error.js';
import { isInPackage, isPath, isTypeScript, nearestTsconfig, pathOf, type ModulePaths } from './module-paths.js';

/** Comments and other strings are matched too, so that nothing within them is taken for an import. */
const IMPORTS =
  /\/\*[^]*?\*\/|\/\/.*|\b(?:import|export)\s+type\b[^'";=]*['"].*?['"]|(?<![.\w$])(from|import|import\s*\(|require\s*\()\s*(['"`])(.+?)\2(\s*(?:with\b|,))?|(['"`])(?:\\.|(?!\5)[^\\\n])*\5/g;

export type StrippingCheck = (file: string, paths: ModulePaths) => boolean;

export class NativeSupport {
  readonly #paths: ModulePaths;
  readonly #canStrip: StrippingCheck | undefined;
  /** The files that Node can load with all that they import. */
  readonly #loadable = new Set<string>();

  /** `canStrip` is given, since it takes the parser, which a compiled application goes without. */
  constructor(paths: ModulePaths, canStrip?: StrippingCheck) {
    this.#canStrip = canStrip;
    this.#paths = paths;
  }

  canLoad(root: string): boolean {
    const files = new Set([root]);
    for (const file of files) {
      if (this.#loadable.has(file)) continue;
      try {
        const imports = this.#importsOf(file);
        if (!imports) return false;
        for (const each of imports) files.add(each);
      } catch (thrown) {
        // The parser or the resolver is not installed whole, and loading can do without them.
        if (!(thrown instanceof BeansError)) throw thrown;
        if (isTypeScript(file)) return false;
      }
    }
    for (const file of files) this.#loadable.add(file);
    return true;
  }

  /** Undefined if the file itself needs tsx. An installed package in JavaScript is made for Node. */
  #importsOf(file: string): string[] | undefined {
    if (/\.[jt]sx$/.test(file) || (isTypeScript(file) && isInPackage(file))) return undefined;
    if (!/\.[cm]?[jt]s$/.test(file) || isInPackage(file)) return [];
    const text = this.#paths.files.read(file) ?? '';
    if (isTypeScript(file) && !this.#canStrip?.(file, this.#paths)) return undefined;
    const isModuleSyntax = file.endsWith('.js') && /^(import|export)\s/m.test(text);
    if (isModuleSyntax && /"type"\s*:\s*"commonjs"/.test(this.#paths.manifestOf(file))) return undefined;
    const imports = [];
    for (const [, form = '', , specifier, attributes] of text.matchAll(IMPORTS)) {
      if (specifier === undefined || isBuiltin(specifier) || /^beanwire($|\/)/.test(specifier)) continue;
      if (specifier.includes('${') && isTypeScript(specifier)) return undefined;
      if (!isPath(specifier) && nearestTsconfig(file) && this.#paths.isAlias(specifier, file)) return undefined;
      const found = this.#paths.resolve(specifier, dirname(file));
      if (found === undefined) continue;
      const isStrict = !form.startsWith('require') || isTypeScript(found);
      if (isStrict && (!this.#isExact(specifier, file, found) || (found.endsWith('.json') && !attributes)))
        return undefined;
      imports.push(found);
    }
    return imports;
  }

  /** `import` adds no extension and looks for no index, and within a package only its `exports` may. */
  #isExact(specifier: string, importer: string, found: string): boolean {
    if (isPath(specifier)) return this.#paths.files.realFile(pathOf(specifier, dirname(importer))) === found;
    const subpath = /^(?:@[^/]+\/)?[^/@#][^/]*\/(.+)/.exec(specifier)?.[1];
    return !subpath || found.endsWith(normalize(subpath)) || this.#paths.manifestOf(found).includes('"exports"');
  }
}
