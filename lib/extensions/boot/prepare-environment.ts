// Gives the environment its sources, in Spring Boot's order, and settles the profiles.
import fs from 'node:fs';
import {
  displayPath,
  MapPropertySource,
  parsePropertyEntries,
  Source,
  warning,
  type Diagnostic,
  type Environment,
  type PropertySource,
} from '../../extension.js';
import type { Application } from './application.js';
import type { ApplicationArguments } from './arguments.js';
import type { ConfigFiles } from './config/config-files.js';
import { ConfigLocations } from './config/locations.js';
import { randomSource } from './config/random-source.js';
import { RelaxedPropertySource } from './config/relaxed-source.js';
import { itemsOf, listOf, splitItems, valueIn } from './switches.js';

const INLINE_JSON = 'spring.application.json';

/** Gives the warnings about what the files say. */
export async function prepareEnvironment(application: Application, args: ApplicationArguments): Promise<Diagnostic[]> {
  const { environment, options } = application;
  const { propertySources } = environment;
  const { defaultProperties } = options;
  if (defaultProperties) propertySources.addLast(new MapPropertySource('defaultProperties', defaultProperties));
  if (args.getSourceArgs().length > 0) propertySources.addFirst(sourceOf(args));
  await addInlineJson(application);

  const locations = new ConfigLocations(application);
  const groups = [
    ...locations.groups(),
    ...listOf(environment, 'spring.config.import').map((each) => locations.groupOf(each)),
  ];
  let files: ConfigFiles | undefined;
  const addFiles = async (profiles?: readonly string[]): Promise<void> => {
    const exists = (profile?: string): boolean => groups.some((each) => locations.itemsOf(each, profile).length > 0);
    // Most runs have no such file, and should not pay for the code that reads them.
    if (!files && !(profiles ? profiles.some(exists) : exists())) return;
    files ??= new (await import('./config/config-files.js')).ConfigFiles(locations, application);
    await files.add(groups, profiles);
  };
  const given = environment.givenProfiles();
  await addFiles();
  const profiles = settleProfiles(environment, given);
  await addFiles(profiles);
  propertySources.addAfter('systemEnvironment', randomSource);
  // This one depends on where a run is started, so the tools, which take no warnings this way, leave it out.
  for (const each of unreadFiles(locations, profiles, files)) application.warn(each);
  return [...(files?.warnings ?? []), ...unreadXml(locations, files)];
}

/** The files around the working directory that Spring Boot would read, and a run here does not. */
function unreadFiles(locations: ConfigLocations, profiles: readonly string[], files?: ConfigFiles): Diagnostic[] {
  const group = locations.unsearched();
  return [undefined, ...profiles]
    .flatMap((profile) => locations.itemsOf(group, profile))
    .filter(({ path }) => !files?.hasRead(path))
    .map(({ path, location }) =>
      warning('ignored-setting', undefined, {
        message: `${displayPath(path)} is not read, since only the class path and its config folder are searched`,
        subject: path,
        hint: `to have it read, pass --set spring.config.additional-location=${location.text}`,
      }),
    );
}

/** Spring Boot reads properties from application.xml too, but far more often a file of that name holds beans. */
function unreadXml(locations: ConfigLocations, files?: ConfigFiles): Diagnostic[] {
  return locations
    .itemsOf(locations.groupOf('optional:classpath:application.xml;optional:classpath:config/application.xml'))
    .filter(({ path }) => !files?.hasRead(path) && /<properties[\s>]/.test(fs.readFileSync(path, 'latin1')))
    .map(({ path, location }) =>
      warning('ignored-setting', undefined, {
        message: `${displayPath(path)} is read as properties only if it is imported`,
        subject: path,
        hint: `set spring.config.import=${location.text}`,
      }),
    );
}

/** Gives those that count: the active ones or, with none, the default ones. */
function settleProfiles(environment: Environment, given: readonly string[]): string[] {
  const included = [...environment.propertySources].flatMap((source) => {
    const items = itemsOf((key) => valueIn(source, key), 'spring.profiles.include') ?? [];
    return splitItems(items.map((item) => environment.resolveRequiredPlaceholders(item)));
  });
  const chosen = given.length > 0 ? given : listOf(environment, 'spring.profiles.active');
  const active = withGroups([...included, ...chosen], environment);
  environment.setActiveProfiles(active);
  if (active.length > 0) return active;
  const stated = listOf(environment, 'spring.profiles.default');
  const defaults = withGroups(stated.length > 0 ? stated : environment.getDefaultProfiles(), environment);
  environment.setDefaultProfiles(defaults);
  return defaults;
}

/** Each profile is followed by the members of its group. */
function withGroups(profiles: readonly string[], environment: Environment): string[] {
  const all = new Set<string>();
  const stack = splitItems(profiles).reverse();
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (all.has(next)) continue;
    all.add(next);
    stack.push(...listOf(environment, `spring.profiles.group.${next}`).reverse());
  }
  return [...all];
}

function sourceOf(args: ApplicationArguments): PropertySource {
  const entries = args.getOptionNames().map((key) => ({ key, value: args.getOptionValues(key)!.join(',') }));
  const others = args.getNonOptionArgs();
  if (others.length > 0) entries.push({ key: 'nonOptionArgs', value: others.join(',') });
  return new RelaxedPropertySource('commandLineArgs', entries);
}

async function addInlineJson({ environment, resources }: Application): Promise<void> {
  const json = Array.from(environment.propertySources, (each) => each.getProperty(INLINE_JSON) ?? []).flat()[0];
  if (typeof json !== 'string' || json.trim() === '') return;
  const entries = (await parsePropertyEntries(new Source(INLINE_JSON, json), 'yaml', resources.limits)).flat();
  // As in Spring Boot, null leaves the key to the sources below.
  const given = entries.filter(({ value, at }) => value !== '' || !at || !json.startsWith('null', at.start));
  environment.propertySources.addBefore('systemProperties', new RelaxedPropertySource(INLINE_JSON, given));
}
