// `npm test` runs this once for each engine and build. Run `npm run build` first to use it by hand.
import { mkdirSync, writeFileSync } from 'node:fs';
import { defaultReporter } from '@web/test-runner';
import { chromeLauncher } from '@web/test-runner-chrome';
import { chromiumArgs, findBrowser } from './scripts/browsers.mjs';
import { buildCountedLibrary } from './test/support/runner/bundles.mjs';
import { commandsPlugin } from './test/support/runner/commands-plugin.mjs';
import { pageServer } from './test/support/runner/page-server.mjs';
import { WebKitLauncher } from './test/support/runner/webkit-launcher.mjs';

const {
  ENGINE = 'chromium',
  BUILD = 'script',
  LONG,
  SEED,
  COUNTS_FILE,
  FILES,
  LANE = 0,
} = process.env;

function launcher() {
  const executablePath = findBrowser(ENGINE);
  if (ENGINE === 'webkit') return new WebKitLauncher(executablePath);
  const launchOptions =
    ENGINE === 'firefox'
      ? { browser: 'firefox', executablePath }
      : { executablePath, args: chromiumArgs };
  return chromeLauncher({ launchOptions });
}

function testsIn(suite) {
  return suite ? [...suite.tests, ...suite.suites.flatMap(testsIn)] : [];
}

const countsReporter = {
  onTestRunFinished({ sessions }) {
    const tests = sessions.flatMap(({ testResults }) => testsIn(testResults));
    const counts = {
      passed: tests.filter(({ passed }) => passed).length,
      failed: tests.filter(({ passed, skipped }) => !passed && !skipped).length,
      skipped: tests.filter(({ skipped }) => skipped).length,
    };
    mkdirSync('.cache', { recursive: true });
    if (COUNTS_FILE) writeFileSync(COUNTS_FILE, JSON.stringify(counts));
  },
};

if (BUILD === 'modules') await buildCountedLibrary();

const bundledExpect = {
  name: 'bundled-expect',
  resolveImport: ({ source }) =>
    source === '@open-wc/testing' ? '/test-server/expect.js' : undefined,
};

const settings = { engine: ENGINE, build: BUILD, isLong: !!LONG, seed: Number(SEED ?? 1) };

export default {
  files: FILES?.split(',') ?? ['test/browser/**/*.test.js'],
  // The runner looks for a free port, and two that start together would find the same.
  port: 8000 + 100 * LANE,
  hostname: 'localhost',
  nodeResolve: { browser: true, exportConditions: ['browser'] },
  browsers: [launcher()],
  // Focus and real key presses need the one page that is in front.
  concurrency: 1,
  middleware: [pageServer],
  plugins: [commandsPlugin, bundledExpect],
  reporters: [defaultReporter({ reportTestProgress: !COUNTS_FILE }), countsReporter],
  browserStartTimeout: 120_000,
  testsStartTimeout: 60_000,
  testsFinishTimeout: LONG ? 7_200_000 : 600_000,
  testFramework: { config: { timeout: 30_000, grep: process.env.GREP } },
  testRunnerHtml: (framework) => `<!doctype html>
    <meta charset="utf-8" />
    <script>window.testSettings = ${JSON.stringify(settings)}</script>
    ${BUILD === 'modules' ? '<script src="/test-server/library/coverage-maps.js"></script>' : ''}
    <body style="margin: 0"><script type="module" src="${framework}"></script></body>`,
  coverage: BUILD === 'modules',
  coverageConfig: {
    // Our own counters, since V8's are lost with each test's frame.
    nativeInstrumentation: BUILD !== 'modules',
    reporters: ['text-summary', 'lcov'],
    threshold: { lines: 95, statements: 95, functions: 95, branches: 90 },
  },
};
