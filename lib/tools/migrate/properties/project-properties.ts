// Finds the beans that read properties, learns what their files hold, and later hands them the missing properties.
import type { Definition, Value } from '../../../core/definitions/definition.js';
import type { BeanSpec, Entry } from '../../../core/definitions/document.js';
import { valuesOf } from '../../../core/definitions/walk.js';
import { diagnosticsOf } from '../../../core/diagnostics/beans-error.js';
import { Source } from '../../../core/diagnostics/source.js';
import { DEFAULT_SYNTAX } from '../../../core/environment/placeholder-syntax.js';
import { readPropertyFiles } from '../../../core/environment/property-files.js';
import { parseProperties } from '../../../core/formats/properties.js';
import { isList } from '../../../core/formats/records.js';
import type { ProjectBean, ProjectBeans } from '../beans/declared-beans.js';
import { attributeOf, isElement, type DocumentNode } from '../beans/document-edits.js';
import { withInnerBeans } from '../beans/interpret-entry.js';
import { resourceAt, type Workspace } from '../workspace.js';
import { Placeholders, type MissingProperty } from './placeholders.js';
import { isTurnedOn, ProjectResources, propertyValue, textsOf, type PropertyFile } from './resources.js';

const PLACEHOLDER_CONFIGURER = /^org\.springframework\..*\.Property(Sources)?PlaceholderConfigurer$/;
const OVERRIDE_CONFIGURER = /^org\.springframework\..*\.PropertyOverrideConfigurer$/;
const PROPERTIES_FACTORY = /^org\.springframework\.beans\.factory\.config\.(Yaml)?PropertiesFactoryBean$/;

export interface Override {
  readonly key: string;
  readonly value: string;
  readonly configurer: Definition;
}

export class ProjectProperties {
  readonly placeholders: Placeholders;
  /** The lines of the override configurers. */
  readonly overrides: Override[] = [];
  readonly #workspace: Workspace;
  readonly #declared: ProjectBeans;
  readonly #resources: ProjectResources;
  readonly #configurers: ProjectBean[] = [];
  /** The files of the application's own configurers, which do nothing until they are ported. */
  readonly #orphans: string[] = [];
  readonly #loaded = new Map<Definition, Map<string, string>>();

  constructor(declared: ProjectBeans, workspace: Workspace) {
    this.placeholders = new Placeholders(workspace);
    this.#workspace = workspace;
    this.#declared = declared;
    this.#resources = new ProjectResources(workspace);
  }

  async read(): Promise<void> {
    for (const declaration of this.#declared.declarations) {
      for (const definition of withInnerBeans(declaration.definition)) await this.#readBean(definition, declaration);
    }
    this.#declared.resolveNamesWith((name) => (name.includes('{') ? this.placeholders.resolve(name) : name));
  }

  /** Once the placeholders are known, since a file's name may hold some. */
  bringOtherFiles(): void {
    const resolve = (text: string): string => this.placeholders.resolve(text);
    for (const { definition, file } of [...this.#declared.declarations, ...this.#declared.dormant]) {
      if (!file) continue;
      for (const each of withInnerBeans(definition)) this.#resources.bringBundles(each, file.source, resolve);
      for (const value of valuesOf(definition)) {
        if (value.kind === 'text') this.#resources.bringNamed(resolve(value.text), file.source, value.at);
      }
    }
  }

  /**
   * Writes the missing properties to a file that every configurer reads first, so that any other file outranks it.
   * Gives its path, and a configurer for the entry where the application has none that runs.
   */
  supply(): { path: string | undefined; entries: Entry[] } {
    const { layout, files } = this.#workspace;
    const missing = [...this.placeholders.missing.values()];
    const path = missing.length > 0 ? layout.claim('to-supply.properties') : undefined;
    if (path) files.set(path, propertiesText(missing));
    const locations = [...(path ? [`classpath:${path}`] : []), ...new Set(this.#orphans)];
    if (locations.length > 0) for (const configurer of this.#configurers) this.#prepend(locations, configurer);
    const active = this.#configurers.filter(({ isActive }) => isActive);
    // Java's contexts and `@PropertySource` each had their own files, which must not refuse the keys of the others.
    if (this.#workspace.java) this.#configurers.filter((each) => each !== active.at(-1)).forEach(makeLenient);
    if (this.#workspace.java) this.#configurers.forEach(letEnvironmentOverride);
    const isNeeded = locations.length > 0 || (this.#workspace.java && this.#hasPlaceholders());
    if (active.length > 0 || !isNeeded) return { path, entries: [] };
    if (locations.length === 0) return { path, entries: [{ $element: 'context:property-placeholder' }] };
    return {
      path,
      entries: [{ $element: 'context:property-placeholder', attributes: { location: locations.join(',') } }],
    };
  }

  #hasPlaceholders(): boolean {
    return this.#declared.declarations.some(({ entry }) => JSON.stringify(entry).includes('${'));
  }

  async #readBean(written: Definition, declaration: ProjectBean): Promise<void> {
    const definition = this.#declared.merged(written).at(-1)!;
    const className = typeof definition.class === 'string' ? definition.class : '';
    const isConfigurer = PLACEHOLDER_CONFIGURER.test(className);
    const isOwnConfigurer = !isConfigurer && /Placeholder\w*Configurer$/i.test(className);
    if (
      !isConfigurer &&
      !isOwnConfigurer &&
      !OVERRIDE_CONFIGURER.test(className) &&
      !PROPERTIES_FACTORY.test(className)
    )
      return;
    const properties = await this.#propertiesOf(written, declaration);
    if (definition.abstract) return;

    if (isOwnConfigurer) {
      const texts = valuesOf(definition).flatMap((value) => (value.kind === 'text' ? [value.text] : []));
      const named = texts.flatMap((text) =>
        this.#resources.bringNamed(this.placeholders.resolve(text), declaration.file!.source),
      );
      const files = named.filter(({ source }) => source.endsWith('.properties'));
      this.#orphans.push(...files.map(({ location }) => location));
      this.placeholders.addProperties(await this.#contentOf(files), true);
    } else if (isConfigurer) {
      const text = (name: string): string | undefined => textsOf(definition, name)[0]?.text;
      const { prefix, suffix, separator } = DEFAULT_SYNTAX;
      this.placeholders.addSyntax({
        prefix: text('placeholderPrefix') ?? prefix,
        suffix: text('placeholderSuffix') ?? suffix,
        separator: text('valueSeparator') ?? separator,
      });
      this.placeholders.addProperties(properties, declaration.isActive);
      if (written === declaration.definition) this.#configurers.push(declaration);
    } else if (OVERRIDE_CONFIGURER.test(className)) {
      this.overrides.push(...[...properties].map(([key, value]) => ({ key, value, configurer: definition })));
    }
  }

  async #propertiesOf(written: Definition, declaration: ProjectBean): Promise<Map<string, string>> {
    const known = this.#loaded.get(written);
    if (known) return known;
    const properties = new Map<string, string>();
    this.#loaded.set(written, properties);
    const definition = this.#declared.merged(written).at(-1)!;
    const isOptional =
      isTurnedOn(definition, 'ignoreResourceNotFound') || !String(definition.class).startsWith('org.springframework.');
    const inline = ['properties', 'propertiesArray'].map((name) => propertyValue(definition, name));
    for (const value of inline)
      for (const [key, text] of await this.#inline(value, declaration)) properties.set(key, text);
    const files = this.#resources.bringProperties(definition, declaration, isOptional);
    for (const [key, text] of await this.#contentOf(files)) properties.set(key, text);
    return properties;
  }

  async #inline(value: Value | undefined, declaration: ProjectBean): Promise<(readonly [string, string])[]> {
    if (value?.kind === 'text')
      return this.#attempt(() => [...parseProperties(new Source('(properties)', value.text))]);
    if (value?.kind === 'bean') return [...(await this.#propertiesOf(value.definition, declaration))];
    if (value?.kind === 'ref') {
      const target = this.#declared.named(value.name).at(-1);
      return target ? [...(await this.#propertiesOf(target.definition, target))] : [];
    }
    if (value && 'items' in value)
      return (await Promise.all(value.items.map((item) => this.#inline(item, declaration)))).flat();
    if (!value || !('entries' in value)) return [];
    return value.entries.flatMap(([key, text]) =>
      key.kind === 'text' && text.kind === 'text' ? [[key.text, text.text] as const] : [],
    );
  }

  #contentOf(files: readonly PropertyFile[]): Promise<(readonly [string, string])[]> {
    const resources = files.map(({ source }) => resourceAt(source, this.#workspace));
    return this.#attempt(async () =>
      (await readPropertyFiles(resources, { limits: this.#workspace.limits })).flatMap((source) =>
        source.getPropertyNames().map((key) => [key, String(source.getProperty(key))] as const),
      ),
    );
  }

  async #attempt<T>(read: () => T[] | Promise<T[]>): Promise<T[]> {
    try {
      return await read();
    } catch (thrown) {
      this.#workspace.findings.push(...diagnosticsOf(thrown));
      return [];
    }
  }

  #prepend(locations: readonly string[], { entry, definition }: ProjectBean): void {
    if (isElement(entry)) {
      const location = [...locations, attributeOf(entry, 'location') ?? []].flat().join(',');
      Object.assign(entry, { attributes: { ...entry.attributes, location } });
      return;
    }
    const properties = ((entry as DocumentNode).properties ??= {}) as DocumentNode;
    const inherited = textsOf(this.#declared.merged(definition).at(-1)!, 'location', 'locations').map(
      ({ text }) => text,
    );
    const own = (properties.locations ?? properties.location ?? inherited) as NonNullable<
      BeanSpec['properties']
    >[string];
    const items = isList(own) ? own : (own as { $list?: unknown[] }).$list;
    delete properties.location;
    if (items) (items as unknown[]).unshift(...locations);
    properties.locations = items ? own : [...locations, ...(typeof own === 'string' ? own.split(/\s*,\s*/) : [own])];
  }
}

/** What `-D` overrode in Java is to be overridden by `--set` and by variables, which only the newer kind heeds. */
function letEnvironmentOverride({ entry }: ProjectBean): void {
  if (isElement(entry) && attributeOf(entry, 'system-properties-mode') === 'OVERRIDE')
    Object.assign(entry, { attributes: { ...entry.attributes, 'system-properties-mode': 'ENVIRONMENT' } });
}

function makeLenient({ entry }: ProjectBean): void {
  if (isElement(entry)) Object.assign(entry, { attributes: { ...entry.attributes, 'ignore-unresolvable': 'true' } });
  else (((entry as DocumentNode).properties ??= {}) as DocumentNode).ignoreUnresolvablePlaceholders = true;
}

function propertiesText(missing: readonly MissingProperty[]): string {
  const escaped = (text: string, special: RegExp): string =>
    text
      .replace(special, '\\$&')
      .replace(/[^ -~]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const lines = missing.map(({ key, value }) => `${escaped(key, /[\\ :=#!]/g)}=${escaped(value, /\\/g)}`);
  const header =
    '# TODO: the configuration uses these, and none of its files has them. The values only let the project start.';
  const advice = '# Put in the real ones, or delete a line and supply its property in another way.';
  return `${[header, advice, ...lines].join('\n')}\n`;
}

/** The profiles that the old launcher chose become the default ones, so that `--profile` takes their place. */
export function writeEnvironment({ environment, files }: Workspace): void {
  const profiles = environment.getDefaultProfiles().join(',');
  if (profiles === 'default') return;
  const path = 'application.properties';
  const setting = `# The profiles that the Java application started with.\nspring.profiles.default=${profiles}\n`;
  files.set(path, Buffer.concat([Buffer.from(setting), Buffer.from(files.get(path) ?? '')]));
}
