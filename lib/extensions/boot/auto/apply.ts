// Queues the files and classes of each package, so that each is read with all that came before it in sight.
import { dirname, join, resolve } from 'node:path';
import {
  BeansError,
  ContextControl,
  DefinitionEditor,
  diagnosticsAt,
  didYouMean,
  enableDecorators,
  failure,
  isClass,
  requestComponents,
  warning,
  type ApplicationContext,
  type BeanSource,
  type Diagnostic,
  type Replacement,
} from '../../../extension.js';
import { HOOK_KINDS } from '../hooks.js';
import { entryName, isExcluded, loadEntry } from './discover.js';
import type { Listed, Starter } from './manifest.js';
import { exclusionsOf, findStarters } from './starters.js';

const CLASS_ENTRY = /#|\.[cm]?[jt]sx?$/;

interface PackageRequest {
  readonly from: string | undefined;
  readonly exclude: readonly string[];
  /** The run has taken the packages' hooks, which must happen before there is a context. */
  readonly hasHooks: boolean;
  /** Is filled in. */
  readonly outcomes: { readonly name: string; readonly isApplied: boolean }[];
}

export function applyPackages(
  context: ApplicationContext,
  { from, exclude, hasHooks, outcomes }: PackageRequest,
): void {
  const { environment, resourceLoader } = context;
  const control = new ContextControl(context);
  const folder = resolve(from ?? resourceLoader.classpath[0] ?? '.');
  const starters = findStarters(folder, resourceLoader);
  if (!starters) {
    const message = `no package is auto-configured, since there is no package.json in ${folder} or above`;
    return control.report([warning('missing-resource', undefined, { message })]);
  }
  const excluded = exclusionsOf(exclude, environment);
  control.report(unknownExclusions(excluded, starters));
  for (const starter of starters) {
    if (!hasHooks) control.report(lateHooks(starter, excluded));
    for (const entry of starter.autoConfigurations) {
      const isApplied = !isExcluded(starter, entry, excluded);
      outcomes.push({ name: entryName(starter, entry), isApplied });
      if (isApplied) control.addLateSource(sourceOf(entry, context));
    }
  }
  const replacements = new DefinitionEditor(context).watchReplacements();
  control.addLateSource(() => control.report(replacements().map(replaced)));
}

/** A package comes last, so one that forgets a condition would take a bean's place unnoticed. */
function replaced({ name, earlierAt, laterAt }: Replacement): Diagnostic {
  return warning('overridden-bean', earlierAt, {
    message: `auto-configuration replaces the application's own bean "${name}"`,
    subject: name,
    related: [{ message: "the package's definition", at: laterAt }],
    hint: 'rename the bean, or exclude the package',
  });
}

function sourceOf(entry: Listed, context: ApplicationContext): BeanSource {
  const { text, at } = entry;
  if (!CLASS_ENTRY.test(text)) {
    return (_, readFile) => readFile(join(dirname(at.source.file), text), at);
  }
  return async (registry) => {
    if (!new DefinitionEditor(context).usesClasses) return;
    try {
      const type = await loadEntry(entry, context.beanFactory.classes);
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
