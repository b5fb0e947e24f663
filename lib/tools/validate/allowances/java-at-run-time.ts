import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Analysis } from '../../analysis.js';
import { allDefinitions } from '../../analysis/definitions.js';
import { softened, type Verdict } from './allowance.js';

/** Handlers, scopes and configurers come with the code, so without the code their absence proves nothing. */
export function javaAtRunTime({ classesWereUsed, registry, linker }: Analysis): Verdict {
  let parents: ReadonlySet<string> | undefined;
  const isTemplate = (name = ''): boolean => {
    parents ??= new Set(
      allDefinitions(registry).flatMap(({ parent }) => (parent ? registry.canonicalName(parent) : [])),
    );
    return parents.has(name) && linker.catalog.definitionOf(name)?.lazyInit === true;
  };
  const hasUnknownScope = (name: string): boolean =>
    registry.containsBeanDefinition(name) && !linker.scopeNames.has(linker.plan(name).scope);
  const cycleOf = ({ related = [] }: Diagnostic): string[] => related.map(({ message }) => message.split('"')[1]!);

  return (finding) => {
    if (finding.code === 'unhandled-element') {
      if (classesWereUsed) return { ...finding, severity: 'warning', hint: `a start refuses it: ${finding.hint}` };
      return softened(finding, 'what it defines and refers to is not checked, and only Spring can start it');
    }
    if (classesWereUsed) return finding;
    switch (finding.code) {
      case 'unknown-scope':
        return softened(finding, 'code that is not loaded may register it');
      case 'invalid-override':
        return { ...finding, severity: 'warning' };
      case 'missing-class':
        return isTemplate(finding.path?.at(-1)) ? softened(finding, 'it is a template: make it abstract') : finding;
      case 'circular-reference':
        return cycleOf(finding).some(hasUnknownScope) ? softened(finding, 'its scope may hand out a proxy') : finding;
      default:
        return finding;
    }
  };
}
