// A Gradle script is a program. This reads the usual ways of setting the encoding, and runs nothing.
import fs from 'node:fs';
import { dirname, join } from 'node:path';

const SCRIPTS = ['build.gradle', 'build.gradle.kts'];
const SETTINGS = ['settings.gradle', 'settings.gradle.kts'];

/** A text is matched too, so that the `//` of a URL or the `/*` of a pattern starts no comment. */
const TEXT_OR_COMMENT = /("[^"\n]*"|'[^'\n]*')|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
/** Javadoc has an `options.encoding` of its own. */
const JAVADOC = /\bjavadoc\b[^{}\n]{0,80}\{(?:[^{}]|\{[^{}]*\})*\}|\bjavadoc\.options\.encoding\b/gi;
const OPTION =
  /\boptions\s*(?:\*?\.\s*|(?:\.apply\s*)?\{[^{}]{0,500}?\b)(?:encoding\s*[= ]|setEncoding\s*\()\s*([^\s;})]+)/;
const FILE_ENCODING = /^[ \t]*(?:org\.gradle\.jvmargs\b.*-D|systemProp\.)file\.encoding\\?=([\w-]+)/m;

export function isGradleProject(folder: string): boolean {
  return [...SCRIPTS, ...SETTINGS].some((name) => fs.existsSync(join(folder, name)));
}

/** By the project's own script, or else by one above it, up to the root of the build. */
export function gradleEncoding(folder: string): string | undefined {
  const folders = upToRoot(folder);
  const scripts = textsIn(folders, SCRIPTS).replace(TEXT_OR_COMMENT, '$1').replace(JAVADOC, '');
  const properties = textsIn(folders, ['gradle.properties']);
  const written = OPTION.exec(scripts)?.[1];
  return (written && valueOf(written, `${scripts}\n${properties}`)) ?? FILE_ENCODING.exec(properties)?.[1];
}

function valueOf(written: string, definitions: string): string | undefined {
  const text = /^["']([\w-]+)["']$/.exec(written) ?? /Charsets\.(\w+)/.exec(written);
  if (text) return text[1]!.replace(/^US_ASCII$/, 'US-ASCII');
  const variable = /(\w+)\W*$/.exec(written)?.[1];
  return variable && new RegExp(String.raw`(?<!options\.)\b${variable}\s*=\s*["']?([\w-]+)`).exec(definitions)?.[1];
}

function upToRoot(folder: string): string[] {
  const isRoot = dirname(folder) === folder || SETTINGS.some((name) => fs.existsSync(join(folder, name)));
  return isRoot ? [folder] : [folder, ...upToRoot(dirname(folder))];
}

function textsIn(folders: readonly string[], names: readonly string[]): string {
  const files = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  return files.flatMap((file) => (fs.existsSync(file) ? fs.readFileSync(file, 'latin1') : [])).join('\n');
}
