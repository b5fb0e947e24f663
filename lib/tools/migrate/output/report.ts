// The summary of a migration, and MIGRATION.md.
import { isError, locationOf, type Diagnostic, type Location } from '../../../core/diagnostics/diagnostic.js';
import { abridged } from '../../../core/diagnostics/render.js';
import { maskValue } from '../../../core/diagnostics/secrets.js';
import { groupedBy } from '../../grouping.js';
import type { Draft } from '../classes/draft.js';
import type { WrittenModule } from '../classes/write/write-module.js';
import type { PlannedApplication } from '../plan.js';
import type { MethodOutcome } from '../translate/translation.js';
import { isFromLibrary, type BeanCounts } from './bean-counts.js';
import { namesOf } from './describe-class.js';
import { code, prose, section, table } from './markdown.js';
import { unportedPathOf } from './write-configuration.js';

export interface CheckedApplication extends PlannedApplication {
  /** What `validate` says of it. Undefined where it was not checked. */
  readonly errors: readonly Diagnostic[] | undefined;
}

export interface MigrationReport {
  readonly applications: readonly CheckedApplication[];
  /** In the order to port them in. */
  readonly modules: readonly WrittenModule[];
  /** Of those with a body in Java, without the plain getters and setters. */
  readonly methods: readonly MethodOutcome[];
  readonly findings: readonly Diagnostic[];
  readonly usedJava: boolean;
  /** A path in the old or the new project, as the report shows it. */
  readonly shown: (file: string) => string;
}

const MOST_PLACES = 8;
const WITHOUT_JAVA = 'They hold only what the configuration shows: `--java` adds their true types and their methods.';

export function summaryOf({ applications, modules, methods, findings }: MigrationReport): string[] {
  const sum = (kind: keyof BeanCounts): number => applications.reduce((total, { beans }) => total + beans[kind], 0);
  const beans = { ready: sum('ready'), generated: sum('generated'), standIns: sum('standIns') };
  const properties = applications.flatMap((each) => each.properties);
  const rivals = applications.flatMap((each) => each.rivals);
  const remaining = applications.flatMap(({ errors = [] }) => errors);
  const verdicts = applications.flatMap(({ entry, errors }) => {
    if (!errors) return [];
    if (errors.length > 0) return `${entry} does not validate, and will not start`;
    return `${entry} validates; it has not been run`;
  });
  const open = openMethods(methods);
  const left = methods.filter(({ untranslated }) => untranslated).length;
  const own = modules
    .filter((each) => !isFromLibrary(each))
    .flatMap(({ drafts }) => drafts)
    .filter((each) => isToPort(each, open));
  const libraries = modules.filter(isFromLibrary).flatMap(({ drafts }) => drafts.filter(({ madeUpAs }) => !madeUpAs));
  const missingFiles = new Set(withCode(findings, 'missing-resource').map(({ message }) => message));
  const rows: [number, string, string][] = [
    [beans.ready, 'bean runs as it is', 'beans run as they are'],
    [beans.generated, 'bean has a generated class', 'beans have generated classes'],
    [beans.standIns, 'bean is a stand-in', 'beans are stand-ins'],
    [methods.length - left, 'method is translated', 'methods are translated'],
    [left, 'method to port', 'methods to port'],
    [own.length, 'class to port', 'classes to port'],
    [libraries.length, 'library class to replace', 'library classes to replace'],
    [properties.length, 'property to supply', 'properties to supply'],
    [withCode(findings, 'no-equivalent').length, 'thing has no equivalent', 'things have no equivalent'],
    [missingFiles.size, 'file is missing', 'files are missing'],
    [
      rivals.flatMap((each) => each.beans).length,
      'name is defined by several files',
      'names are defined by several files',
    ],
    [findings.filter(isError).length + remaining.length, 'error to mend', 'errors to mend'],
  ];
  const figures = rows
    .filter(([count], index) => count > 0 || index === 0)
    .map(([count, one, many]) => `${count} ${count === 1 ? one : many}`);
  return [...verdicts, ...figures];
}

export function writeReport(account: MigrationReport): string {
  const { applications, findings, modules, shown } = account;
  const profiles = [...new Set(applications.flatMap((each) => each.profiles))];
  const entries = applications.map(({ entry }) => code(entry)).join(', ');
  const where = ({ file, line }: Location): string => (file === undefined ? '' : `${shown(file)}:${line}`);
  const problems = (some: readonly Diagnostic[], last = 'What to do'): string =>
    table(
      ['What', 'Where', last],
      largestFirst(groupedBy(some, ({ message, hint }) => message + hint)).map((alike) => [
        prose(alike[0]!.message.replace(/ has no equivalent$/, '')),
        [
          ...alike.slice(0, MOST_PLACES).map(where),
          ...(alike.length > MOST_PLACES ? [`and ${alike.length - MOST_PLACES} more`] : []),
        ].join('<br>'),
        prose(alike[0]!.hint ?? ''),
      ]),
    );
  const warnings = findings.filter(({ severity }) => severity !== 'error');
  const known = ['no-equivalent', 'stand-in', 'missing-resource'];
  const classesIn = (some: readonly WrittenModule[]): { draft: Draft; link: string }[] =>
    some.flatMap(({ drafts, path }) =>
      drafts.map((draft) => ({ draft, link: `[${draft.simpleName}](${encodeURI(path)})` })),
    );
  const libraries = classesIn(modules.filter(isFromLibrary)).filter(({ draft }) => !draft.madeUpAs);
  const replacements = largestFirst(groupedBy(libraries, ({ draft }) => draft.advice)).map((alike) => [
    alike.map(({ draft, link }) => `${link} ${beansOf(draft)}`).join('<br>'),
    prose(alike[0]!.draft.advice ?? ''),
  ]);
  const open = openMethods(account.methods);
  const ports = classesIn(modules.filter((each) => !isFromLibrary(each)))
    .filter(({ draft }) => isToPort(draft, open))
    .map(({ draft, link }) => [link, code(draft.packageName), beansOf(draft), methodsOf(draft, open)]);
  const untranslated = account.methods.flatMap((each) => each.untranslated ?? []);
  const causes = largestFirst(groupedBy(untranslated, ({ cause }) => cause)).map((alike) => [
    String(alike.length),
    prose(alike[0]!.cause),
    where(locationOf(alike[0]!.at)),
    prose(alike[0]!.advice ?? ''),
  ]);
  return `${[
    '# Migration',
    summaryOf(account)
      .map((line) => `- ${line}`)
      .join('\n'),
    [
      '```sh',
      'npm install',
      'npm start        # runs it',
      'npm run check    # checks the types and the configuration',
      'npm test',
      '```',
    ].join('\n'),
    `The ${applications.length > 1 ? 'entries are' : 'entry is'} ${entries}. Search for \`TODO\` to find what is open in the code. ` +
      'Running the migration again leaves alone every file that you have edited.',
    profiles.length > 0
      ? `The profiles are ${profiles.map(code).join(', ')}. Choose one with \`npm start -- --profile NAME\`.`
      : '',
    section(
      'What could not be read',
      'Nothing of these files was migrated. Mend them, and migrate again.',
      problems(findings.filter(isError)),
    ),
    section(
      'Errors that remain',
      'The new configuration has these faults.',
      problems(applications.flatMap(({ errors = [] }) => errors)),
    ),
    section(
      'Files that may be alternatives',
      `Nothing imported these, so ${entries} imports them all, and the last definition of a name wins. ` +
        'If they never ran together, keep the import of only one.',
      table(
        ['Files', 'Beans that all of them define'],
        applications
          .flatMap(({ rivals }) => rivals)
          .map(({ paths, beans }) => [paths.map(code).join('<br>'), prose(abridged(beans).join(', '))]),
      ),
    ),
    section(
      'Properties to supply',
      `No migrated file has these, so ${applications.flatMap(({ propertiesPath }) => (propertiesPath ? code(propertiesPath) : [])).join(' or ')} holds values that let the project start. ` +
        "If a `${…}` is meant to reach a class as it is, write it as `#{'$'}{…}`.",
      table(
        ['Property', 'First used at', 'Value for now'],
        applications
          .flatMap(({ properties }) => properties)
          .map(({ key, location, value }) => [
            code(key),
            where(location),
            code(value === 'TODO' ? value : maskValue(value, key)) || '(empty)',
          ]),
      ),
    ),
    section('Missing files', '', problems(withCode(warnings, 'missing-resource'))),
    section(
      'What has no equivalent',
      'The elements are in `unported/`, which nothing imports. ' +
        'A bean that one of them defined is now a stand-in that throws when it is used.',
      problems(withCode(warnings, 'no-equivalent'), 'What Node projects use'),
    ),
    section(
      'Beans that nothing defines',
      'Each has a stand-in. It may have come from a scan, a library or a file that was not migrated.',
      problems(withCode(warnings, 'stand-in')),
    ),
    section(
      'Library classes to replace',
      'Each has a generated class that takes its settings and does nothing. ' +
        "Name a package's class in the bean's definition, give the members that take the bean its type, and delete the file.",
      table(['Classes and their beans', 'What Node projects use'], replacements),
    ),
    section(
      'Methods that were not translated',
      'Each has its Java in a comment.',
      table(['Methods', 'Why', 'The first', 'What to do'], causes),
    ),
    section(
      'Classes to port',
      `Each comes after the classes that it uses. ${account.usedJava ? '' : WITHOUT_JAVA}`,
      table(['Class', 'Package', 'Beans', 'Methods'], ports),
    ),
    section(
      'What else was changed',
      '',
      problems(
        warnings.filter((each) => !known.includes(each.code)),
        'Note',
      ),
    ),
    section(
      'Files',
      '',
      table(
        ['From', 'To', 'Set aside in'],
        applications.flatMap(({ folder, beanFiles, copiedFiles }) => [
          ...beanFiles.map((file) => [
            code(shown(file.source)),
            code(folder + file.path),
            file.setAside.length > 0 ? code(folder + unportedPathOf(file)) : '',
          ]),
          ...copiedFiles.map((path) => ['(copied)', code(folder + path), '']),
        ]),
      ),
    ),
  ]
    .filter(Boolean)
    .join('\n\n')}\n`;
}

function beansOf(draft: Draft): string {
  return prose(namesOf(draft).join(', '));
}

type OpenMethods = ReadonlyMap<Draft['java'], readonly MethodOutcome[]>;

function openMethods(methods: readonly MethodOutcome[]): OpenMethods {
  return groupedBy(
    methods.filter(({ untranslated }) => untranslated),
    ({ owner }) => owner,
  );
}

function isToPort({ java }: Draft, open: OpenMethods): boolean {
  return !java || open.has(java);
}

function methodsOf({ methods, staticMethods, kind, java }: Draft, untranslated: OpenMethods): string {
  if (java) return (untranslated.get(java) ?? []).map(({ name }) => code(name || 'constructor')).join(', ');
  const open = [...staticMethods.values(), ...methods.values()].filter(
    (each) => each.code === undefined || each.calledWhen,
  );
  return kind === 'class' ? open.map(({ name }) => code(name)).join(', ') : `(${kind})`;
}

function withCode(findings: readonly Diagnostic[], wanted: string): Diagnostic[] {
  return findings.filter((each) => each.code === wanted);
}

function largestFirst<T>(groups: ReadonlyMap<unknown, T[]>): T[][] {
  return [...groups.values()].sort((a, b) => b.length - a.length);
}
