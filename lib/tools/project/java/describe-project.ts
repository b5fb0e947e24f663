// The model as text, for `--verbose`.
import { pathFrom } from './build/modules.js';
import { applicationsOf, isTestContext } from './contexts/applications.js';
import type { ContextOrigin, JavaContext } from './contexts/context.js';
import type { JavaProject } from './java-project.js';

const ORIGINS: Readonly<Record<ContextOrigin, string>> = {
  settings: 'stated in',
  'web.xml': 'from',
  code: 'made in',
  test: 'loaded by',
  inferred: 'inferred',
};

export function describeProject({ root, modules, contexts }: JavaProject): string[] {
  const shown = (path: string): string => pathFrom(root, path) || '.';
  const describe = ({
    name,
    origin,
    at,
    parent,
    files,
    borrowedFiles = [],
    classes,
    packages,
    profiles,
    doubt,
  }: JavaContext): string[] => {
    const place = at
      ? ` ${origin === 'inferred' ? 'from ' : ''}${shown(at.source.file)}:${at.source.positionAt(at.start).line}`
      : '';
    const details = [
      ...files.map(
        (file) => `${shown(file)}${borrowedFiles.includes(file) ? ' (for the beans that the others refer to)' : ''}`,
      ),
      ...classes.map((each) => `class ${each.name}`),
      ...packages.map((each) => `package ${each}`),
      ...(profiles.length > 0 ? [`profiles ${profiles.join(', ')}`] : []),
      ...(doubt ? [`${doubt} may add to it`] : []),
    ];
    return [
      `  Context ${name}${parent ? `, a child of ${parent.name}` : ''} (${ORIGINS[origin]}${place})`,
      ...details.map((each) => `    ${each}`),
    ];
  };
  const tests = contexts.filter(isTestContext);
  return [
    ...modules.all.map((module) => {
      const used = modules
        .visibleFrom(modules.part(module))
        .slice(1)
        .map((part) => part.module.name);
      return `Module ${module.name} in ${shown(module.folder)}${used.length > 0 ? `, which uses ${used.join(', ')}` : ''}`;
    }),
    ...applicationsOf(contexts).flatMap((application) => [
      `Application ${application.name}`,
      ...application.contexts.flatMap(describe),
    ]),
    ...(tests.length > 0 ? ['Tests', ...tests.flatMap(describe)] : []),
  ];
}
