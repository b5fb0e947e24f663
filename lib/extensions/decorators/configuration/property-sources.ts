import { failure, readPropertySources, type Place, type PropertySource } from '../../../extension.js';
import type { OneOrMore, PropertySourceOptions } from '../options.js';
import type { Reading } from '../reading.js';

/** As in Spring, each file ranks below what the environment had, and above the files that were named before it. */
export class PropertySourceAdder {
  readonly #reading: Reading;
  #latest: string | undefined;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  async add(locations: OneOrMore<string>, options: PropertySourceOptions = {}, at: Place | undefined): Promise<void> {
    const { environment, resourceLoader } = this.#reading.context;
    const { name, encoding, ignoreResourceNotFound: ignoreMissing } = options;
    const files = [locations].flat().flatMap((location) => {
      if (typeof location !== 'string')
        throw failure('invalid-decorator', at, { message: '@PropertySource takes text' });
      const resolved = ignoreMissing
        ? environment.resolvePlaceholders(location)
        : environment.resolveRequiredPlaceholders(location);
      return resourceLoader.getResources(resolved, at?.source.file);
    });
    const sources = await readPropertySources(files, this.#reading.context, { encoding, ignoreMissing });
    for (const source of name === undefined ? sources : [this.#joined(name, sources)]) {
      const { propertySources } = environment;
      if (this.#latest === undefined) propertySources.addLast(source);
      else propertySources.addBefore(this.#latest, source);
      this.#latest = source.name;
    }
  }

  /** Files that share a name make up one source. */
  #joined(name: string, sources: readonly PropertySource[]): PropertySource {
    const earlier = this.#reading.context.environment.propertySources.get(name);
    const inOrder = [...sources.toReversed(), ...(earlier ? [earlier] : [])];
    return {
      name,
      getProperty: (key) =>
        inOrder.map((each) => each.getProperty(key)).find((value) => value !== undefined && value !== null),
      getPropertyNames: () => [...new Set(inOrder.flatMap((each) => [...(each.getPropertyNames?.() ?? [])]))],
    };
  }
}
