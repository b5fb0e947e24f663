// What an ordinary start can do and a compiled one cannot.
import { isOpen } from '../../core/classes/types/type.js';
import type { Definition } from '../../core/definitions/definition.js';
import type { Class } from '../../core/definitions/document.js';
import { valuesOf } from '../../core/definitions/walk.js';
import { error, warning, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { displayPath } from '../../core/diagnostics/render.js';
import { autoConfigurationOf, findStarters } from '../../extensions/boot/index.js';
import type { Analysis } from '../analysis.js';
import { allDefinitions } from '../analysis/definitions.js';
import type { ReadBeanFiles } from '../project/reachable-files.js';
import type { ProfileRun } from './profiles.js';

export function notCompilable(analysis: Analysis): Diagnostic[] {
  if (!analysis.classesWereUsed) {
    const message = "the classes are Java's, so there is nothing to import";
    return [
      error('not-compilable', undefined, { message, hint: 'say where their ports are with --classes PACKAGE=PATH' }),
    ];
  }
  return [
    ...allDefinitions(analysis.registry).flatMap(unresolvedClass),
    ...autoConfiguration(analysis),
    ...untypedProducts(analysis),
  ];
}

export function isAutoConfigured({ registry }: Analysis): boolean {
  const autoConfiguration = autoConfigurationOf(registry);
  return autoConfiguration !== undefined && !autoConfiguration.isOff;
}

/** A profile's properties may point an import elsewhere. */
export function strayFiles({ analysis, profiles }: ProfileRun, files: ReadBeanFiles): Diagnostic[] {
  const isFaulty = (path: string): boolean => files.faults.some(({ file }) => file === path);
  return analysis.files
    .filter((path) => !files.all.has(path) && !isFaulty(path) && !isAutoConfigured(analysis))
    .map((path) =>
      warning('not-compilable', undefined, {
        message: `imports are fixed when compiling, so the profile ${profiles.join(', ')} will not read ${displayPath(path)}`,
        subject: path,
        hint: 'import it from a group of that profile',
      }),
    );
}

/** The classes that definitions hold and do not name, each with the error for the case that no module exports it. */
export function classesGivenByCode({ registry }: Analysis): [Class, Diagnostic][] {
  return allDefinitions(registry).flatMap(({ class: type, at }): [Class, Diagnostic][] => {
    if (typeof type !== 'function') return [];
    const message = `the class ${type.name} is not exported, so its types cannot be compiled`;
    return [[type, error('not-compilable', at, { message, subject: type.name, hint: 'export it' })]];
  });
}

function unresolvedClass({ class: type, places, at }: Definition): Diagnostic[] {
  if (typeof type !== 'string' || !type.includes('${')) return [];
  const message = `a class is fixed when compiling, and "${type}" has a placeholder with no value`;
  return [error('not-compilable', places.class ?? at, { message, subject: type, hint: 'give it one with --set' })];
}

function autoConfiguration(analysis: Analysis): Diagnostic[] {
  if (!isAutoConfigured(analysis)) return [];
  const { registry, resources } = analysis;
  const { outcomes, exclude } = autoConfigurationOf(registry)!;
  const starters = findStarters(resources.classpath[0] ?? '.', resources) ?? [];
  const withHooks = starters.filter(({ name, ...starter }) => {
    const hooks = [starter.initializers, starter.listeners, starter.runListeners, starter.failureAnalyzers];
    return !exclude.includes(name) && hooks.flat().length > 0;
  });
  return [...outcomes.filter(({ isApplied }) => isApplied), ...withHooks].map(({ name }) =>
    error('not-compilable', undefined, {
      message: `${name} comes by auto-configuration, which looks for packages at each start`,
      subject: name,
      hint: 'exclude it, and import its bean file as "npm:package/file.xml" after your own beans',
    }),
  );
}

/** Only the instance shows the class, and the compiled module knows a class only if a module of it exports that. */
function untypedProducts({ registry, linker: { catalog } }: Analysis): Diagnostic[] {
  return registry.getBeanDefinitionNames().flatMap((name) => {
    const definition = catalog.definitionOf(name);
    if (!definition?.factoryMethod || definition.abstract || !isOpen(catalog.typeOf(name))) return [];
    const hasText = valuesOf({ ...definition, args: [] }).some(({ kind }) => kind === 'text');
    if (!hasText && definition.autowire !== 'byName' && definition.autowire !== 'byType') return [];
    return warning('not-compilable', definition.places.factoryMethod ?? definition.at, {
      message: `the class of "${name}" is unknown, and its source will guide conversion only if the class is exported`,
      subject: name,
      hint: `declare what ${definition.factoryMethod}() returns`,
    });
  });
}
