// Orca, a window manager and a browser with a window, on the display and the bus of this process.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { chromiumArgs, findBrowser } from '../../../scripts/browsers.mjs';
import { folderWith } from './project.js';

const home = folderWith();
const env = {
  ...process.env,
  HOME: home,
  XDG_RUNTIME_DIR: home,
  LANG: 'C.UTF-8',
  ACCESSIBILITY_ENABLED: '1',
  GNOME_ACCESSIBILITY: '1',
  GSETTINGS_BACKEND: 'memory',
};

export async function until(condition, describe, timeout = 20_000) {
  const deadline = Date.now() + timeout;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`Timed out waiting for ${describe()}`);
    await sleep(20);
  }
}

/** Real input, since Orca acts on the last key that it has seen. */
export function xdotool(...args) {
  execFileSync('xdotool', args.map(String), { env });
}

/** Starts Orca. `said` grows by each utterance. */
export async function startOrca() {
  const windows = spawn('openbox', { env, stdio: 'ignore' });
  // Its log is buffered unless it goes to a terminal.
  const command = 'echo "orca $$"; exec orca --disable braille --debug-file /dev/tty';
  const terminal = spawn('script', ['-qfc', command, '/dev/null'], { env });
  const said = [];
  let [start, rest] = ['', ''];
  terminal.stdout.setEncoding('utf8').on('data', (chunk) => {
    if (start.length < 2000) start += chunk;
    const lines = (rest + chunk).split('\n');
    rest = lines.pop();
    for (const line of lines) {
      const [, text] = /SPEECH OUTPUT: '(.*?)'\s*(?:\{|voice=|None|$)/.exec(line) ?? [];
      if (text?.trim()) said.push(text.trim());
    }
  });
  await until(
    () => said.length,
    () => `Orca to start:\n${start}`,
  );

  const stop = async () => {
    // It does not start while an earlier one is still there.
    process.kill(Number(/orca (\d+)/.exec(start)[1]), 'SIGKILL');
    windows.kill();
    await once(terminal, 'close');
  };
  return { said, stop };
}

export function launch(engine) {
  const args = engine === 'chromium' ? [...chromiumArgs, '--force-renderer-accessibility'] : [];
  return puppeteer.launch({
    browser: engine === 'firefox' ? 'firefox' : 'chrome',
    executablePath: findBrowser(engine),
    headless: false,
    defaultViewport: null,
    args,
    env,
  });
}
