import { toComparable, type ComparableAddress } from '../../navigation/link-match.js';
import type { Stage } from './stage.js';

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
    const { space, session } = this.#stage.router;
    return this.#here ?? toComparable(space.toApp(session.track.url));
  }

  /** With an empty `path`, the listener hears of every address. */
  watch(listener: () => void, path: string): void {
    this.#paths.set(listener, path);
  }

  unwatch(listener: () => void): void {
    this.#paths.delete(listener);
  }

  /** Call it with each new scene. `tellsAll` is for a new base or mode. */
  update(tellsAll = false): void {
    const { router, scene } = this.#stage;
    const { url, path } = scene!.route;
    const old = tellsAll ? undefined : this.#here;
    // From `path`, in which `index.html` has become the home page.
    const { pathname } = router.space.pathOf(url) ? router.space.fromPath(path) : url;
    const here = (this.#here = toComparable(url, pathname));
    this.#paths.forEach((linked, listener) => {
      if (!old || old.path.startsWith(linked) || here.path.startsWith(linked)) listener();
    });
  }
}
