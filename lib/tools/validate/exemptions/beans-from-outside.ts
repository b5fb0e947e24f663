import { matchesName } from '../../../core/definitions/name-pattern.js';
import type { Analysis } from '../../analysis.js';
import { softened, type Circumstances, type Adjustment } from './exemption.js';

const ABOUT_A_NAME = ['missing-bean', 'missing-parent-context', 'unknown-expression-name'];

/** The files that are checked need not be the whole application. */
export function beansFromOutside({ linker: { catalog } }: Analysis, { knownBeans }: Circumstances): Adjustment {
  const isKnown = (name: string): boolean =>
    knownBeans.some((pattern) => matchesName(pattern, name) || matchesName(pattern, catalog.beanName(name)));
  return (finding) => {
    const { code, subject } = finding;
    if (!ABOUT_A_NAME.includes(code) || subject === undefined) return finding;
    if (isKnown(subject)) return [];
    if (code !== 'missing-parent-context') return finding;
    return softened(finding, `if the parent has it, say so with --known-bean ${subject}`);
  };
}

/** A name that is near no other is more often in a file that was left out than a slip. */
export function partOfAnApplication(): Adjustment {
  return (finding) => {
    if (finding.code !== 'missing-bean' || finding.hint !== undefined) return finding;
    return { ...finding, hint: `define it, name its file too, or pass --known-bean ${finding.subject}` };
  };
}
