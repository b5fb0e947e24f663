const MOST_EDITS = 3;
const MOST_COMPARISONS = 250_000;

/** The candidate that `name` is most likely a slip for, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let allowed = Math.min(MOST_EDITS, Math.max(1, Math.floor(name.length / 3)));
  let nearest: string | undefined;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > allowed) continue;
    const edits = editsBetween(wanted, candidate.toLowerCase(), allowed);
    if (edits > allowed || edits >= name.length) continue;
    nearest = candidate;
    if (edits === 0) break;
    allowed = edits - 1;
  }
  return nearest;
}

/** A hint that offers the nearest name. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  return asHint(nearestName(name, candidates));
}

/** For names that thousands of faults may ask about. Past a budget of comparisons, further faults go without a hint. */
export class NearNames {
  readonly #candidates: readonly string[];
  readonly #answers = new Map<string, string | undefined>();

  constructor(candidates: readonly string[]) {
    this.#candidates = candidates;
  }

  nearest(name: string): string | undefined {
    if (!this.#answers.has(name) && this.#answers.size * this.#candidates.length < MOST_COMPARISONS) {
      this.#answers.set(name, nearestName(name, this.#candidates));
    }
    return this.#answers.get(name);
  }

  hint(name: string): string | undefined {
    return asHint(this.nearest(name));
  }
}

function asHint(nearest: string | undefined): string | undefined {
  return nearest === undefined ? undefined : `did you mean "${nearest}"?`;
}

/** Insertions, deletions, replacements and swaps from `a[i..]` to `b[j..]`; any count past `limit` is `limit + 1`. */
function editsBetween(a: string, b: string, limit: number, i = 0, j = 0): number {
  while (i < a.length && j < b.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  const difference = Math.abs(a.length - i - (b.length - j));
  if (i === a.length || j === b.length) return Math.min(difference, limit + 1);
  if (limit === 0 || difference > limit) return limit + 1;
  const isSwap = a[i] === b[j + 1] && a[i + 1] === b[j];
  return (
    1 +
    Math.min(
      editsBetween(a, b, limit - 1, i + 1, j + 1),
      editsBetween(a, b, limit - 1, i + 1, j),
      editsBetween(a, b, limit - 1, i, j + 1),
      isSwap ? editsBetween(a, b, limit - 1, i + 2, j + 2) : limit,
    )
  );
}
