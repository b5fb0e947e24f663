import { distinct, isError, locationOf, type Diagnostic, type Location } from '../../core/diagnostics/diagnostic.js';
import type { Place } from '../../core/diagnostics/source.js';
import type { BeanPlan } from '../../core/linker/plan.js';
import { groupBy } from './appearance.js';
import type { DefinitionPlaces } from './definition-places.js';

/** Shares a configuration's diagnostics out among the beans and links that they are about. */
export class FindingsByBean {
  readonly ofNoBean: readonly Diagnostic[];
  readonly #byBean: ReadonlyMap<string | undefined, readonly { readonly diagnostic: Diagnostic }[]>;
  readonly #byCause: ReadonlyMap<string, Diagnostic>;
  readonly #errorsAt: ReadonlySet<string>;

  constructor(diagnostics: readonly Diagnostic[], places: DefinitionPlaces) {
    const shares = diagnostics.flatMap((diagnostic) =>
      placesAtFault(diagnostic).map((at) => ({ diagnostic, bean: places.beanAt(at) ?? diagnostic.path?.at(-1) })),
    );
    this.#byBean = groupBy(shares, ({ bean }) => bean);
    this.#byCause = new Map(diagnostics.map((each) => [causeOf(each), each]));
    this.#errorsAt = new Set(diagnostics.filter(isError).flatMap(placesAtFault).map(keyOf));
    this.ofNoBean = this.#writtenIn(undefined);
  }

  /** A child has the faults of what it inherits, though they are reported once, at the parent. */
  of({ name, diagnostics, definition }: BeanPlan): Diagnostic[] {
    const linked = definition.abstract ? [] : diagnostics.flatMap((each) => this.#byCause.get(causeOf(each)) ?? []);
    return distinct([...this.#writtenIn(name), ...linked]);
  }

  hasErrorAt(place: Place | undefined): boolean {
    return place !== undefined && this.#errorsAt.has(keyOf(locationOf(place)));
  }

  #writtenIn(name: string | undefined): Diagnostic[] {
    return distinct(this.#byBean.get(name)?.map(({ diagnostic }) => diagnostic) ?? []);
  }
}

/** Every hop of a cycle is as much at fault as the last. */
function placesAtFault(diagnostic: Diagnostic): readonly Location[] {
  return diagnostic.code === 'circular-reference' && diagnostic.related ? diagnostic.related : [diagnostic];
}

function keyOf({ file, line, column }: Location): string {
  return `${line}:${column}:${file}`;
}

function causeOf(diagnostic: Diagnostic): string {
  return `${diagnostic.code}:${keyOf(diagnostic)}:${diagnostic.message}`;
}
