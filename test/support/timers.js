// Runs a page's timers early, so that no test sits through one of the router's timeouts.
import { frames, until } from './wait.js';

export function controlTimers(win) {
  const { setTimeout, clearTimeout } = win;
  const pending = new Map();
  win.setTimeout = (callback, ms = 0, ...args) => {
    const run = () => {
      win.clearTimeout(id);
      callback(...args);
    };
    const id = setTimeout(run, ms);
    pending.set(id, { ms, run });
    return id;
  };
  win.clearTimeout = (id) => {
    pending.delete(id);
    clearTimeout(id);
  };

  return {
    /** Waits until the page has a timer with this delay, and runs all that have it. */
    async run(delay) {
      const find = () => [...pending.values()].filter(({ ms }) => ms === delay);
      await until(() => find().length);
      for (const { run } of find()) run();
    },

    /** Runs every timer, shortest first, and those that they start. */
    async runAll() {
      for (await frames(1); pending.size; await frames(1)) {
        const [shortest] = [...pending.values()].sort((a, b) => a.ms - b.ms);
        shortest.run();
      }
    },
  };
}
