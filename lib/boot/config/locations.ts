// Where application.properties and its like are looked for.
import { dirname, join, resolve, sep } from 'node:path';
import { failure } from '../../diagnostics/beans-error.js';
import type { Place } from '../../diagnostics/source.js';
import { prefixOf } from '../../resources/locations.js';
import { PathKinds } from '../../resources/path-kinds.js';
import type { Application } from '../application.js';
import { listOf } from '../switches.js';

/** Each outranks the one before. */
const EXTENSIONS = ['.yaml', '.yml', '.properties'];

/** One file to look for, in several folders of which the first that has it counts. */
interface Candidate {
  /** Each ends with a separator. */
  readonly folders: readonly string[];
  readonly stem: string;
  readonly extension: string;
}

/** Locations whose plain files all rank below their files for a profile. Each outranks the one before. */
export type Group = readonly Candidate[];

export class ConfigLocations {
  readonly #application: Application;
  readonly #names: readonly string[];
  readonly #kinds: PathKinds;

  constructor(application: Application) {
    const names = listOf(application.environment, 'spring.config.name');
    this.#application = application;
    this.#kinds = application.options.pathKinds ?? new PathKinds();
    this.#names = names.length > 0 ? names : ['application'];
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
    return locations.split(';').flatMap((each) => this.#candidatesAt(each.trim(), folder, at));
  }

  /** Those that exist: the plain files, or those of one profile. */
  filesOf(group: Group, profile?: string): string[] {
    const suffix = profile === undefined ? '' : `-${profile}`;
    return group
      .flatMap(
        ({ folders, stem, extension }) =>
          folders.map((each) => each + stem + suffix + extension).find(this.#kinds.isFile) ?? [],
      )
      .filter((file) => !this.#application.beanFiles.includes(file));
  }

  #candidatesAt(written: string, from: string, at: Place | undefined): Candidate[] {
    const location = written.replace(/^optional:/, '');
    const paths = this.#pathsOf(location, from, at);
    const folders = paths.filter(this.#kinds.isFolder).map(withSeparator);
    if (folders.length > 0) {
      return this.#names.flatMap((stem) => EXTENSIONS.map((extension) => ({ folders, stem, extension })));
    }
    const isOptional = location !== written;
    if (!isOptional && !paths.some(this.#kinds.isFile)) {
      throw failure('missing-resource', at, {
        message: `the configuration at "${location}" does not exist`,
        subject: location,
        hint: `if it may be absent, write optional:${location}`,
      });
    }
    if (/[/\\]$/.test(location)) return [];
    const [, stem = '', extension = ''] = /([^/\\]*?)(\.[^./\\]*)?$/.exec(paths[0]!)!;
    return [{ folders: paths.map((path) => withSeparator(dirname(path))), stem, extension }];
  }

  #pathsOf(location: string, from: string, at: Place | undefined): string[] {
    const { classpath } = this.#application.resources;
    const prefix = prefixOf(location);
    const path = location.slice(prefix?.length);
    if (prefix === 'classpath:')
      return (classpath.length > 0 ? classpath : [resolve()]).map((each) => join(each, path));
    if (prefix === undefined || prefix === 'file:') return [resolve(prefix ? '.' : from, path)];
    throw failure('invalid-location', at, {
      message: `configuration cannot be read from "${location}"`,
      subject: location,
      hint: 'give a path, or a location that starts with file: or classpath:',
    });
  }
}

function withSeparator(folder: string): string {
  return folder.endsWith(sep) ? folder : folder + sep;
}
