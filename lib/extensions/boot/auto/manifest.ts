// What a package says under `beanwire` in its package.json.
import {
  didYouMean,
  error,
  failure,
  isPlainObject,
  messageOf,
  throwIfErrors,
  type Diagnostic,
  type Place,
  type ResourceLoader,
  type Source,
} from '../../../extension.js';

const LISTS = [
  'autoConfigurations',
  'initializers',
  'listeners',
  'runListeners',
  'failureAnalyzers',
  'after',
  'before',
] as const;

export interface Listed {
  readonly text: string;
  readonly at: Place;
}

export type Starter = Readonly<Record<(typeof LISTS)[number], readonly Listed[]>> & {
  readonly name: string;
  /** Its package.json, from which the paths start. */
  readonly file: string;
  readonly order: number;
};

export interface PackageManifest {
  readonly dependencies: readonly string[];
  readonly starter: Starter | undefined;
}

export function readManifest(file: string, name: string, resources: ResourceLoader): PackageManifest {
  const source = resources.fileAt(file).source({ limits: resources.limits });
  const { dependencies, optionalDependencies, beanwire } = parse(source);
  return {
    dependencies: [dependencies, optionalDependencies].flatMap((each) =>
      isPlainObject(each) ? Object.keys(each) : [],
    ),
    starter: beanwire === undefined ? undefined : starterOf(beanwire, name, source),
  };
}

function parse(source: Source): Record<string, unknown> {
  try {
    const manifest: unknown = JSON.parse(source.text);
    return isPlainObject(manifest) ? manifest : {};
  } catch (cause) {
    throw failure('invalid-json', source.place(0), { message: `this is not JSON: ${messageOf(cause)}` });
  }
}

function starterOf(section: unknown, name: string, source: Source): Starter {
  // A dependency on Beanwire has the same key, with text as its value.
  const start = Math.max(0, source.text.search(/"beanwire"\s*:\s*[^\s"]/));
  const placeOf = (text: string): Place => {
    const quoted = JSON.stringify(text);
    const offset = source.text.indexOf(quoted, start);
    return offset < 0 ? source.place(start) : source.place(offset, offset + quoted.length);
  };
  const invalid = (key: string, expected: string): Diagnostic =>
    error('invalid-option', placeOf(key), { message: `"${key}" must be ${expected}`, subject: key });

  const given = isPlainObject(section) ? section : {};
  const faults = isPlainObject(section) ? [] : [invalid('beanwire', 'an object')];
  const keys = [...LISTS, 'order'];
  for (const key of Object.keys(given).filter((each) => !keys.includes(each))) {
    const hint = didYouMean(key, keys) ?? `the keys are ${keys.join(', ')}`;
    faults.push(error('unknown-key', placeOf(key), { message: `"beanwire" has no key "${key}"`, subject: key, hint }));
  }
  const lists = LISTS.map((key) => {
    const items: unknown[] = [given[key] ?? []].flat();
    const texts = items.filter((item): item is string => typeof item === 'string' && item !== '');
    if (texts.length < items.length) faults.push(invalid(key, 'a list of texts'));
    return [key, texts.map((text) => ({ text, at: placeOf(text) }))];
  });
  const { order = 0 } = given;
  if (typeof order !== 'number') faults.push(invalid('order', 'a number'));
  throwIfErrors(faults);
  return { ...Object.fromEntries(lists), name, file: source.file, order } as Starter;
}
