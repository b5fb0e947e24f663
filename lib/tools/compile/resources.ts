// The files that an application reads besides its bean files.
import { isAbsolute } from 'node:path';
import { statOf } from '../../core/classes/modules/module-paths.js';
import type { Value } from '../../core/definitions/definition.js';
import { error, note, warning, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { abridged, displayPath } from '../../core/diagnostics/render.js';
import { maskLine } from '../../core/diagnostics/secrets.js';
import { Source } from '../../core/diagnostics/source.js';
import { isPattern } from '../../core/resources/ant-pattern.js';
import { FileResource } from '../../core/resources/file-resource.js';
import { namesOfFile } from '../../core/resources/folders.js';
import type { Resource } from '../../core/resources/resource.js';
import type { Analysis } from '../analysis.js';
import { allDefinitions } from '../analysis/definitions.js';
import { placeholderConfigurers } from '../validate/queries/configurers.js';
import type { ResourceSearch } from './recorder.js';

const BUNDLE_SOURCE = /^org\.springframework\.context\.support\.(Reloadable)?ResourceBundleMessageSource$/;

/** application.properties and its like, and what `@PropertySource` names. */
export function configFilesOf({ environment }: Analysis): string[] {
  return Array.from(environment.propertySources, ({ name }) => name).filter(isFile);
}

export function propertyFilesOf(analysis: Analysis): string[] {
  const ofConfigurers = placeholderConfigurers(analysis).flatMap(({ sources }) => sources.map(({ name }) => name));
  return [...configFilesOf(analysis), ...ofConfigurers.filter(isFile)];
}

/** The files of every locale, since any may be asked for. */
export function messageBundlesOf({ registry, resources, linker }: Analysis): Resource[] {
  const definitions = allDefinitions(registry).filter(({ class: name }) => BUNDLE_SOURCE.test(String(name)));
  const inherited = registry.getBeanDefinitionNames().filter((name) => registry.definition(name)!.parent);
  const merged = inherited.flatMap((name) => linker.catalog.definitionOf(name) ?? []);
  return [...definitions, ...merged].flatMap(({ class: name, properties }) => {
    const [isBundleSource, takesLocations] = BUNDLE_SOURCE.exec(String(name)) ?? [];
    const given = isBundleSource ? properties.filter((each) => /^basenames?$/.test(each.name)) : [];
    return given
      .flatMap(({ value }) => textsIn(value))
      .filter((basename) => !/[$#]\{|^https?:/.test(basename))
      .map((base) => (takesLocations ? base : `classpath:${base.replace(/^classpath:/, '').replaceAll('.', '/')}`))
      .flatMap((base) => [`${base}.properties`, `${base}_*.properties`])
      .flatMap((location) => resources.getResources(location.replace(/^classpath:/, 'classpath*:')))
      .filter((each) => each.exists())
      .flatMap((each) =>
        each instanceof FileResource ? namesOfFile(each.location).map((it) => new FileResource(it)) : each,
      );
  });
}

/** `faults` hears of each location that gives no file which can be embedded. */
export function filesToEmbed(locations: readonly string[], analysis: Analysis, faults: Diagnostic[]): Resource[] {
  return locations.flatMap((location) => {
    const found = analysis.resources.getGivenResources(location).filter(({ location: path }) => isFile(path));
    const message = `--embed: no file is at "${location}"`;
    if (found.length === 0) faults.push(error('missing-resource', undefined, { message, subject: location }));
    return found;
  });
}

export function secretsIn(resource: Resource): Diagnostic[] {
  const bytes = Buffer.from(resource.bytes());
  if (bytes.includes(0)) return [];
  const source = new Source(resource.location, bytes.toString());
  const lines = source.text.split(/\r\n?|\n/);
  const isSecret = (line: string, index: number): boolean =>
    /-----BEGIN [A-Z ]*PRIVATE KEY/.test(line) || maskLine(line, lines[index - 1]) !== line;
  const index = lines.findIndex(isSecret);
  if (index < 0) return [];
  const at = source.place(source.offsetAt({ line: index + 1, column: 1 }));
  return [warning('plain-password', at, { message: 'this file is to be embedded, and seems to hold a secret' })];
}

/** Tells what a deployment needs besides the module. */
export function leftOutside(
  paths: readonly string[],
  searches: readonly ResourceSearch[],
  isInside: (path: string) => boolean,
): Diagnostic[] {
  const open = searches.filter(({ found }) => found.length === 0 || !found.every((each) => isInside(each.location)));
  const named = open.flatMap(({ found }) => found.filter((each) => each instanceof FileResource));
  const files = [...new Set([...paths, ...named.map(({ location }) => location)])].filter((each) => !isInside(each));
  const list = abridged(files.map(displayPath)).join(', ');
  const needs = [
    ...open
      .filter(({ location }) => isPattern(location))
      .map(({ location }) => [`the pattern "${location}"`, 'micromatch']),
    ...paths.filter((path) => /\.xml$/i.test(path)).map((path) => [displayPath(path), 'sax']),
  ];
  const hint = 'ship them beside the program, or name one that holds no secret with --embed';
  return [
    ...(files.length > 0 ? [note('needed-at-start', undefined, { message: `read at each start: ${list}`, hint })] : []),
    ...needs.map(([what, name]) =>
      warning('needed-at-start', undefined, {
        message: `${what} is read with the package ${name}, which a bundler leaves out`,
        hint: `install ${name} beside the bundle, or name each file, in the format of .properties or YAML`,
      }),
    ),
  ];
}

function textsIn(value: Value): string[] {
  if (value.kind === 'typed') return textsIn(value.value);
  if ('items' in value) return value.items.flatMap(textsIn);
  return value.kind === 'text' ? value.text.split(',').flatMap((each) => each.trim() || []) : [];
}

function isFile(path: string): boolean {
  return isAbsolute(path) && statOf(path)?.isFile() === true;
}
