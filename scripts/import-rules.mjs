// An ESLint rule for the shape of `src`. The usual plugins skip type imports, which mostly count here.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { root } from './shell.mjs';

/** What each folder may import from, besides itself. Files directly in `src` may import anything. */
const MAY_IMPORT = new Map([
  ['core', []],
  ['history', ['core']],
  ['routing', ['core']],
  ['dom', ['core']],
  ['views', ['core', 'routing', 'dom']],
  ['router', ['core', 'history', 'routing', 'dom', 'views']],
  ['features', ['core', 'history', 'routing', 'router', 'dom', 'views']],
  ['html', ['core', 'history', 'routing', 'router', 'dom', 'views']],
  ['elements', ['core', 'history', 'routing', 'router', 'dom', 'views', 'features', 'html']],
  ['define', ['core', 'dom', 'router', 'features', 'elements']],
  [
    'dev',
    [
      'core',
      'history',
      'routing',
      'router',
      'dom',
      'views',
      'features',
      'html',
      'elements',
      'define',
      'index.ts',
      'classes.ts',
    ],
  ],
]);
const MAY_IMPORT_PACKAGES = ['views', 'features', 'elements', 'define', 'dev'];
/** What each folder in `html` may import from, besides itself and the files directly in `html`. */
const HTML_PARTS = new Map([
  ['shared', []],
  ['files', ['shared']],
  ['server', ['shared']],
  ['post', ['shared', 'server']],
]);
/** These three folders make up the router itself. Types may go both ways among them. */
const SHARE_TYPES = /^(router|routing|views)\//;

const nameOf = (/** @type {string} */ file) =>
  relative(join(root, 'src'), file).replaceAll(sep, '/');

/**
 * The imports in a file's text that the rules apply to. `target` is missing for a package.
 * @param {string} file
 * @param {string} text
 */
function importsIn(file, text) {
  const { statements } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const isTypeOnly = (/** @type {number} */ at) =>
    statements.some(
      ({ pos, end }) =>
        pos <= at && at < end && /^(import|export) type /m.test(text.slice(pos, end)),
    );
  return ts
    .preProcessFile(text)
    .importedFiles.map(({ fileName, pos }) => ({
      pos,
      target: fileName.startsWith('.')
        ? resolve(dirname(file), fileName.replace(/\.js$/, '.ts'))
        : undefined,
    }))
    .filter(
      ({ pos, target }) =>
        !(
          target &&
          [file, target].every((each) => SHARE_TYPES.test(nameOf(each))) &&
          isTypeOnly(pos)
        ),
    );
}

/**
 * The chain of imports from `file` to `goal`, if there is one.
 * @param {string} file
 * @param {string} goal
 * @param {Set<string>} seen
 * @returns {string[] | undefined}
 */
function chainTo(file, goal, seen) {
  if (file === goal) return [file];
  if (seen.has(file) || !existsSync(file)) return undefined;
  seen.add(file);
  for (const { target } of importsIn(file, readFileSync(file, 'utf8'))) {
    const rest = target && chainTo(target, goal, seen);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

/**
 * What is wrong with the direction of one import, if anything.
 * @param {string} file
 * @param {string | undefined} target
 */
function wrongDirection(file, target) {
  const [folder, feature] = nameOf(file).split('/');
  if (!feature) return undefined;
  const allowed = MAY_IMPORT.get(folder);
  if (!allowed) return `Give the folder "${folder}" its place in scripts/import-rules.mjs.`;
  if (!target) {
    return MAY_IMPORT_PACKAGES.includes(folder) ? undefined : `"${folder}" imports no package.`;
  }
  const [otherFolder, otherFeature] = nameOf(target).split('/');
  if (folder === 'features' && otherFolder === folder && otherFeature !== feature) {
    return 'Features do not import each other. Move what they share to core, dom or views.';
  }
  const parts = folder === 'html' && otherFolder === folder && HTML_PARTS.get(feature);
  if (parts && HTML_PARTS.has(otherFeature) && ![feature, ...parts].includes(otherFeature)) {
    return `In html, "${feature}" may import only from: ${[feature, ...parts].join(', ')}.`;
  }
  return otherFolder === folder || allowed.some((each) => each === otherFolder)
    ? undefined
    : `"${folder}" may import only from: ${[folder, ...allowed].join(', ')}.`;
}

/** @type {import('eslint').Rule.RuleModule} */
export const importRules = {
  meta: { type: 'problem' },
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const seen = new Set();
      for (const { pos, target } of importsIn(filename, sourceCode.text)) {
        const circle = target && chainTo(target, filename, seen);
        const message =
          wrongDirection(filename, target) ??
          (circle && `A circle of imports: ${[filename, ...circle].map(nameOf).join(' > ')}.`);
        if (message) context.report({ loc: sourceCode.getLocFromIndex(pos), message });
      }
    },
  }),
};
