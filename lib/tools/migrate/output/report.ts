// MIGRATION.md, and the comments that tell each class's reader where it came from.
import { isError, locationOf, type Diagnostic, type Location } from '../../../core/diagnostics/diagnostic.js';
import { abridged } from '../../../core/diagnostics/render.js';
import { maskValue } from '../../../core/diagnostics/secrets.js';
import type { MigratedFile } from '../input/migrated-files.js';
import type { Draft } from '../classes/draft.js';
import type { WrittenModule } from '../classes/write/write-module.js';
import { groupedBy } from '../../grouping.js';
import { isFromLibrary, type BeanCounts, type Rivals } from './bean-counts.js';
import type { MissingProperty } from '../properties/placeholders.js';
import { unportedPathOf } from './write-configuration.js';

export interface MigrationReport {
  /** The packages that the data sources need, with their versions. */
  readonly drivers: Readonly<Record<string, string>>;
  readonly entry: string;
  readonly beans: BeanCounts;
  /** In the order to port them in. */
  readonly modules: readonly WrittenModule[];
  readonly beanFiles: readonly MigratedFile[];
  readonly copiedFiles: readonly string[];
  readonly rivals: readonly Rivals[];
  readonly profiles: readonly string[];
  readonly properties: readonly MissingProperty[];
  readonly propertiesPath: string | undefined;
  readonly findings: readonly Diagnostic[];
  /** The errors that the new configuration still has. */
  readonly remaining: readonly Diagnostic[];
  readonly usedJava: boolean;
  /** A path in the old or the new project, as the report shows it. */
  readonly shown: (file: string) => string;
}

const MOST_BEANS_NAMED = 4;
const WITHOUT_JAVA = 'They hold only what the configuration shows: `--java` adds their true types and their methods.';

export function summaryOf({ beans, modules, properties, rivals, findings, remaining }: MigrationReport): string[] {
  const own = modules.filter((each) => !isFromLibrary(each)).flatMap(({ drafts }) => drafts);
  const libraries = modules.filter(isFromLibrary).flatMap(({ drafts }) => drafts.filter(({ madeUpAs }) => !madeUpAs));
  const missingFiles = new Set(withCode(findings, 'missing-resource').map(({ message }) => message));
  const rows: [number, string, string][] = [
    [beans.ready, 'bean runs as it is', 'beans run as they are'],
    [beans.generated, 'bean starts with a generated class', 'beans start with generated classes'],
    [beans.standIns, 'bean is a stand-in', 'beans are stand-ins'],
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
  return rows
    .filter(([count], index) => count > 0 || index === 0)
    .map(([count, one, many]) => `${count} ${count === 1 ? one : many}`);
}

export function writeReport(account: MigrationReport): string {
  const { findings, modules, shown, propertiesPath, profiles } = account;
  const where = ({ file, line }: Location): string => (file === undefined ? '' : `${shown(file)}:${line}`);
  const problems = (some: readonly Diagnostic[], last = 'What to do'): string =>
    table(
      ['What', 'Where', last],
      [...groupedBy(some, ({ message, hint }) => message + hint).values()].map((alike) => [
        prose(alike[0]!.message.replace(/ has no equivalent$/, '')),
        alike.map(where).join('<br>'),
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
  const replacements = [...groupedBy(libraries, ({ draft }) => draft.advice).values()].map((alike) => [
    alike.map(({ draft, link }) => `${link} ${beansOf(draft)}`).join('<br>'),
    prose(alike[0]!.draft.advice ?? ''),
  ]);
  const ports = classesIn(modules.filter((each) => !isFromLibrary(each))).map(({ draft, link }) => [
    link,
    code(draft.packageName),
    beansOf(draft),
    methodsOf(draft),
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
    `The entry is ${code(account.entry)}. Search for \`TODO\` to find what is open in the code. ` +
      'Running the migration again leaves alone every file that you have edited.',
    profiles.length > 0
      ? `The profiles are ${profiles.map(code).join(', ')}. Choose one with \`npm start -- --profile NAME\`.`
      : '',
    section(
      'What could not be read',
      'Nothing of these files was migrated. Mend them, and migrate again.',
      problems(findings.filter(isError)),
    ),
    section('Errors that remain', 'The new configuration has these faults.', problems(account.remaining)),
    section(
      'Files that may be alternatives',
      `Nothing imported these, so ${code(account.entry)} imports them all, and the last definition of a name wins. ` +
        'If they never ran together, keep the import of only one.',
      table(
        ['Files', 'Beans that all of them define'],
        account.rivals.map(({ paths, beans }) => [paths.map(code).join('<br>'), prose(abridged(beans).join(', '))]),
      ),
    ),
    section(
      'Properties to supply',
      `No migrated file has these, so ${code(propertiesPath ?? '')} holds values that let the project start. ` +
        "If a `${…}` is meant to reach a class as it is, write it as `#{'$'}{…}`.",
      table(
        ['Property', 'First used at', 'Value for now'],
        account.properties.map(({ key, location, value }) => [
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
        [
          ...account.beanFiles.map((file) => [
            code(shown(file.source)),
            code(file.path),
            file.setAside.length > 0 ? code(unportedPathOf(file)) : '',
          ]),
          ...account.copiedFiles.map((path) => ['(copied)', code(path), '']),
        ],
      ),
    ),
  ]
    .filter(Boolean)
    .join('\n\n')}\n`;
}

export function describeClass(draft: Draft, shown: MigrationReport['shown']): string[] {
  const { name, java, madeUpAs, beans } = draft;
  const [firstUse] = beans.values();
  const { file, line } = locationOf(firstUse);
  const use = beans.size > 0 ? `Beans: ${namesOf(draft).join(', ')}${file ? ` (${shown(file)}:${line})` : ''}.` : '';
  const advice = java ? undefined : draft.advice;
  const kind = java?.modifiers.has('abstract') ? 'the abstract class ' : '';
  const base = java?.superclass && !draft.superclass ? `, which extends ${java.superclass.name}` : '';
  let task = `TODO: port ${kind}${name}${base}.`;
  if (madeUpAs && beans.size <= 1) task = `TODO: this class is made up, as ${madeUpAs}.`;
  else if (advice) task = `TODO: replace ${name}. ${advice[0]!.toUpperCase()}${advice.slice(1)}.`;
  else if (draft.kind !== 'class') task = `From ${name}.`;
  return [java?.doc ?? '', task, use].filter(Boolean);
}

function namesOf({ beans, simpleName }: Draft): string[] {
  const names = [
    ...new Set(
      [...beans.keys()].map((name) =>
        name.replace(/[\w.$]*?(\w+)#\d+/, (_, stem: string) => (simpleName.endsWith(stem) ? '(no id)' : stem)),
      ),
    ),
  ];
  return names.length > MOST_BEANS_NAMED
    ? [...names.slice(0, MOST_BEANS_NAMED - 1), `and ${names.length - MOST_BEANS_NAMED + 1} more`]
    : names;
}

function beansOf(draft: Draft): string {
  return prose(namesOf(draft).join(', '));
}

function methodsOf({ methods, staticMethods, kind }: Draft): string {
  const open = [...staticMethods.values(), ...methods.values()].filter(
    (each) => each.code === undefined || each.calledWhen,
  );
  return kind === 'class' ? open.map(({ name }) => code(name)).join(', ') : `(${kind})`;
}

function withCode(findings: readonly Diagnostic[], wanted: string): Diagnostic[] {
  return findings.filter((each) => each.code === wanted);
}

function section(title: string, introduction: string, content: string): string {
  return content && [`## ${title}`, introduction.trim(), content].filter(Boolean).join('\n\n');
}

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replace(/\s+/g, ' ').replaceAll('|', '\\|')).join(' | ')} |`;
  return rows.length === 0 ? '' : [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

function code(text: string): string {
  return text === '' ? '' : `\`${text.replaceAll('`', "'")}\``;
}

/** Markdown would take an element for HTML. */
function prose(text: string): string {
  return text.replace(/<[^<>]*>|[<*]/g, (markup) => (markup.length > 1 ? code(markup) : `\\${markup}`));
}
