import { failure } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/near-names.js';
import type { PropertySource } from './property-source.js';

/** Property sources in the order in which they are asked. To add one takes out any other of the same name. */
export class MutablePropertySources implements Iterable<PropertySource> {
  #sources: readonly PropertySource[] = [];

  [Symbol.iterator](): Iterator<PropertySource> {
    return this.#sources[Symbol.iterator]();
  }

  get(name: string): PropertySource | undefined {
    return this.#sources.find((each) => each.name === name);
  }

  contains(name: string): boolean {
    return this.get(name) !== undefined;
  }

  addFirst(source: PropertySource): void {
    this.#insert(source, 0);
  }

  addLast(source: PropertySource): void {
    this.#insert(source, this.#sources.length);
  }

  addBefore(name: string, source: PropertySource): void {
    this.#insert(source, this.#indexOf(name));
  }

  addAfter(name: string, source: PropertySource): void {
    this.#insert(source, this.#indexOf(name) + 1);
  }

  replace(name: string, source: PropertySource): void {
    this.addBefore(name, source);
    if (source.name !== name) this.remove(name);
  }

  remove(name: string): PropertySource | undefined {
    const removed = this.get(name);
    this.#sources = this.#sources.filter((each) => each !== removed);
    return removed;
  }

  #insert(source: PropertySource, index: number): void {
    if (typeof source?.name !== 'string' || typeof source.getProperty !== 'function') {
      throw failure('invalid-argument', undefined, {
        message: 'a property source has a name and a getProperty method',
        hint: 'wrap an object or a map: new MapPropertySource(name, properties)',
      });
    }
    this.#sources = this.#sources
      .toSpliced(index, 0, source)
      .filter((each, position) => position === index || each.name !== source.name);
  }

  #indexOf(name: string): number {
    const names = this.#sources.map((each) => each.name);
    if (names.includes(name)) return names.indexOf(name);
    throw failure('invalid-argument', undefined, {
      message: `no property source is named "${name}"`,
      hint: didYouMean(name, names) ?? `there are: ${names.join(', ')}`,
    });
  }
}
