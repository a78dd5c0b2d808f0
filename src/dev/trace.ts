// Times the steps of a router's pipeline, and checks what the app's hooks read and return.
import { isThenable } from '../core/promises.js';
import type { Navigation } from '../router/navigation.js';
import type { Router, Trace } from '../router/router.js';
import { checkRead, checkResult } from './checks/hooks.js';
import { logFullLoad } from './full-load-log.js';
import { warnOf } from './mistakes.js';
import { NavigationLog } from './navigation-log.js';
import { noteLayoutPatch } from './script-watch.js';

/** What to do with each thing that the router only tells of. */
const NOTICES: Record<string, (context: never) => void> = {
  'full-load': logFullLoad,
  'layout-patched': noteLayoutPatch,
};

/** The signals of the navigations for which a guard has returned `false`. */
export const refused = new WeakSet<AbortSignal>();

function watchHook(
  owner: object,
  name: string,
  context: object,
  run: (context: object) => unknown,
): unknown {
  const watched = new Proxy(context, {
    get(target, key) {
      if (!(key in target)) warnOf(checkRead(owner, name, String(key)));
      return Reflect.get(target, key);
    },
  });
  const check = (result: unknown): unknown => {
    if (name === 'guard' && result === false)
      refused.add((context as { signal: AbortSignal }).signal);
    warnOf(checkResult(owner, name, result));
    return result;
  };
  const result = run(watched);
  return isThenable(result) ? result.then(check) : check(result);
}

export function traceFor(router: Router): Trace {
  const log = router.use(NavigationLog);
  const trace = (
    step: string,
    context: object,
    run?: (context: object) => unknown,
    owner?: object,
  ): unknown => {
    if (!run) return NOTICES[step]!(context as never);
    return owner
      ? watchHook(owner, step, context, run)
      : Promise.resolve(run(context)).then(() => log.noteStep(step, context as Navigation));
  };
  return trace as Trace;
}
