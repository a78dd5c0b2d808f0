import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../node/free-port.js';

const KEYS = {
  Tab: '\uE004',
  Enter: '\uE007',
  Shift: '\uE008',
  Escape: '\uE00C',
  Backspace: '\uE003',
  End: '\uE010',
};

const COMMAND_TIMEOUT_MS = 20_000;
const MAX_STARTS = 3;

/** A Web Test Runner launcher that speaks WebDriver to WebKitGTK's MiniBrowser. */
export class WebKitLauncher {
  name = 'WebKit';
  type = 'webkit';
  concurrency = 1;
  #binary;
  #driver;
  #url;
  #active = new Set();

  constructor(binary) {
    this.#binary = binary;
    process.once('exit', () => this.#kill());
  }

  async #send(path, body, method = 'POST') {
    const response = await fetch(this.#url + path, {
      method,
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(COMMAND_TIMEOUT_MS),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebDriver ${path}: ${JSON.stringify(value)}`);
    return value;
  }

  async #start() {
    const port = await freePort();
    this.#url = `http://127.0.0.1:${port}`;
    this.#driver = spawn(
      'xvfb-run',
      ['-a', '-s', '-screen 0 1280x1024x24', 'WebKitWebDriver', `--port=${port}`],
      {
        detached: true,
        stdio: 'ignore',
      },
    );
    for (let tries = 0; !(await this.#send('/status', undefined, 'GET').catch(() => 0)); tries++) {
      if (tries > 200) throw new Error('WebKitWebDriver did not start');
      await sleep(100);
    }
  }

  /** MiniBrowser gets slower with each history entry that it has seen, so each test file gets a new one. */
  async #restartBrowser() {
    const driver = new URL(this.#url).origin;
    if (this.#url !== driver) await this.#send('', undefined, 'DELETE');
    this.#url = driver;
    const options = { binary: this.#binary, args: ['--automation'] };
    const { sessionId } = await this.#send('/session', {
      capabilities: {
        alwaysMatch: { 'webkitgtk:browserOptions': options, pageLoadStrategy: 'none' },
      },
    });
    this.#url += `/session/${sessionId}`;
  }

  #kill() {
    if (this.#driver) process.kill(-this.#driver.pid);
    this.#driver = undefined;
  }

  /** The driver now and then hangs while it replaces its browser. No test has run by then, so it is started anew. */
  async startSession(id, url) {
    for (let starts = 1; ; starts++) {
      try {
        if (!this.#driver) await this.#start();
        await this.#restartBrowser();
        break;
      } catch (error) {
        this.#kill();
        if (starts === MAX_STARTS) throw error;
        console.log(`WebKit did not start, and is started again: ${error.message}`);
      }
    }
    this.#active.add(id);
    await this.#send('/url', { url });
  }

  isActive(id) {
    return this.#active.has(id);
  }

  getBrowserUrl() {
    return this.#send('/url', undefined, 'GET');
  }

  async stopSession(id) {
    this.#active.delete(id);
    return {};
  }

  async stop() {
    // The results are in, so a browser that does not close is no failure.
    if (this.#driver) await this.#send('', undefined, 'DELETE').catch(() => {});
    this.#kill();
  }

  async press(keys) {
    const values = keys.map((key) => KEYS[key] ?? key);
    const actions = [
      ...values.map((value) => ({ type: 'keyDown', value })),
      ...values.toReversed().map((value) => ({ type: 'keyUp', value })),
    ];
    await this.#send('/actions', { actions: [{ type: 'key', id: 'keys', actions }] });
  }

  async move(x, y) {
    const actions = [{ type: 'pointerMove', x, y }];
    await this.#send('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
  }

  async click(x, y, end) {
    const actions = [
      { type: 'pointerMove', x, y },
      { type: 'pointerDown', button: 0 },
      ...(end ? [{ type: 'pointerMove', x: end[0], y: end[1] }] : []),
      { type: 'pointerUp', button: 0 },
    ];
    await this.#send('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
  }
}
