// Installs, builds and runs one of three sets of tests. "Tests" in docs/architecture.md describes them.
import { randomInt } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { findBrowser } from './browsers.mjs';
import { casesFolder } from './cases.mjs';
import { root, run, stop } from './shell.mjs';
import { inBrowser, inNode, inOrca, runSuites } from './suites.mjs';
import { dependsOnEngine, isSlow, runsOnLiteScript, testsIn } from './test-files.mjs';

const { values: options } = parseArgs({
  options: {
    ci: { type: 'boolean' },
    'all-engines': { type: 'boolean' },
    long: { type: 'boolean' },
  },
});
const browserFiles = testsIn('test/browser');
const nodeFiles = testsIn('test/node');

/** @param {string[]} files */
function inTwoParts(files) {
  return [0, 1].map((half) =>
    inBrowser(
      `chromium, part ${half + 1}`,
      files.filter((_, at) => at % 2 === half),
    ),
  );
}

function quickSuites() {
  // The random walks that `--long` lengthens are all in slow files.
  const isWanted = (/** @type {string} */ file) => options.long || !isSlow(file);
  return [...inTwoParts(browserFiles.filter(isWanted)), inNode('node', nodeFiles.filter(isWanted))];
}

const coverage = inBrowser('chromium, with coverage', browserFiles, { BUILD: 'modules', LONG: '' });

/** @param {string[]} files */
function inOtherEngines(files) {
  return ['webkit', 'firefox'].map((ENGINE) => inBrowser(ENGINE, files, { ENGINE }));
}

/** CI has just run the quick suites, so their Node tests are not repeated. */
function ciSuites() {
  return [
    coverage,
    ...inOtherEngines(browserFiles.filter(dependsOnEngine)),
    inNode('node, slow files', nodeFiles.filter(isSlow)),
  ];
}

function releaseSuites() {
  const releaseFiles = testsIn('test/release').filter((file) => !file.includes('/screen-reader/'));
  return [
    ...inOtherEngines(browserFiles),
    inNode('release', releaseFiles),
    coverage,
    inBrowser('chromium', browserFiles),
    inBrowser('chromium, lite script', browserFiles.filter(runsOnLiteScript), {
      BUILD: 'lite',
      LONG: '',
    }),
    inNode('node', nodeFiles),
    inOrca('screen reader'),
  ];
}

if (!existsSync(casesFolder)) {
  const message = 'The conformance data is not in ../shared/cases';
  if (process.env.REQUIRE_CASES) stop(`${message}, and it is required here.`);
  console.log(`${message}, so only the project's own tests run.`);
}

const isQuick = !options.ci && !options['all-engines'];
findBrowser('chromium');
if (!isQuick) /** @type {const} */ (['firefox', 'webkit']).forEach(findBrowser);
run('node scripts/build.mjs');
run('tsc -p demo');
mkdirSync(join(root, '.cache'), { recursive: true });

// CI keeps one seed, so that it fails only for a change. The release check explores.
const seed = (process.env.SEED ??= String(options['all-engines'] ? randomInt(2, 1_000_000) : 1));
const seedLine = `The random walks use seed ${seed}. SEED=${seed} repeats them.`;
if (options['all-engines']) console.log(seedLine);
if (options.long) process.env.LONG = '1';

// Tests wait about as much as they work. The longer suites have real timeouts in them, which a third
// browser on two cores would exceed.
const { passed, failed } = await (isQuick
  ? runSuites(quickSuites(), 3)
  : runSuites(options.ci ? ciSuites() : releaseSuites(), 2));

if (options['all-engines']) console.log(`\n${seedLine}`);
console.log(`\n${passed} passed, ${failed} failed`);
// A daemon that a suite has started may still hold its pipes open.
process.stdout.write('', () => process.exit(failed ? 1 : 0));
