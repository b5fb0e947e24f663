import { keyOf, type PomDependency, type PomDependencies, type PomReader } from './pom-dependencies.js';

export interface Resolution {
  /** In the order of Maven's choice. */
  readonly dependencies: readonly PomDependency[];
  readonly isComplete: boolean;
}

const NOT_PASSED_ON = ['test', 'provided', 'system'];

/**
 * The nearest version of each artifact wins, and of two that are as near the first. A pom that is not at hand might
 * have won any later choice, so with `stopsAtGap` the search ends there, and what it has found is certain.
 */
export function resolveDependencies(project: PomDependencies, poms: PomReader, stopsAtGap: boolean): Resolution {
  const chosen = new Map(project.dependencies.map((each) => [keyOf(each), each]));
  let hasGap = !project.isWhole;
  for (const user of chosen.values()) {
    if (hasGap && stopsAtGap) break;
    if (user.scope === 'system') continue;
    const pom = poms.read(poms.locate(user));
    if (!pom?.isWhole) hasGap = true;
    for (const stated of pom?.dependencies ?? []) {
      const isLeftOut = stated.isOptional || NOT_PASSED_ON.includes(stated.scope) || isExcluded(stated, user);
      if (isLeftOut || chosen.has(keyOf(stated))) continue;
      const managed = project.managed.get(keyOf(stated));
      const exclusions = [...user.exclusions, ...stated.exclusions, ...(managed?.exclusions ?? [])];
      chosen.set(keyOf(stated), { ...stated, version: managed?.version || stated.version, exclusions });
    }
  }
  return { dependencies: [...chosen.values()], isComplete: !hasGap && !project.mayHaveMore };
}

function isExcluded({ group, name }: PomDependency, { exclusions }: PomDependency): boolean {
  return [`${group}:${name}`, `${group}:*`, `*:${name}`, '*:*'].some((each) => exclusions.includes(each));
}
