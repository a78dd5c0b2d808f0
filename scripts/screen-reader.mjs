// Runs the tests that listen to the Orca screen reader, on a display of their own. It installs nothing.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isInstalled } from './browsers.mjs';
import { attempt, root, run, stop } from './shell.mjs';

/** Debian's package for each program. */
const PACKAGES = {
  orca: 'orca at-spi2-core speech-dispatcher',
  'dbus-run-session': 'dbus-x11',
  openbox: 'openbox',
  xdotool: 'xdotool',
  'xvfb-run': 'xvfb',
  xauth: 'xauth',
  script: 'bsdutils',
  chromium: 'chromium',
  firefox: 'firefox-esr',
};

const missing = Object.entries(PACKAGES).filter(([program]) => !isInstalled(program));
if (missing.length) {
  stop(
    `These programs are missing: ${missing.map(([program]) => program).join(', ')}. On Debian:\n` +
      `  sudo apt-get install ${missing.map(([, packages]) => packages).join(' ')}`,
  );
}
if (!existsSync(join(root, 'node_modules'))) stop('The dependencies are missing. Run: npm ci');

if (!process.argv.includes('--built')) run('tsc && rollup --config --silent && tsc -p demo');
const options = process.argv.slice(2).filter((option) => option !== '--built');
const tests = `node --test ${options.join(' ')} test/release/screen-reader/navigation.test.js`;
process.exit(attempt(`xvfb-run -a dbus-run-session -- ${tests}`) ? 0 : 1);
