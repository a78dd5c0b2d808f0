import { toComparable, type ComparableAddress } from './link-match.js';
import type { Stage } from '../../elements/stage/stage.js';

/** Tells links of a new address, but only those whose state it can change. */
export class ActiveLinks {
  readonly #stage: Stage;
  /** Each link's listener, and the path at or below which the link can be active. */
  readonly #paths = new Map<() => void, string>();
  #here: ComparableAddress | undefined;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  /** The address that links compare themselves with. */
  get here(): ComparableAddress {
    if (this.#here) return this.#here;
    const { router, resolution } = this.#stage;
    const { addresses, session } = router;
    if (!resolution) return toComparable(addresses.toApp(session.track.url));
    const { url, path } = resolution.route;
    // From `path`, in which `index.html` has become the home page.
    const { pathname } = addresses.pathOf(url) ? addresses.fromPath(path) : url;
    return (this.#here = toComparable(url, pathname));
  }

  /** With an empty `path`, the listener hears of every address. */
  watch(listener: () => void, path: string): void {
    this.#paths.set(listener, path);
  }

  unwatch(listener: () => void): void {
    this.#paths.delete(listener);
  }

  /** Call it with each new resolution. `tellsAll` is for a new base or mode. */
  update(tellsAll = false): void {
    const old = tellsAll ? undefined : this.#here;
    this.#here = undefined;
    if (!this.#paths.size) return;
    const { path } = this.here;
    this.#paths.forEach((linked, listener) => {
      if (!old || old.path.startsWith(linked) || path.startsWith(linked)) listener();
    });
  }
}
