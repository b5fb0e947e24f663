// The properties under one key, from all sources at once, as a tree that is walked by relaxed names.
import { SystemEnvironmentPropertySource, type PropertySource } from '../../../extension.js';
import { canonical } from '../config/relaxed-source.js';

export interface Leaf {
  /** As its source spells it. */
  readonly key: string;
  readonly source: PropertySource;
  /** The parts of the key that are not yet walked. */
  readonly rest: readonly string[];
  /** In a variable, an underscore may stand between parts or between the words of one. */
  readonly isVariable: boolean;
}

/** How many words of a variable's name may make up the name of one property. */
const MOST_WORDS = 12;

export class Branch {
  /** The first outranks the others. */
  readonly leaves: readonly Leaf[];
  readonly #branches = new Map<string, Branch>();
  #children: Map<string, Leaf[]> | undefined;

  constructor(leaves: readonly Leaf[]) {
    this.leaves = leaves;
  }

  static of(sources: Iterable<PropertySource>): Branch {
    const leaves = [...sources].flatMap((source) => {
      const areVariables = source instanceof SystemEnvironmentPropertySource;
      return Array.from(source.getPropertyNames?.() ?? [], (key) => {
        const isVariable = areVariables && !/[.[]/.test(key);
        return {
          key,
          source,
          isVariable,
          rest: isVariable ? key.toLowerCase().split('_').filter(Boolean) : partsOf(key),
        };
      });
    });
    return new Branch(leaves);
  }

  get isEmpty(): boolean {
    return this.leaves.length === 0;
  }

  /** The value of the key itself. */
  get own(): Leaf | undefined {
    return this.leaves.find(({ rest }) => rest.length === 0);
  }

  /** Whether the source that ranks highest has keys below this one, and not a value for it. */
  get isNested(): boolean {
    return !this.isEmpty && this.own?.source !== this.leaves[0]!.source;
  }

  get isIndexed(): boolean {
    return this.leaves.every(({ rest }) => /^\d+$/.test(rest[0] ?? ''));
  }

  at(prefix: string): Branch {
    return partsOf(prefix).reduce<Branch>((branch, name) => branch.child(name), this);
  }

  child(name: string): Branch {
    if (!this.#children) {
      this.#children = new Map();
      for (const leaf of this.leaves) {
        const words = leaf.rest.slice(0, leaf.isVariable ? MOST_WORDS : 1);
        for (let count = 1; count <= words.length; count++) {
          addTo(this.#children, canonical(words.slice(0, count).join('')), { ...leaf, rest: leaf.rest.slice(count) });
        }
      }
    }
    const key = canonical(name);
    // Kept, since the prefixes of many beans lead through the same branch.
    if (!this.#branches.has(key)) this.#branches.set(key, new Branch(this.#children.get(key) ?? []));
    return this.#branches.get(key)!;
  }

  /** Lists are not merged, so only the source that ranks highest counts. */
  foremost(): Branch {
    return new Branch(this.leaves.filter(({ source }) => source === this.leaves[0]!.source));
  }

  /** By the keys as they are written. With `isFlat`, all the rest of a key is one, dots included. */
  entries(isFlat = false): Map<string, Branch> {
    const below = this.leaves.filter(({ rest }) => rest.length > 0);
    const keyOf = ({ rest }: Leaf): string => (isFlat ? rest.join('.') : rest[0]!);
    const spellings = new Map(
      below.filter((each) => !each.isVariable).map((each) => [squeezed(keyOf(each)), keyOf(each)]),
    );
    const grouped = new Map<string, Leaf[]>();
    for (const leaf of below) {
      // A variable cannot show capitals or hyphens, so it takes the spelling that a file has.
      const key = (leaf.isVariable && spellings.get(squeezed(keyOf(leaf)))) || keyOf(leaf);
      addTo(grouped, key, { ...leaf, rest: isFlat ? [] : leaf.rest.slice(1) });
    }
    return new Map(Array.from(grouped, ([key, leaves]) => [key, new Branch(leaves)]));
  }
}

/** `a.b[0].c` and `a[b.c]` are parted at dots and brackets. */
function partsOf(key: string): string[] {
  return Array.from(key.matchAll(/\[([^[\]]*)\]|[^.[]+/g), ([whole, bracketed]) => bracketed ?? whole);
}

function addTo(groups: Map<string, Leaf[]>, key: string, leaf: Leaf): void {
  const group = groups.get(key);
  if (group) group.push(leaf);
  else groups.set(key, [leaf]);
}

function squeezed(key: string): string {
  return canonical(key).replaceAll('.', '');
}
