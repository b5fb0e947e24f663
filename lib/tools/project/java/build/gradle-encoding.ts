// A Gradle script is a program. This reads the usual ways of setting the encoding, and runs nothing.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { SCRIPTS, scriptsIn, SETTINGS, textsIn } from './gradle-scripts.js';

/** Javadoc has an `options.encoding` of its own. */
const JAVADOC = /\bjavadoc\b[^{}\n]{0,80}\{(?:[^{}]|\{[^{}]*\})*\}|\bjavadoc\.options\.encoding\b/gi;
const OPTION =
  /\boptions\s*(?:\*?\.\s*|(?:\.apply\s*)?\{[^{}]{0,500}?\b)(?:encoding\s*[= ]|setEncoding\s*\()\s*([^\s;})]+)/;
const FILE_ENCODING = /^[ \t]*(?:org\.gradle\.jvmargs\b.*-D|systemProp\.)file\.encoding\\?=([\w-]+)/m;

/** By the project's own script, or else by one above it, up to the root of the build. */
export function gradleEncoding(folder: string): string | undefined {
  const folders = upToRoot(folder);
  const scripts = scriptsIn(folders, SCRIPTS).replace(JAVADOC, '');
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
