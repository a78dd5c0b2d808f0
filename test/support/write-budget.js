// WebKit allows 100 history writes in 10 seconds, and all frames of a page share them. A test that
// ran out would see the router's catching up, so each one first waits for enough to be left.
import { settings } from './library.js';
import { until } from './wait.js';

const LIMIT = 100;
const PERIOD_MS = 10_000;

let periodStart = 0;
let used = 0;

const isPeriodOver = (margin = 0) => performance.now() - periodStart > PERIOD_MS + margin;

export function countWrites(win) {
  if (settings.engine !== 'webkit') return;
  for (const method of ['pushState', 'replaceState']) {
    const write = win.history[method];
    win.history[method] = function (...args) {
      if (!used || isPeriodOver()) [periodStart, used] = [performance.now(), 0];
      used++;
      return write.apply(this, args);
    };
  }
}

countWrites(window);

export async function awaitWriteBudget(needed = 20) {
  await until(() => used + needed <= LIMIT || isPeriodOver(200));
}
