import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../analysis.js';
import type { Exemption, Circumstances } from './exemptions/exemption.js';
import { beansFromOutside, partOfAnApplication } from './exemptions/beans-from-outside.js';
import { deploymentValues } from './exemptions/deployment-values.js';
import { javaAtRunTime } from './exemptions/java-at-run-time.js';
import { unreadBeans } from './exemptions/unread-beans.js';
import { unseenSuppliers } from './exemptions/unseen-suppliers.js';

/** The linker judges a start here and now. Each of these allows for what a deployment has and a check lacks. */
const EXEMPTIONS: readonly Exemption[] = [
  deploymentValues,
  beansFromOutside,
  unreadBeans,
  unseenSuppliers,
  javaAtRunTime,
  partOfAnApplication,
];

export function withExemptions(analysis: Analysis, circumstances: Circumstances): readonly Diagnostic[] {
  if (analysis.diagnostics.length === 0) return [];
  return EXEMPTIONS.reduce(
    (findings, exemption) => findings.flatMap(exemption(analysis, circumstances)),
    analysis.diagnostics,
  );
}
