import js from '@eslint/js';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import globals from 'globals';
import ts from 'typescript-eslint';
import { importRules } from './scripts/import-rules.mjs';

const domGlobals = Object.keys(globals.browser).filter(
  (name) => !(name in globals['shared-node-browser']),
);

export default ts.config(
  { ignores: ['**/dist/', '.cache/', 'coverage/'] },
  js.configs.recommended,
  ts.configs.recommended,
  lit['flat/recommended'],
  wc['flat/recommended'],
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['src/**', 'demo/src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
  {
    files: ['src/**'],
    plugins: { local: { rules: { imports: importRules } } },
    rules: { 'local/imports': 'error' },
  },
  { files: ['src/core/**'], rules: { 'no-restricted-globals': ['error', ...domGlobals] } },
  {
    // JSX can be extended only through its namespace.
    files: ['src/react.ts', 'src/preact.ts'],
    rules: {
      '@typescript-eslint/no-namespace': 'off',
      '@typescript-eslint/no-empty-object-type': 'off',
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
);
