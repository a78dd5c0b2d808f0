import { RouterError } from '../core/errors.js';
import { parseUrl } from '../navigation/urls.js';
import type { DeclaredRoute } from './route-definition.js';

/** A module's exports, or a promise of them while they load. */
export type Code = object | Promise<object>;

interface Import {
  code?: Code;
  failures: number;
}

const importsBySrc = new Map<string, Import>();
const importsByFunction = new WeakMap<object, Import>();

/** Shares one load between callers, and forgets it if it fails so that the next one tries again. */
function loadOnce(state: Import, name: string, load: () => PromiseLike<unknown>): Code {
  return (state.code ??= Promise.resolve()
    .then(load)
    .then(
      (exports) => (state.code = Object(exports) as object),
      (cause: unknown) => {
        state.code = undefined;
        state.failures++;
        throw new RouterError(
          'import-failed',
          name,
          `did not load (${cause})`,
          'Check the file and the connection, then call refresh()',
          { cause },
        );
      },
    ));
}

function stateIn<Key>(
  imports: { get(key: Key): Import | undefined; set(key: Key, state: Import): void },
  key: Key,
): Import {
  const state = imports.get(key) ?? { failures: 0 };
  imports.set(key, state);
  return state;
}

export function importSrc(src: string, base: URL | string): Code {
  const url = parseUrl(src, base);
  const state = stateIn(importsBySrc, url.href);
  return loadOnce(state, url.href, () => {
    // Engines may remember that an address failed, so a retry needs a new one.
    if (state.failures) url.searchParams.set('retry', String(state.failures));
    return import(/* @vite-ignore */ /* webpackIgnore: true */ url.href);
  });
}

/** The route's code, if it has any. */
export function loadCode(route: DeclaredRoute, base: URL | string): Code | undefined {
  if (route.src) return importSrc(route.src, base);
  const load = route.import;
  return load && loadOnce(stateIn(importsByFunction, load), String(route.path), load);
}
