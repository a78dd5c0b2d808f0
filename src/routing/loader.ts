import { toRouterError } from '../core/errors.js';
import { isThenable, type Eventually } from '../core/promises.js';
import type { Problem } from './boundaries.js';
import { hooks } from './hooks.js';
import { pageClassOf, type MatchedRoute } from './matched-route.js';
import type { GuardContext, LoadResult, PageSettings } from './route-definition.js';

/** How a loader ended: with data, or with a reason not to show its page. */
export interface Loaded {
  readonly data?: Awaited<LoadResult>;
  readonly stop?: Problem | URL;
}

/** The route, or else its class, if it has a loader. */
export function loaderOwner(matched: MatchedRoute): PageSettings | undefined {
  return [matched.record.route, pageClassOf(matched)].find((owner) => owner?.load);
}

/** Never throws or rejects. The first of `notFound()`, `redirect()` and the loader's own end counts. */
export function runLoader(
  owner: PageSettings,
  context: GuardContext,
  resolveAddress: (address: string | URL) => URL,
): Eventually<Loaded> {
  let ended: Loaded | undefined;
  let wake: (() => void) | undefined;
  const end = (loaded: Loaded): undefined => {
    ended ??= loaded;
    wake?.();
  };
  const fail = (thrown: unknown): void => end({ stop: toRouterError(thrown, context.url.href) });
  try {
    const data = hooks.call(owner, 'load', {
      ...context,
      notFound: () => end({ stop: 'not-found' }),
      redirect: (address: string | URL) => end({ stop: resolveAddress(address) }),
    });
    if (isThenable(data)) data.then((late) => end({ data: late as Loaded['data'] }), fail);
    else end({ data: data as Loaded['data'] });
  } catch (thrown) {
    fail(thrown);
  }
  return ended ?? new Promise((resolve) => (wake = () => resolve(ended!)));
}
