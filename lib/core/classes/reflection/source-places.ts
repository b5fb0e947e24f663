import type { Reflector } from './reflector.js';
import type { Class } from '../../definitions/document.js';
import { Source, type Place } from '../../diagnostics/source.js';
import { TextlessSource } from '../../diagnostics/textless-source.js';

/** Where classes and their members are written, as places that a definition can have. */
export class SourcePlaces {
  readonly #reflector: Reflector;
  readonly #sources = new Map<string, Source>();

  constructor(reflector: Reflector) {
    this.#reflector = reflector;
  }

  of(type: Class, member?: string): Place | undefined {
    this.#reflector.discover(type);
    const location = this.#reflector.locate(type, member);
    if (!location) return member === undefined ? undefined : this.of(type);
    const { file, line, column, isRemembered } = location;
    if (!this.#sources.has(file)) {
      this.#sources.set(
        file,
        isRemembered
          ? new TextlessSource(file)
          : new Source(file, this.#reflector.classes.paths.files.read(file) ?? ''),
      );
    }
    const source = this.#sources.get(file)!;
    const start = source.offsetAt({ line, column });
    return source.place(start, start + (member ?? type.name).length);
  }
}
