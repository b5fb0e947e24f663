// Where application.properties and its like are looked for.
import { basename, dirname, join, resolve, sep } from 'node:path';
import { failure, type Place } from '../../../extension.js';
import type { Application } from '../application.js';
import { listOf } from '../switches.js';
import { namesInFolder } from './folders.js';
import { parseLocation, type ConfigLocation } from './location-syntax.js';

/** Each outranks the one before. */
const EXTENSIONS = ['.yaml', '.yml', '.properties'];

/** One file to look for, in several folders of which the first that has it counts. */
interface ConfigCandidate {
  /** Each ends with a separator. */
  readonly folders: readonly string[];
  readonly stem: string;
  readonly extension: string;
  readonly location: ConfigLocation;
}

/** What is there to be read. `path` is that of a file or of a tree's folder, or else the name of a variable. */
export interface ConfigItem {
  readonly path: string;
  readonly location: ConfigLocation;
}

/** Locations whose plain files all rank below their files for a profile. Each outranks the one before. */
export type Group = readonly (ConfigCandidate | ConfigItem)[];

export class ConfigLocations {
  readonly #application: Application;
  readonly #names: readonly string[];
  readonly #kinds: Application['paths'];
  readonly #ignoresMissing: boolean;

  constructor(application: Application) {
    const names = listOf(application.environment, 'spring.config.name');
    this.#application = application;
    this.#kinds = application.paths;
    this.#names = names.length > 0 ? names : ['application'];
    const [action = 'fail'] = listOf(application.environment, 'spring.config.on-not-found');
    if (!/^(fail|ignore)$/i.test(action)) {
      const message = `the property "spring.config.on-not-found" is "${action}", which is neither fail nor ignore`;
      throw failure('type-mismatch', undefined, { message, subject: 'spring.config.on-not-found' });
    }
    this.#ignoresMissing = /ignore/i.test(action);
  }

  /** Each outranks the one before. */
  groups(): Group[] {
    const { environment } = this.#application;
    const named = (key: string): Group[] => listOf(environment, key).map((each) => this.groupOf(each));
    const chosen = named('spring.config.location');
    const groups = chosen.length > 0 ? chosen : [this.groupOf('optional:classpath:/;optional:classpath:/config/')];
    return [...groups, ...named('spring.config.additional-location')];
  }

  /** Semicolons part the locations of a group. `at` is where it is written, and a plain path starts from `folder`. */
  groupOf(locations: string, folder = '.', at?: Place): Group {
    const written = locations.split(';').flatMap((each) => each.trim() || []);
    return written.flatMap((each) => this.#candidatesAt(parseLocation(each, at), folder));
  }

  /** Those that exist: the plain files, or those of one profile. */
  itemsOf(group: Group, profile?: string): ConfigItem[] {
    const suffix = profile === undefined ? '' : `-${profile}`;
    return group.flatMap((each) => {
      if ('path' in each) return profile === undefined ? each : [];
      const { folders, stem, extension, location } = each;
      const path = folders.map((folder) => folder + stem + suffix + extension).find(this.#kinds.isFile);
      return path === undefined || this.#application.beanFiles.includes(path) ? [] : { path, location };
    });
  }

  /** Where Spring Boot would look too, unless it is told where to. */
  unsearched(): Group {
    if (listOf(this.#application.environment, 'spring.config.location').length > 0) return [];
    try {
      return this.groupOf('optional:file:./;optional:file:./config/;optional:file:./config/*/');
    } catch {
      // A folder that nobody asked for need not be readable.
      return [];
    }
  }

  #candidatesAt(location: ConfigLocation, from: string): Group {
    const { text, prefix, path, isOptional, at } = location;
    const { isFile, isFolder } = this.#kinds;
    const choices = prefix === 'env:' ? [] : this.#pathsOf(location, from);
    let found: Group;
    if (prefix === 'env:') {
      found = this.#application.environment.getSystemEnvironment()[path] === undefined ? [] : [{ path, location }];
    } else if (prefix === 'configtree:') {
      found = choices.flat().flatMap((each) => (isFolder(each) ? { path: withSeparator(each), location } : []));
      if (choices.flat().some(isFile)) {
        const hint = 'name the folder that holds the file';
        throw failure('invalid-location', at, { message: `"${text}" is a file, and no tree`, subject: text, hint });
      }
    } else found = choices.flatMap((paths) => this.#filesAt(paths, location));

    const exists = prefix === 'env:' ? found.length > 0 : choices.flat().some((each) => isFile(each) || isFolder(each));
    if (exists || isOptional || this.#ignoresMissing) return found;
    throw failure('missing-resource', at, {
      message: `the configuration at "${text}" does not exist`,
      subject: text,
      hint: `if it may be absent, write optional:${text}`,
    });
  }

  #filesAt(paths: readonly string[], location: ConfigLocation): ConfigCandidate[] {
    const folders = paths.filter(this.#kinds.isFolder).map(withSeparator);
    if (folders.length > 0) {
      return this.#names.flatMap((stem) => EXTENSIONS.map((extension) => ({ folders, stem, extension, location })));
    }
    if (/[/\\]$/.test(location.text)) return [];
    const name = basename(paths[0]!);
    // With a hint the name is taken whole, so a profile follows at its very end.
    const extension = location.format ? '' : (/\.[^.]*$/.exec(name)?.[0] ?? '');
    const stem = name.slice(0, name.length - extension.length);
    return [{ folders: paths.map((path) => withSeparator(dirname(path))), stem, extension, location }];
  }

  /** One list for each folder that a wildcard stands for. In each, the first path that exists counts. */
  #pathsOf({ prefix, path, inEachFolder }: ConfigLocation, from: string): string[][] {
    const { classpath } = this.#application.resources;
    if (prefix === 'classpath:')
      return [(classpath.length > 0 ? classpath : [resolve()]).map((each) => join(each, path))];
    const whole = resolve(prefix ? '.' : from, path);
    if (inEachFolder === undefined) return [[whole]];
    const inside = this.#kinds.isFolder(whole) ? namesInFolder(whole).map((name) => join(whole, name)) : [];
    return inside.filter(this.#kinds.isFolder).map((folder) => [join(folder, inEachFolder)]);
  }
}

function withSeparator(folder: string): string {
  return folder.endsWith(sep) ? folder : folder + sep;
}
