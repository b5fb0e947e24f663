// A bundler must see this import, since a compiled application still reads its property files.
import * as yaml from 'js-yaml';
import { keyPlaceOf, placeOf } from '../../definitions/places.js';
import { isPlainObject } from '../../definitions/plain-data.js';
import { failure, throwIfErrors } from '../../diagnostics/beans-error.js';
import type { Limits } from '../../diagnostics/limits.js';
import type { Place, Source } from '../../diagnostics/source.js';
import type { PropertyEntry } from '../properties.js';
import { isList } from '../records.js';
import type { Root } from './composer.js';
import { isYamlNull, readYamlData } from './parse.js';

/** Tells whether any of these profiles, separated by commas, is active. */
type AcceptsProfiles = (profiles: string) => boolean;

const PROFILE_KEY = /^spring\.(config\.activate\.on-profile|profiles)(\[\d+\])?$/;

/** Keys as Spring Boot flattens them, `a.b[0].c`, with values as they are written. A later document wins. */
export function parseYamlProperties(
  source: Source,
  limits: Limits,
  accepts?: AcceptsProfiles,
  isOnPlatform?: (name: string, at: Place | undefined) => boolean,
): Map<string, string> {
  const properties = new Map<string, string>();
  for (const root of rootsOf(source, limits)) {
    const own = new Map(flatten(root).map(({ key, value }) => [key, value]));
    const platform = own.get('spring.config.activate.on-cloud-platform');
    if (!applies(own, root, accepts) || (platform !== undefined && isOnPlatform?.(platform, root.at) === false))
      continue;
    // A later list replaces an earlier one whole, and does not leave its tail behind.
    const lists = new Set([...own.keys()].map(listOf));
    for (const key of properties.keys()) if (key.includes('[') && lists.has(listOf(key))) properties.delete(key);
    for (const [key, value] of own) properties.set(key, value);
  }
  return properties;
}

/** Each document by itself, with the place of each value. */
export function yamlPropertyDocuments(source: Source, limits: Limits): PropertyEntry[][] {
  return rootsOf(source, limits).map(flatten);
}

function rootsOf(source: Source, limits: Limits): readonly Root[] {
  const resolve = (text: string): string => (isYamlNull(text) ? '' : text);
  const { roots, diagnostics } = readYamlData(source, { limits, resolve }, yaml);
  throwIfErrors(diagnostics);
  return roots;
}

function flatten({ value: root, at }: Root): PropertyEntry[] {
  if (!isPlainObject(root)) throw failure('invalid-yaml', at, { message: 'a file of properties must be a map' });
  const properties: PropertyEntry[] = [];
  const visit = (value: unknown, path: string, here: Place | undefined): void => {
    if (isList(value)) {
      if (value.length === 0) properties.push({ key: path, value: '', at: here });
      value.forEach((item, index) => visit(item, `${path}[${index}]`, placeOf(value, index)));
    } else if (!isPlainObject(value)) {
      properties.push({ key: path, value: value === null ? '' : `${value as string}`, at: here });
    } else if (Object.keys(value).join() === '$ref') {
      throw failure('invalid-yaml', keyPlaceOf(value, '$ref'), { message: 'a property is text, and cannot be a bean' });
    } else {
      for (const [key, each] of Object.entries(value))
        visit(each, path && key[0] !== '[' ? `${path}.${key}` : path + key, placeOf(value, key));
    }
  };
  visit(root, '', at);
  return properties;
}

function applies(properties: Map<string, string>, { at }: Root, accepts: AcceptsProfiles | undefined): boolean {
  const profiles = [...properties].filter(([key]) => PROFILE_KEY.test(key)).map(([, value]) => value);
  if (profiles.length === 0) return true;
  if (accepts) return accepts(profiles.join(','));
  throw failure('invalid-yaml', at, {
    message: 'this document is meant for a profile, but the file is read where profiles do not count',
    hint: 'move it into a file of its own',
  });
}

function listOf(key: string): string {
  return key.replace(/\[\d+\].*/s, '');
}
