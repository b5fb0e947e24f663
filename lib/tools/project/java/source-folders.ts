import { resolve } from 'node:path';
import { failure } from '../../../core/diagnostics/beans-error.js';
import { DEFAULT_LIMITS } from '../../../core/diagnostics/limits.js';
import { displayPath } from '../../../core/diagnostics/render.js';
import { findFiles } from '../../../core/resources/ant-pattern.js';
import { JavaFiles } from '../../java/java-files.js';
import { JavaSources } from '../../java/java-sources.js';
import { LibraryClasses, rootsOf } from '../../java/library/class-files.js';
import { loadJavaParser } from '../../java/syntax/parser.js';
import { SourceEncodings } from './build/source-encodings.js';

export interface JavaOptions {
  /** Outranks what the build files say. */
  readonly encoding?: string | undefined;
  /** Jars and folders with the classes of libraries. */
  readonly jars?: readonly string[] | undefined;
  /** Is told of each file before it is parsed. */
  readonly onParse?: ((file: string) => void) | undefined;
}

/** The classes in the folders that `--java` names. */
export async function openSourceFolders(
  folders: readonly string[],
  { encoding, jars = [], onParse }: JavaOptions = {},
): Promise<JavaSources> {
  const paths = folders.flatMap(javaFilesIn);
  const encodings = new SourceEncodings(encoding);
  const files = new JavaFiles(await loadJavaParser(), (path) => encodings.read(path), onParse);
  return new JavaSources(files, paths, new LibraryClasses(DEFAULT_LIMITS.fileSize).libraryOf(rootsOf(jars)));
}

function javaFilesIn(folder: string): string[] {
  const files = findFiles(resolve(folder), '**/*.java');
  if (files.length > 0) return files;
  throw failure('missing-resource', undefined, {
    message: `${displayPath(folder)} is not a folder with Java sources`,
    subject: folder,
    hint: 'in a Maven or Gradle project they are in src/main/java',
  });
}
