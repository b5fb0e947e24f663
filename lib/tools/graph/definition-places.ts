import type { Definition } from '../../core/definitions/definition.js';
import type { BeanDefinitionRegistry } from '../../core/definitions/registry.js';
import { valuesOf } from '../../core/definitions/walk.js';
import { locationOf, type Location } from '../../core/diagnostics/diagnostic.js';
import { displayPath } from '../../core/diagnostics/render.js';
import type { Place, Position } from '../../core/diagnostics/source.js';
import { groupBy } from './appearance.js';
import type { Where } from './model.js';

interface DefinitionLines {
  readonly name: string;
  readonly file: string;
  readonly start: Position;
  readonly lastLine: number;
}

/** Tells which bean's definition a place in a file belongs to. */
export class DefinitionPlaces {
  readonly #writers = new Map<Place, string>();
  readonly #spans: ReadonlyMap<string, readonly DefinitionLines[]>;
  readonly #paths = new Map<string, string>();

  constructor(registry: BeanDefinitionRegistry) {
    const spans = registry.getBeanDefinitionNames().flatMap((name) => {
      const definition = registry.definition(name)!;
      const places = placesIn(definition);
      for (const place of places) this.#writers.set(place, name);
      if (!definition.at) return [];
      const { source, start } = definition.at;
      const end = places.reduce((last, place) => (place.source === source ? Math.max(last, place.start) : last), start);
      return { name, file: source.file, start: source.positionAt(start), lastLine: source.positionAt(end).line };
    });
    spans.sort((a, b) => compare(a.start, b.start));
    this.#spans = groupBy(spans, ({ file }) => file);
  }

  /** For a place that a definition holds, also after it was merged into a child. */
  writerOf(place: Place | undefined): string | undefined {
    return place && this.#writers.get(place);
  }

  beanAt({ file = '', line = 0, column = 0 }: Location): string | undefined {
    const spans = this.#spans.get(file) ?? [];
    let [low, high] = [0, spans.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compare(spans[middle]!.start, { line, column }) <= 0) low = middle + 1;
      else high = middle;
    }
    const span = spans[low - 1];
    return span && line <= span.lastLine ? span.name : undefined;
  }

  where(place: Place | undefined): Where {
    return this.shown(locationOf(place));
  }

  shown({ file, line }: Location): Where {
    if (file === undefined) return {};
    if (!this.#paths.has(file)) this.#paths.set(file, displayPath(file));
    return { file: this.#paths.get(file)!, line };
  }
}

function placesIn(definition: Definition): Place[] {
  const values = valuesOf(definition);
  const definitions = [definition, ...values.flatMap((value) => (value.kind === 'bean' ? value.definition : []))];
  const parts = definitions.flatMap((each) => [
    each,
    ...each.dependsOn,
    ...each.args,
    ...each.properties,
    ...each.calls,
    ...each.overrides,
  ]);
  const settings = definitions.flatMap(({ places }) => Object.values(places));
  return [...[...values, ...parts].map(({ at }) => at), ...settings].filter((place) => place !== undefined);
}

function compare(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}
