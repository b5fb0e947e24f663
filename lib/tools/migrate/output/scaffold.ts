// The files that make the output a Node project.

import { dirname } from 'node:path/posix';

const TSCONFIG = {
  compilerOptions: {
    target: 'ES2022',
    module: 'NodeNext',
    strict: true,
    verbatimModuleSyntax: true,
    skipLibCheck: true,
    noEmit: true,
  },
};

/** `version` is Beanwire's own. `extensions` are packages, or paths from the new project. */
export function scaffold(
  folderName: string,
  entries: readonly string[],
  version: string,
  extensions: readonly string[],
  packages: Readonly<Record<string, string>>,
): [path: string, text: string][] {
  const starts =
    entries.length > 1 ? entries.map((entry) => [`start:${dirname(entry)}`, `beanwire run ${quoted(entry)}`]) : [];
  const manifest = {
    name:
      folderName
        .toLowerCase()
        .replace(/[^a-z\d]+/g, '-')
        .replace(/^-|-$/g, '') || 'application',
    private: true,
    type: 'module',
    engines: { node: '>=20.19' },
    scripts: {
      start: `beanwire run ${quoted(entries[0]!)}`,
      ...(Object.fromEntries(starts) as Record<string, string>),
      check: ['tsc', ...entries.map((entry) => `beanwire validate ${quoted(entry)}`)].join(' && '),
      test: `node --test ${entries.map(testOf).map(quoted).join(' ')}`,
    },
    dependencies: { beanwire: `^${version}`, tsx: '^4.20.0', ...packages },
    devDependencies: { '@types/node': '^20.19.0', typescript: '^6.0.0' },
    ...(extensions.length > 0 && { beanwire: { extensions } }),
  };
  return [
    ['package.json', `${JSON.stringify(manifest, null, 2)}\n`],
    [
      'tsconfig.json',
      `${JSON.stringify({ ...TSCONFIG, include: entries.length > 1 ? ['src', '*/src'] : ['src'] }, null, 2)}\n`,
    ],
    ['.gitignore', 'node_modules/\n'],
    ...entries.map((entry): [string, string] => [testOf(entry), smokeTest(entry)]),
  ];
}

function testOf(entry: string): string {
  return `test/${entry.includes('/') ? dirname(entry) : 'smoke'}.test.js`;
}

/** A path of the new project has no character that is special to a shell but the space. */
function quoted(path: string): string {
  return path.includes(' ') ? `"${path}"` : path;
}

function smokeTest(entry: string): string {
  return `import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadContext, validate } from 'beanwire';

const configuration = join(import.meta.dirname, '..', '${entry}');

test('the configuration has no errors', async () => {
  const errors = (await validate(configuration)).filter(({ severity }) => severity === 'error');
  assert.deepEqual(errors, []);
});

test('the application starts and stops', async () => {
  const context = await loadContext(configuration);
  await context.close();
});
`;
}
