import { isAbsolute } from 'node:path';
import type { Analysis } from './analysis.js';
import { placeholderConfigurers } from './validate/queries/configurers.js';
import { concretePlans } from './validate/queries/plans.js';

/** The bean files, property files and modules that an analysis rests on. */
export function inputsOf(analysis: Analysis): string[] {
  const { linker, files, classesWereUsed } = analysis;
  const propertyFiles = placeholderConfigurers(analysis).flatMap(({ sources }) => sources.map(({ name }) => name));
  const modules = (classesWereUsed ? concretePlans(linker) : []).flatMap(({ type }) => {
    return (type.kind === 'class' && linker.classes.origins.of(type.class)?.file) || [];
  });
  const configFiles = Array.from(analysis.environment.propertySources, ({ name }) => name).filter(isAbsolute);
  return [...new Set([...files, ...configFiles, ...propertyFiles, ...modules, ...analysis.extensionFiles])];
}
