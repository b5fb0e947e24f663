// Where Maven and Gradle keep what they have downloaded. Nothing is ever fetched.
import fs from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { isFolder } from '../../../../core/resources/folders.js';
import { textsIn } from '../build/gradle-scripts.js';
import { readPomFile, textAt, type Coordinates } from '../build/pom.js';

export interface LocalRepository {
  /** `ending` follows the version in the file's name, as `.pom` or `-tests.jar` does. */
  fileOf(artifact: Coordinates, ending: string): string | undefined;
}

/** This leaves out a range, a property with no value, and whatever would lead out of the repository. */
const PLAIN = /^\w[\w.+-]*$/;

/** An option outranks the settings, as it does for Maven. */
export function mavenRepository(root: string): LocalRepository | undefined {
  const { MAVEN_ARGS, MAVEN_OPTS } = process.env;
  const options = [MAVEN_ARGS, textsIn([join(root, '.mvn')], ['maven.config', 'jvm.config']), MAVEN_OPTS].join(' ');
  const [, quoted, bare] = /-Dmaven\.repo\.local=(?:"([^"]+)"|([^\s"]+))/.exec(options) ?? [];
  const settings = join(homedir(), '.m2', 'settings.xml');
  const stated = quoted ?? bare ?? (isFile(settings) ? textAt(readPomFile(settings), 'localRepository') : undefined);
  const folder = resolve(
    root,
    (stated ?? '${user.home}/.m2/repository')
      .replace('${user.home}', homedir)
      .replace(/\$\{env\.(\w+)\}/g, (token, name: string) => process.env[name] ?? token),
  );
  if (!isFolder(folder)) return undefined;
  return {
    fileOf(artifact, ending) {
      const { group, name, version } = artifact;
      const file = join(folder, ...group.split('.'), name, version, `${name}-${version}${ending}`);
      return isPlain(artifact, ending) && isFile(file) ? file : undefined;
    },
  };
}

/**
 * A script is a program, which may choose another version than the one that it seems to name. So a jar counts only
 * where the cache has it in no other version.
 */
export function gradleCache(): LocalRepository | undefined {
  const folder = resolve(process.env.GRADLE_USER_HOME ?? join(homedir(), '.gradle'), 'caches/modules-2/files-2.1');
  if (!isFolder(folder)) return undefined;
  const namesIn = (path: string): string[] => (isFolder(path) ? fs.readdirSync(path) : []);
  return {
    fileOf(artifact, ending) {
      if (!isPlain(artifact, ending)) return undefined;
      const versions = join(folder, artifact.group, artifact.name);
      const fileIn = (version: string): string | undefined =>
        namesIn(join(versions, version))
          .map((hash) => join(versions, version, hash, `${artifact.name}-${version}${ending}`))
          .find(isFile);
      const hasRival = ending !== '.pom' && namesIn(versions).some((each) => each !== artifact.version && fileIn(each));
      return hasRival ? undefined : fileIn(artifact.version);
    },
  };
}

function isPlain({ group, name, version }: Coordinates, ending: string): boolean {
  return [group, name, version, version + ending].every((part) => PLAIN.test(part));
}

function isFile(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isFile();
}
