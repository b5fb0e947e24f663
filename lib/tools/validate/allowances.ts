import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../analysis.js';
import type { Allowance, Circumstances } from './allowances/allowance.js';
import { beansFromOutside, partOfAnApplication } from './allowances/beans-from-outside.js';
import { deploymentValues } from './allowances/deployment-values.js';
import { javaAtRunTime } from './allowances/java-at-run-time.js';
import { unreadBeans } from './allowances/unread-beans.js';
import { unseenSuppliers } from './allowances/unseen-suppliers.js';

/** The linker judges a start here and now. Each of these allows for what a deployment has and a check lacks. */
const ALLOWANCES: readonly Allowance[] = [
  deploymentValues,
  beansFromOutside,
  unreadBeans,
  unseenSuppliers,
  javaAtRunTime,
  partOfAnApplication,
];

export function withAllowances(analysis: Analysis, circumstances: Circumstances): readonly Diagnostic[] {
  if (analysis.diagnostics.length === 0) return [];
  return ALLOWANCES.reduce(
    (findings, allowance) => findings.flatMap(allowance(analysis, circumstances)),
    analysis.diagnostics,
  );
}
