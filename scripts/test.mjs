// Installs, builds and runs the tests in Chromium. `--all-engines` is the full run, with Firefox,
// WebKit, coverage and the slow suites. `--long` makes the property and model tests run far longer.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { findBrowser } from './browsers.mjs';
import { casesFolder } from './cases.mjs';
import { attempt, root, run, stop } from './shell.mjs';

const { values: options } = parseArgs({
  options: { 'all-engines': { type: 'boolean' }, long: { type: 'boolean' } },
});
const countsFile = join(root, '.cache', 'counts.json');
const total = { passed: 0, failed: 0, skipped: 0 };

/**
 * Runs one suite and adds what it reports. One that fails without a failed test, as in a crash or
 * under the coverage threshold, counts as one failure.
 * @param {string} title
 * @param {string} command
 * @param {NodeJS.ProcessEnv} [env]
 */
function runSuite(title, command, env) {
  console.log(`\n# ${title}`);
  rmSync(countsFile, { force: true });
  const LONG = options.long ? '1' : '';
  const isGreen = attempt(command, { env: { COUNTS_FILE: countsFile, LONG, ...env } });
  /** @type {typeof total} */
  const counts = existsSync(countsFile)
    ? JSON.parse(readFileSync(countsFile, 'utf8'))
    : { passed: 0, failed: 1, skipped: 0 };
  if (!isGreen) counts.failed ||= 1;
  console.log(
    `${title}: passed ${counts.passed}, failed ${counts.failed}, skipped ${counts.skipped}`,
  );
  total.passed += counts.passed;
  total.failed += counts.failed;
  total.skipped += counts.skipped;
}

if (!existsSync(casesFolder)) {
  const message = 'The conformance data is not in ../shared/cases';
  if (process.env.REQUIRE_CASES) stop(`${message}, and it is required here.`);
  console.log(`${message}, so only the project's own tests run.`);
}

/** @type {Parameters<typeof findBrowser>[0][]} */
const engines = options['all-engines'] ? ['chromium', 'firefox', 'webkit'] : ['chromium'];
engines.forEach(findBrowser);
run('node scripts/build.mjs');
run('tsc -p demo');
mkdirSync(join(root, '.cache'), { recursive: true });

// A zone with an offset and summer time, where a mix-up of local time and UTC shows.
const TZ = 'America/St_Johns';
for (const ENGINE of engines) runSuite(`${ENGINE}, script-tag file`, 'wtr', { ENGINE, TZ });
if (options['all-engines']) {
  runSuite('chromium, modules with coverage', 'wtr', {
    ENGINE: 'chromium',
    BUILD: 'modules',
    LONG: '',
  });
}

const REPORTERS =
  '--test-reporter=spec --test-reporter-destination=stdout ' +
  '--test-reporter=./test/support/runner/counts-reporter.mjs --test-reporter-destination=.cache/counts.json';

// The long tests take minutes, and the examples need the registry and nginx.
const folders = options['all-engines']
  ? ['test/node', 'test/long', 'test/adoption']
  : ['test/node'];
for (const folder of folders) {
  const files = readdirSync(join(root, folder)).filter((file) => file.endsWith('.test.js'));
  runSuite(
    folder,
    `node --test --test-concurrency=1 ${REPORTERS} ` +
      files.map((file) => `${folder}/${file}`).join(' '),
  );
}
if (options['all-engines'])
  runSuite('screen reader', `node scripts/screen-reader.mjs --built ${REPORTERS}`);

console.log(`\n${total.passed} passed, ${total.failed} failed`);
process.exit(total.failed ? 1 : 0);
