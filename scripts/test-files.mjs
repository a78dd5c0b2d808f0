// A test file's folder and name decide when it runs. See "Tests" in docs/architecture.md.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './shell.mjs';

/**
 * The test files in a folder and in its subfolders.
 * @param {string} folder
 */
export function testsIn(folder) {
  return readdirSync(join(root, folder), { recursive: true })
    .map((file) => `${folder}/${file}`.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.test.js') && !file.includes('/node_modules/'))
    .sort();
}

/**
 * `npm test` leaves out a file such as `model.slow.test.js`.
 * @param {string} file
 */
export const isSlow = (file) => file.includes('.slow.');

/**
 * CI runs a file such as `scroll.engines.test.js` in Firefox and WebKit too.
 * @param {string} file
 */
export const dependsOnEngine = (file) => file.includes('.engines.');

/**
 * The other folders are about HTML pages, or use a script file of their own.
 * @param {string} file
 */
export const runsOnLiteScript = (file) => !/^test\/browser\/(html|dev|demo)\//.test(file);
