// The files that make the output a Node project.

const TSCONFIG = {
  compilerOptions: {
    target: 'ES2022',
    module: 'NodeNext',
    strict: true,
    verbatimModuleSyntax: true,
    skipLibCheck: true,
    noEmit: true,
  },
  include: ['src'],
};

/** `version` is Beanwire's own. `extensions` are packages, or paths from the new project. */
export function scaffold(
  folderName: string,
  entry: string,
  version: string,
  extensions: readonly string[],
  drivers: Readonly<Record<string, string>>,
): [path: string, text: string][] {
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
      start: `beanwire run ${entry}`,
      check: `tsc && beanwire validate ${entry}`,
      test: 'node --test test/smoke.test.js',
    },
    dependencies: { beanwire: `^${version}`, tsx: '^4.20.0', ...drivers },
    devDependencies: { '@types/node': '^20.19.0', typescript: '^6.0.0' },
    ...(extensions.length > 0 && { beanwire: { extensions } }),
  };
  return [
    ['package.json', `${JSON.stringify(manifest, null, 2)}\n`],
    ['tsconfig.json', `${JSON.stringify(TSCONFIG, null, 2)}\n`],
    ['.gitignore', 'node_modules/\n'],
    ['test/smoke.test.js', smokeTest(entry)],
  ];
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
