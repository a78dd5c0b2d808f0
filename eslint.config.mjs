import js from '@eslint/js';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import globals from 'globals';
import ts from 'typescript-eslint';

const LAYERS = ['core', 'navigation', 'routing', 'elements', 'define'];

/** A layer may import only from those before it, and only the elements may know of Lit. */
const layerRules = LAYERS.map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `\\.\\./(${[...LAYERS.slice(index + 1).map((l) => `${l}/`), 'index', 'classes'].join('|')})`,
            message: `Imports point one way: ${LAYERS.join(' < ')}.`,
          },
          ...(index < LAYERS.indexOf('elements')
            ? [{ regex: '^[^.]', message: 'Only the elements layer may import a package.' }]
            : []),
        ],
      },
    ],
  },
}));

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
  ...layerRules,
  { files: ['src/core/**'], rules: { 'no-restricted-globals': ['error', ...domGlobals] } },
  {
    // React's JSX can be extended only through its namespace.
    files: ['src/react.ts'],
    rules: {
      '@typescript-eslint/no-namespace': 'off',
      '@typescript-eslint/no-empty-object-type': 'off',
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
);
