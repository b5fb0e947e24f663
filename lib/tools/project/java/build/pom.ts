import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import sax from 'sax';
import { isFolder, realPathOf } from '../../../../core/resources/folders.js';

export interface PomElement {
  readonly name: string;
  readonly children: PomElement[];
  text: string;
}

export interface Coordinates {
  readonly group: string;
  readonly name: string;
  readonly version: string;
}

/** Has the poms that are not beside the project's own. */
export interface PomSource {
  locate(artifact: Coordinates): string | undefined;
  /** By file, since many poms have the same parents. */
  readonly parsed: Map<string, PomElement>;
}

const DEEPEST_PROPERTY = 10;

/** The elements at a path such as `build/resources/resource`. */
export function elementsAt(start: PomElement, path: string): PomElement[] {
  return path
    .split('/')
    .reduce((found, name) => found.flatMap(({ children }) => children.filter((each) => each.name === name)), [start]);
}

export function textAt(start: PomElement, path: string): string | undefined {
  return elementsAt(start, path)[0]?.text.trim() || undefined;
}

/** A pom.xml with what it inherits from the parents that are on the disk. */
export class Pom {
  readonly folder: string;
  /** The project and its parents, the nearest first. Before each come its profiles that are active by default. */
  readonly sections: readonly PomElement[];
  /** The profiles that a build must ask for. */
  readonly otherProfiles: readonly PomElement[];
  readonly hasAllParents: boolean;
  readonly #project: PomElement;

  /** `profiles` are those that the build is asked for. As in Maven, they turn off the default ones of their file. */
  constructor(file: string, source?: PomSource, profiles: readonly string[] = []) {
    const projects = lineageOf(file, source);
    this.hasAllParents = textAt(projects.at(-1)!, 'parent/artifactId') === undefined;
    const isChosen = (profile: PomElement): boolean => profiles.includes(textAt(profile, 'id') ?? '');
    const profilesOf = (project: PomElement, isActive: boolean): PomElement[] => {
      const all = elementsAt(project, 'profiles/profile');
      return all.filter((profile) => (all.some(isChosen) ? isChosen : isActiveByDefault)(profile) === isActive);
    };
    this.folder = dirname(file);
    this.#project = projects[0]!;
    this.sections = projects.flatMap((project) => [...profilesOf(project, true).reverse(), project]);
    this.otherProfiles = projects.flatMap((project) => profilesOf(project, false));
  }

  /** From this file alone, since the artifact and the packaging are not inherited. */
  own(path: string): string | undefined {
    return this.interpolated(textAt(this.#project, path));
  }

  inherited(path: string): string | undefined {
    return this.interpolated(this.sections.map((section) => textAt(section, path)).find(Boolean));
  }

  /** The declarations of a plug-in in one of the lists `build/plugins` and `build/pluginManagement/plugins`. */
  plugins(artifactId: string, list = 'build/plugins'): PomElement[] {
    const all = this.sections.flatMap((section) => elementsAt(section, `${list}/plugin`));
    return all.filter((plugin) => textAt(plugin, 'artifactId') === artifactId);
  }

  /** As it is written. `sections` are those to look in. */
  property(key: string, sections = this.sections): string | undefined {
    if (/^(project\.|pom\.)?basedir$/.test(key)) return this.folder;
    const properties = sections.flatMap((section) => elementsAt(section, 'properties'));
    const stated = properties.flatMap(({ children }) => children).find(({ name }) => name === key);
    if (stated) return stated.text.trim();
    const path = /^(?:project|pom)\.(.+)/.exec(key)?.[1]?.replaceAll('.', '/');
    return path && (textAt(this.#project, path) ?? textAt(this.#project, `parent/${path}`));
  }

  /** What has no value stays as it is written. */
  interpolated<Text extends string | undefined>(text: Text, depth = 0): Text {
    if (depth > DEEPEST_PROPERTY) return text;
    const valueOf = (token: string, key: string): string => this.interpolated(this.property(key), depth + 1) ?? token;
    return text?.replace(/\$\{([^{}]+)\}/g, valueOf) as Text;
  }
}

/** One that asks for a property not to be set is active in a build with no arguments too. */
function isActiveByDefault(profile: PomElement): boolean {
  return (
    textAt(profile, 'activation/activeByDefault') === 'true' ||
    textAt(profile, 'activation/property/name')?.startsWith('!') === true
  );
}

/** The nearest first. The file at a parent's path counts only if it is the artifact that was named. */
function lineageOf(file: string, source: PomSource | undefined): PomElement[] {
  const read = (path: string): PomElement => {
    const project = source?.parsed.get(path) ?? readPomFile(path);
    source?.parsed.set(path, project);
    return project;
  };
  const projects = new Map([[realPathOf(file), read(file)]]);
  for (const [child, project] of projects) {
    const [group = '', name, version = ''] = ['groupId', 'artifactId', 'version'].map((key) =>
      textAt(project, `parent/${key}`),
    );
    if (!name) break;
    const path = resolve(dirname(child), textAt(project, 'parent/relativePath') ?? '..');
    const beside = realPathOf(isFolder(path) ? join(path, 'pom.xml') : path);
    const isBeside = !projects.has(beside) && fs.existsSync(beside) && textAt(read(beside), 'artifactId') === name;
    const parent = isBeside ? beside : source?.locate({ group, name, version });
    if (parent !== undefined && !projects.has(parent)) projects.set(parent, read(parent));
  }
  return [...projects.values()];
}

/** A pom that is not well-formed is read as far as it can be. */
export function readPomFile(file: string): PomElement {
  const open: PomElement[] = [{ name: '', children: [], text: '' }];
  const parser = sax.parser(true);
  parser.onerror = () => parser.resume();
  parser.ontext = parser.oncdata = (text) => (open.at(-1)!.text += text);
  parser.onopentag = ({ name }) => {
    const element = { name, children: [], text: '' };
    open.at(-1)!.children.push(element);
    open.push(element);
  };
  parser.onclosetag = () => open.pop();
  parser.write(
    fs
      .readFileSync(file, 'utf8')
      .replace(/\0/g, '')
      .replace(/^[^<]*/, ''),
  );
  return open[0]!.children[0] ?? open[0]!;
}
