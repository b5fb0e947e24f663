// Brings along the files that definitions name: property files, message bundles and whatever else is on the class path.
import fs from 'node:fs';
import { basename, dirname, isAbsolute, posix } from 'node:path';
import type { Definition, TextValue, Value } from '../../../core/definitions/definition.js';
import { diagnosticsOf, messageOf } from '../../../core/diagnostics/beans-error.js';
import { note, warning } from '../../../core/diagnostics/diagnostic.js';
import type { Place } from '../../../core/diagnostics/source.js';
import { isPattern } from '../../../core/resources/ant-pattern.js';
import { prefixOf } from '../../../core/resources/locations.js';
import { namesOfFile } from '../../../core/resources/folders.js';
import type { ProjectBean } from '../beans/declared-beans.js';
import { replaceText } from '../beans/document-edits.js';
import type { Workspace } from '../workspace.js';

/** A file of properties, in the old project and as the new one names it. */
export interface PropertyFile {
  readonly source: string;
  readonly location: string;
}

const FILE_NAME = /^(classpath\*?:[^\n]*|[\w./-]+)\.[a-z]\w*$/i;

export function propertyValue({ properties }: Definition, name: string): Value | undefined {
  return properties.find((property) => property.name === name)?.value;
}

/** The text or texts that some properties of a definition are set to. */
export function textsOf(definition: Definition, ...names: string[]): TextValue[] {
  const within = (value: Value | undefined): TextValue[] => {
    if (value?.kind === 'typed') return within(value.value);
    if (value && 'items' in value) return value.items.flatMap(within);
    return value?.kind === 'text' ? [value] : [];
  };
  return names.flatMap((name) => within(propertyValue(definition, name)));
}

export function isTurnedOn(definition: Definition, property: string): boolean {
  const value = propertyValue(definition, property);
  return value?.kind === 'constant'
    ? value.value === true
    : /^\s*true\s*$/.test(textsOf(definition, property)[0]?.text ?? '');
}

export class ProjectResources {
  readonly #workspace: Workspace;
  /** The empty files that were made for missing ones. */
  readonly #blanks = new Map<string, string>();
  readonly #reported = new Set<string>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** For a bean that reads its `locations` while it starts, so that a missing one must be made up for. */
  bringProperties(definition: Definition, { entry, file }: ProjectBean, isOptional: boolean): PropertyFile[] {
    const { layout, environment, findings } = this.#workspace;
    return textsOf(definition, 'location', 'locations', 'resources').flatMap(({ text, at }) =>
      itemsOf(text).flatMap((written) => {
        const location = environment.resolvePlaceholders(written);
        const sources = this.#find(location, at?.source.file ?? file!.source);
        // A file at a fixed place on the machine is outside the project on purpose, and often holds secrets.
        if (prefixOf(location) === 'file:' && isAbsolute(location.slice('file:'.length)) && sources.length > 0) {
          return sources.map((source) => ({ source, location }));
        }
        const found = sources.map((source) => ({ source, location: `classpath:${this.#copy(source)}` }));
        const isMissing = found.length === 0 && !isOptional && !isPattern(location);
        const now = isMissing ? `classpath:${this.#blankFor(location)}` : found.map((each) => each.location).join(',');
        if (found.length === 0) {
          const hint = isMissing
            ? `an empty ${this.#blankFor(location)} is in its place: fill it in`
            : 'the start does without it';
          const remedy = location.includes('${') ? '; or migrate again with --set for its placeholder' : '';
          this.#reportMissing(written, at, hint + remedy);
          this.#reported.add(location);
        }
        const isInPlace = isPattern(location)
          ? sources.every((each) => layout.holds(each))
          : now === onClasspath(location);
        if (now !== '' && (!isInPlace || prefixOf(location) === 'file:')) {
          replaceText(entry, written, now);
          replaceText(entry, location, now);
          findings.push(note('migration-change', at, { message: `"${written}" is now "${now}"` }));
        }
        return found;
      }),
    );
  }

  /** Every language of each bundle. */
  bringBundles(definition: Definition, from: string, resolve: (text: string) => string): void {
    for (const { text, at } of textsOf(definition, 'basename', 'basenames')) {
      for (const name of itemsOf(resolve(text))) {
        const sources = [name, name.replaceAll('.', '/')]
          .flatMap((stem) => ['.properties', '_*.properties', '.xml', '_*.xml'].map((ending) => stem + ending))
          .flatMap((pattern) => this.#find(pattern, from))
          .flatMap(namesOfFile)
          .filter((source) => this.#workspace.layout.holds(source));
        for (const source of sources) this.#copy(source);
        if (sources.length > 0) continue;
        const message = `the message bundle "${name}" was not found`;
        this.#workspace.findings.push(
          warning('missing-resource', at, { message, hint: 'copy its files into the project' }),
        );
      }
    }
  }

  /** Any text may name a file. Only what is inside the old project is copied. */
  bringNamed(text: string, from: string, at?: Place): PropertyFile[] {
    return itemsOf(text)
      .filter((item) => FILE_NAME.test(item))
      .flatMap((item) => {
        const found = this.#find(item, from);
        if (found.length === 0 && item.startsWith('classpath:') && at)
          this.#reportMissing(item, at, 'copy it into the project');
        return found;
      })
      .filter((source) => this.#workspace.layout.holds(source))
      .map((source) => ({ source, location: `classpath:${this.#copy(source)}` }));
  }

  #reportMissing(location: string, at: Place | undefined, hint: string): void {
    if (this.#reported.has(location)) return;
    this.#reported.add(location);
    const message = `"${location}" was not found`;
    this.#workspace.findings.push(warning('missing-resource', at, { message, subject: location, hint }));
  }

  #find(location: string, from: string): string[] {
    const { layout, findings } = this.#workspace;
    try {
      const found = layout.find(location, from);
      return found.length > 0 || prefixOf(location) ? found : layout.find(location, from, [dirname(from)]);
    } catch (thrown) {
      findings.push(...diagnosticsOf(thrown).map((each) => ({ ...each, severity: 'warning' as const })));
      return [];
    }
  }

  #copy(source: string): string {
    const { layout, files, findings, limits, filterOf } = this.#workspace;
    const path = layout.targetOf(source);
    try {
      if (fs.statSync(source).size > limits.fileSize) throw new Error('it is too large');
      const filter = /\.(properties|ya?ml|xml|sql|txt)$/.test(source) && filterOf(source);
      // Latin-1 gives back every byte that the filter leaves alone.
      const read = (): Buffer =>
        filter ? Buffer.from(filter(fs.readFileSync(source, 'latin1')), 'latin1') : fs.readFileSync(source);
      if (!files.has(path)) files.set(path, read());
    } catch (thrown) {
      const message = `${source} was not copied to ${path}: ${messageOf(thrown)}`;
      findings.push(warning('missing-resource', undefined, { message, subject: source }));
    }
    return path;
  }

  #blankFor(location: string): string {
    if (!this.#blanks.has(location)) {
      const isPlain = !/^(file|https?):|\$\{/.test(location);
      const wanted = isPlain
        ? onClasspath(location).slice('classpath:'.length)
        : basename(location.replace(/\$\{([^{}:]*)[^{}]*\}/g, '$1')).replace(/^.*:/, '');
      const name = /\.(properties|ya?ml)$/.test(wanted) ? wanted : `${wanted || 'external'}.properties`;
      const path = this.#workspace.layout.claim(name);
      this.#workspace.files.set(
        path,
        `# TODO: ${location.replace(/\s/g, ' ')} was not found. Its properties belong here.\n`,
      );
      this.#blanks.set(location, path);
    }
    return this.#blanks.get(location)!;
  }
}

function itemsOf(text: string): string[] {
  return text
    .split(/,(?![^{]*\})/)
    .map((item) => item.trim())
    .filter(Boolean);
}

function onClasspath(location: string): string {
  return `classpath:${posix.normalize(location.replace(/^classpath\*?:/, '')).replace(/^\//, '')}`;
}
