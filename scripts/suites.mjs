// Describes the suites of tests, and runs them side by side.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root, withTools } from './shell.mjs';

/**
 * @typedef {object} Suite
 * @property {string} title
 * @property {(countsFile: string) => string} command It writes its counts to that file, as JSON.
 * @property {NodeJS.ProcessEnv} [env]
 */

/**
 * @param {string} title
 * @param {string[]} files
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {Suite}
 */
export function inBrowser(title, files, env) {
  // This zone has an offset and summer time, so a mix-up of local time and UTC shows.
  const TZ = 'America/St_Johns';
  return { title, command: () => 'wtr', env: { FILES: files.join(), TZ, ...env } };
}

/** @param {string} countsFile */
function reporters(countsFile) {
  return (
    '--test-reporter=spec --test-reporter-destination=stdout ' +
    `--test-reporter=./test/support/runner/counts-reporter.mjs --test-reporter-destination=${countsFile}`
  );
}

/**
 * @param {string} title
 * @param {string[]} files
 * @returns {Suite}
 */
export function inNode(title, files) {
  return {
    title,
    command: (counts) => `node --test --test-concurrency=1 ${reporters(counts)} ${files.join(' ')}`,
  };
}

/**
 * @param {string} title
 * @returns {Suite}
 */
export function inOrca(title) {
  return {
    title,
    command: (counts) => `node scripts/screen-reader.mjs --built ${reporters(counts)}`,
  };
}

/**
 * Runs one suite, and prints its output in one piece. One that fails without a failed test, as in a
 * crash or under the coverage threshold, counts as one failure.
 * @param {Suite} suite
 * @param {number} lane
 * @returns {Promise<{ passed: number, failed: number, skipped: number }>}
 */
async function runSuite({ title, command, env }, lane) {
  const COUNTS_FILE = `.cache/counts-${title.replace(/\W+/g, '-')}.json`;
  const path = join(root, COUNTS_FILE);
  rmSync(path, { force: true });
  const start = Date.now();
  const child = spawn(command(COUNTS_FILE), {
    cwd: root,
    env: withTools({ COUNTS_FILE, LANE: String(lane), ...env }),
    shell: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (output += text));
  const [status] = await once(child, 'exit');

  const written = existsSync(path) && readFileSync(path, 'utf8');
  const counts = written ? JSON.parse(written) : { passed: 0, failed: 1, skipped: 0 };
  if (status !== 0) counts.failed ||= 1;
  const { passed, failed, skipped } = counts;
  const seconds = Math.round((Date.now() - start) / 1000);
  console.log(
    `\n# ${title}\n${output}${title}: passed ${passed}, failed ${failed}, skipped ${skipped}, in ${seconds} s`,
  );
  return counts;
}

/**
 * Starts the suites in their order, with at most `laneCount` at a time, and adds up their results.
 * @param {Suite[]} suites
 * @param {number} laneCount
 */
export async function runSuites(suites, laneCount) {
  const waiting = [...suites];
  const total = { passed: 0, failed: 0 };
  const runLane = async (/** @type {number} */ lane) => {
    for (let suite; (suite = waiting.shift());) {
      const { passed, failed } = await runSuite(suite, lane);
      total.passed += passed;
      total.failed += failed;
    }
  };
  await Promise.all(Array.from({ length: laneCount }, (_, lane) => runLane(lane)));
  return total;
}
