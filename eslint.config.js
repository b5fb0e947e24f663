import js from '@eslint/js';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import globals from 'globals';
import { join } from 'node:path';
import typescript from 'typescript-eslint';
import { noImportCycles } from './scripts/no-import-cycles.js';

/** A folder of lib imports only from the folders before it. */
const LAYERS = [
  'core/diagnostics',
  'core/resources',
  'core/definitions',
  'core/formats',
  'core/environment',
  'core/loader',
  'core/classes',
  'core/expression',
  'core/linker',
  'core/factory',
  'core/context',
  'core/aop',
  'core/extension',
  'extensions',
  'assembly',
  'tools',
];

function importDirection(layer, index) {
  const later = LAYERS.slice(index + 1).map((name) => `${name.replace('core/', '')}\\x2F`);
  const selector = String.raw`[source.value=/^(\.\.\x2F)+(${[...later, 'index\\.js'].join('|')})/]`;
  const message = `lib/${layer} may import only from: ${LAYERS.slice(0, index).join(', ') || 'nothing'}`;
  return { files: [`lib/${layer}/**`], rules: { 'no-restricted-syntax': ['error', { selector, message }] } };
}

/**
 * An extension uses only what a third party could: the public entry points, and the entry file of another extension.
 * Its own files are those below its folder, so there is one rule for each depth.
 */
function extensionImports(depth) {
  const outOfOwn = String.raw`^(\.\./){${depth + 1}}`;
  const allowed = String.raw`(\.\./(extension|core/aop/index)|[\w-]+/index)\.js$`;
  const selector = `[source.value=/${`${outOfOwn}(?!${allowed})`.replaceAll('/', String.raw`\x2F`)}/]`;
  const message = "an extension imports only from lib/extension.ts, lib/core/aop/index.ts and another's index.ts";
  return {
    files: [`lib/extensions/*/${'*/'.repeat(depth)}*.ts`],
    rules: { 'no-restricted-syntax': ['error', { selector, message }] },
  };
}

export default defineConfig(
  includeIgnoreFile(join(import.meta.dirname, '.gitignore')),
  { languageOptions: { globals: globals.node } },
  js.configs.recommended,
  { files: ['**/*.{ts,mts,cts}'], extends: [typescript.configs.recommended] },
  {
    files: ['lib/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { 'no-import-cycles': noImportCycles() } } },
    rules: {
      'local/no-import-cycles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  // What a release wrote stays as it was written.
  { files: ['fixtures/compiled/**'], linterOptions: { reportUnusedDisableDirectives: 'off' } },
  LAYERS.map(importDirection),
  [0, 1, 2, 3].map(extensionImports),
);
