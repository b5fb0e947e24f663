import js from '@eslint/js';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import globals from 'globals';
import { join } from 'node:path';
import typescript from 'typescript-eslint';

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

export default defineConfig(
  includeIgnoreFile(join(import.meta.dirname, '.gitignore')),
  { languageOptions: { globals: globals.node } },
  js.configs.recommended,
  { files: ['**/*.{ts,mts,cts}'], extends: [typescript.configs.recommended] },
  {
    files: ['lib/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  // What a release wrote stays as it was written.
  { files: ['fixtures/compiled/**'], linterOptions: { reportUnusedDisableDirectives: 'off' } },
  LAYERS.map(importDirection),
);
