// Queues the files and classes of each package, so that each is read with all that came before it in sight.
import { dirname, join, resolve } from 'node:path';
import { isClass } from '../../../core/classes/values.js';
import type { Container } from '../../../core/context/container.js';
import type { DefinitionSource } from '../../../core/context/definition-sources.js';
import { enableDecorators, requestComponents } from '../../../core/definitions/components.js';
import type { Overriding } from '../../../core/definitions/overriding.js';
import { BeansError, diagnosticsAt, failure } from '../../../core/diagnostics/beans-error.js';
import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { didYouMean } from '../../../core/diagnostics/near-names.js';
import { HOOK_KINDS } from '../hooks.js';
import { entryName, isExcluded, loadEntry } from './discover.js';
import type { Listed, Starter } from './manifest.js';
import { exclusionsOf, findStarters } from './starters.js';

const CLASS_ENTRY = /#|\.[cm]?[jt]sx?$/;

/** `hasHooks` tells that the run has taken the packages' hooks, which must happen before there is a context. */
export function applyPackages(container: Container, from: string | undefined, hasHooks: boolean): void {
  const { registry, sources, parts } = container;
  const { exclude, outcomes, isOff } = registry.autoConfiguration!;
  if (isOff) return;
  const folder = resolve(from ?? parts.resources.classpath[0] ?? '.');
  const starters = findStarters(folder, parts.resources.limits);
  if (!starters) {
    const message = `no package is auto-configured, since there is no package.json in ${folder} or above`;
    return sources.report([warning('missing-resource', undefined, { message })]);
  }
  const excluded = exclusionsOf(exclude, parts.environment);
  sources.report(unknownExclusions(excluded, starters));
  for (const starter of starters) {
    if (!hasHooks) sources.report(lateHooks(starter, excluded));
    for (const entry of starter.autoConfigurations) {
      const isApplied = !isExcluded(starter, entry, excluded);
      outcomes.push({ name: entryName(starter, entry), isApplied });
      if (isApplied) sources.late.push(sourceOf(entry, container));
    }
  }
  const own = new Set(registry.getBeanDefinitionNames().map((name) => registry.definition(name)!));
  const known = registry.overridden.length;
  sources.late.push(() => {
    sources.report(registry.overridden.slice(known).flatMap((each) => (own.has(each.earlier) ? replaced(each) : [])));
  });
}

/** A package comes last, so one that forgets a condition would take a bean's place unnoticed. */
function replaced({ name, earlier, later }: Overriding): Diagnostic {
  return warning('overridden-bean', earlier.at, {
    message: `auto-configuration replaces the application's own bean "${name}"`,
    subject: name,
    related: [{ message: "the package's definition", at: later.at }],
    hint: 'rename the bean, or exclude the package',
  });
}

function sourceOf(entry: Listed, { factory }: Container): DefinitionSource {
  const { text, at } = entry;
  if (!CLASS_ENTRY.test(text)) {
    return async (_, loader) => (await loader()).loadFile(join(dirname(at.source.file), text), at);
  }
  return async (registry) => {
    if (factory.state.linker.ignoresUnknownClasses) return;
    try {
      const type = await loadEntry(entry, factory.classes);
      if (!isClass(type)) throw failure('not-a-class', at, { message: `"${text}" is not a class`, subject: text });
      enableDecorators(registry, at);
      requestComponents(registry, { classes: [type], isDeferred: true, at });
    } catch (thrown) {
      throw new BeansError(diagnosticsAt(thrown, at));
    }
  };
}

/** Only a warning, since a package may be installed in one place and not in another. */
function unknownExclusions(excluded: readonly string[], starters: readonly Starter[]): Diagnostic[] {
  const known = starters.flatMap((starter) => [
    starter.name,
    ...[...HOOK_KINDS, 'autoConfigurations' as const].flatMap((kind) =>
      starter[kind].map((each) => entryName(starter, each)),
    ),
  ]);
  return excluded
    .filter((name) => !known.includes(name))
    .map((name) =>
      warning('ignored-setting', undefined, {
        message: `"${name}" is excluded from auto-configuration, but no installed package offers it`,
        subject: name,
        hint: didYouMean(name, known),
      }),
    );
}

function lateHooks(starter: Starter, excluded: readonly string[]): Diagnostic[] {
  return HOOK_KINDS.flatMap((kind) => starter[kind])
    .filter((entry) => !isExcluded(starter, entry, excluded))
    .map((entry) =>
      warning('ignored-setting', entry.at, {
        message: `${entryName(starter, entry)} is not used, since auto-configuration was turned on too late`,
        hint: 'give the class itself to runApplication, or set spring.autoconfigure.enabled=true',
      }),
    );
}
