// Finds the browsers that the tests and the benchmark drive.
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run, stop } from './shell.mjs';

const { env } = process;
const isRoot = process.getuid?.() === 0;

export const chromiumArgs = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  ...(isRoot ? ['--no-sandbox'] : []),
];

/** @param {...string} names */
function onPath(...names) {
  const folders = (env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name)));
}

/** @param {...string} files */
function inWindowsFolders(...files) {
  const folders = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA];
  return folders.flatMap((folder) => (folder ? files.map((file) => join(folder, file)) : []));
}

function miniBrowsers() {
  const libraries = existsSync('/usr/lib') ? readdirSync('/usr/lib') : [];
  const hasDriver = ['WebKitWebDriver', 'xvfb-run', 'xauth'].every((tool) =>
    onPath(tool).some(existsSync),
  );
  return (hasDriver ? libraries : []).flatMap((folder) =>
    ['webkit2gtk-4.1', 'webkit2gtk-4.0', 'webkitgtk-6.0'].map((version) =>
      join('/usr/lib', folder, version, 'MiniBrowser'),
    ),
  );
}

const BROWSERS = {
  chromium: {
    variable: 'CHROME_PATH',
    packages: 'chromium',
    places: () => [
      ...onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'),
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      ...inWindowsFolders(
        'Google/Chrome/Application/chrome.exe',
        'Chromium/Application/chrome.exe',
        'Microsoft/Edge/Application/msedge.exe',
      ),
    ],
  },
  firefox: {
    variable: 'FIREFOX_PATH',
    packages: 'firefox-esr',
    places: () => [
      ...onPath('firefox-esr', 'firefox'),
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      ...inWindowsFolders('Mozilla Firefox/firefox.exe'),
    ],
  },
  webkit: {
    variable: 'WEBKIT_PATH',
    packages: 'webkit2gtk-driver xvfb xauth',
    places: miniBrowsers,
  },
};

/** @param {string} name A program, or one of the engines. */
export function isInstalled(name) {
  const browser = BROWSERS[/** @type {keyof typeof BROWSERS} */ (name)];
  const places = browser ? [env[browser.variable] ?? '', ...browser.places()] : onPath(name);
  return places.some(existsSync);
}

/**
 * The browser's executable. If there is none, installs Debian's where it may, and otherwise stops.
 * @param {keyof typeof BROWSERS} engine
 * @returns {string}
 */
export function findBrowser(engine) {
  const { variable, packages, places } = BROWSERS[engine];
  const chosen = env[variable];
  if (chosen) return existsSync(chosen) ? chosen : stop(`${variable} names no file: ${chosen}`);

  const command = `apt-get update && apt-get install -y ${packages}`;
  if (!places().some(existsSync) && isRoot && onPath('apt-get').some(existsSync)) {
    console.log(`No ${engine} was found, so Debian's is being installed: ${command}`);
    run(command, { env: { DEBIAN_FRONTEND: 'noninteractive' } });
  }
  return (
    places().find(existsSync) ??
    stop(
      `No ${engine} was found. Set ${variable} to its executable, or install it. On Debian:\n` +
        `  sudo sh -c '${command}'`,
    )
  );
}
