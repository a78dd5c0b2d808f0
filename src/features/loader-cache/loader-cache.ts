import { keysIn } from '../../core/keep-query.js';
import { warnOfAttribute } from '../../core/keywords.js';
import { queryPairs } from '../../core/query-pairs.js';
import { foldCase } from '../../core/text.js';
import { isSame } from '../../core/values.js';
import { listenForSubmit } from '../../dom/events.js';
import type { Feature } from '../../router/feature.js';
import type { Navigation } from '../../router/navigation.js';
import type { Router } from '../../router/router.js';
import { Load } from '../../routing/loader.js';
import { settingOf, type Match, type MatchedChain } from '../../routing/match.js';
import { jsonUrlOf } from '../../routing/route-cache.js';

const MAX_STORED = 50;

interface Stored {
  readonly id: object;
  readonly inputs: unknown[];
  readonly load: Load;
}

function maxAgeMsOf(match: Match): number {
  const written: unknown = settingOf(match, 'maxAge') ?? 0;
  const seconds = Number(written);
  if (seconds >= 0 && typeof written !== 'boolean') return seconds * 1000;
  warnOfAttribute('max-age', String(written), 'Write a number of seconds, such as 30');
  return 0;
}

function loadOnOf(match: Match): string[] | undefined {
  const written: unknown = settingOf(match, 'loadOn') ?? undefined;
  if (typeof written === 'string' || Array.isArray(written)) return keysIn(written);
  if (written !== undefined)
    warnOfAttribute('load-on', String(written), 'List query keys, such as "q page"');
  return undefined;
}

/** All that a loader's result depends on. A declared key counts by its value, and any other by its text. */
function inputsOf(chain: MatchedChain, match: Match): unknown[] {
  const declared = chain.matches.flatMap(({ queryFields, query }) =>
    queryFields.map(({ name, property }) => ({ key: foldCase(name), value: query[property] })),
  );
  // Several routes of the chain may declare one key, and which of them do is no input.
  const distinct = declared.filter(
    ({ key, value }, at) =>
      !declared.slice(0, at).some((each) => each.key === key && isSame(each.value, value)),
  );
  const others = queryPairs(chain.lookup.url.search).filter(
    ({ key }) => !declared.some((each) => each.key === key),
  );
  const keys = loadOnOf(match);
  const query = [...distinct, ...others]
    .filter(({ key, value }) => value !== undefined && (keys?.includes(key) ?? true))
    .sort((a, b) => +(a.key > b.key) - +(a.key < b.key))
    .map(({ key, value }) => [key, value]);
  return [Object.entries(match.params), query, jsonUrlOf(match, chain)];
}

/** Implements `load-on` and `max-age`. */
export class LoaderCache implements Feature {
  readonly #router: Router;
  /** Oldest first. */
  #stored: Stored[] = [];
  /** The runs up to this number began before something that may have been a save or a sign-out. */
  #lastOutdated = 0;
  /** The latest submit, and what `#lastOutdated` was before it. */
  #submit: { form: unknown; lastOutdated: number } | undefined;

  constructor(router: Router) {
    this.#router = router;
  }

  connected(signal: AbortSignal): void {
    const outdate = ({ target }: Event): void => {
      this.#submit = { form: target, lastOutdated: this.#lastOutdated };
      this.#lastOutdated = Load.count;
    };
    // As with preloads, a form or another document in the same tab may change what has been loaded.
    listenForSubmit(window, outdate, signal);
    addEventListener('pagehide', outdate, { signal });
    signal.addEventListener('abort', outdate);
  }

  /** A GET form that the router has turned into a navigation saves nothing. */
  requested({ request: { link, awaitTarget } }: Navigation): void {
    const submit = this.#submit;
    if (submit && link && !awaitTarget && link.element.valueOf() === submit.form)
      this.#lastOutdated = submit.lastOutdated;
    this.#submit = undefined;
    this.#stored = this.#stored.filter(({ load }) => this.#isValid(load));
  }

  storedLoadsFor(
    chain: MatchedChain,
    match: Match,
    rendered: Match | undefined,
  ): Load[] | undefined {
    const [keys, maxAge] = [loadOnOf(match), maxAgeMsOf(match)];
    if (!keys && !maxAge) return undefined;
    const inputs = inputsOf(chain, match);
    const shown = keys && rendered?.load;
    const stored = this.#stored
      .filter((each) => each.id === match.route.id && isSame(each.inputs, inputs))
      .map(({ load }) => load)
      .filter((load) => this.#isValid(load) && Date.now() - load.endedAt < maxAge);
    return shown && isSame(inputsOf(shown.chain, rendered), inputs) ? [shown, ...stored] : stored;
  }

  loaded(chain: MatchedChain, match: Match): void {
    if (!maxAgeMsOf(match) || !this.#isValid(match.load!)) return;
    const added = { id: match.route.id, inputs: inputsOf(chain, match), load: match.load! };
    const others = this.#stored.filter(
      ({ id, inputs }) => id !== added.id || !isSame(inputs, added.inputs),
    );
    this.#stored = [...others, added].slice(-MAX_STORED);
  }

  #isValid(load: Load): boolean {
    return this.#router.isValid(load) && load.number > this.#lastOutdated;
  }
}
