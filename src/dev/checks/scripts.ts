// Finds scripts that work after a full page load, but not for a page that is swapped in.
import { isCode } from '../../dom/script-kinds.js';
import { isServerRendered } from '../../html/html-settings.js';
import type { Feature } from '../../router/feature.js';
import type { Navigation } from '../../router/navigation.js';
import type { Router } from '../../router/router.js';
import { later, warnOf, type Mistake } from '../mistakes.js';
import {
  activityOf,
  noteArrival,
  ownTag,
  sourceOf,
  unwatched,
  type SetupStep,
} from '../script-watch.js';
import { shorten } from '../wording.js';

/** Inline modules, and libraries that start after `load`, need a moment. */
const AFTER_PAGE_MS = 100;

const IN_TEXT: Partial<Record<SetupStep, RegExp>> = {
  DOMContentLoaded: /\(\s*["'`]DOMContentLoaded/,
  load: /(^|[^\w$.]|\bwindow\)?\.)(onload\s*=[^=]|(addEventListener|on)\(\s*["'`]load["'`])/,
};
const JQUERY_READY = /\(document\)\s*\.ready\(|(^|[^\w$.])(\$|jQuery)\(\s*(function|\(\w*\)\s*=>)/;
const NOTICES_NEW_PAGES = /MutationObserver|["'`](location-changed|navigation-(start|end))["'`]/;
const LISTENS_FOR_UNLOAD = /\(\s*["'`]beforeunload/;
const LEAVE_ALONE = 'If later pages need nothing from it, put router-ignore on its tag';
const LISTEN = `Listen for "location-changed" on the document instead, which fires for every page. ${LEAVE_ALONE}`;

/**
 * A script, and whether it was in a view. By the time that it is checked, its page may have been
 * removed.
 */
type Seen = readonly [script: HTMLScriptElement, isInView: boolean];

const texts = new Map<string, Promise<string>>();

/** The text comes from the browser's cache. A script from another origin cannot be read. */
async function textOf(script: HTMLScriptElement): Promise<string> {
  const url = sourceOf(script);
  if (!url.startsWith(`${location.origin}/`)) return script.text;
  if (!texts.has(url)) {
    const read = fetch(url, { cache: 'force-cache' }).then((response) => response.text());
    texts.set(
      url,
      read.catch(() => ''),
    );
  }
  return texts.get(url)!;
}

async function setupStepsOf(script: HTMLScriptElement, isInView: boolean): Promise<SetupStep[]> {
  const { setupSteps, searches, layoutSearches, noticesNewPages, definesElements } =
    activityOf(script);
  if (noticesNewPages) return [];
  const found = new Set(
    [...setupSteps.keys()].filter((each) => !activityOf(setupSteps.get(each)!).noticesNewPages),
  );
  if ([...searches.values()].some((findsContent) => findsContent())) found.add('reads-page');
  // An inline script that was replaced with its part of the layout has run again with the new part.
  const isCurrent = script.isConnected || !!script.src;
  if (isCurrent && layoutSearches.some((findsNew) => findsNew())) found.add('reads-layout');
  // A stack trace cannot tell one inline module from another.
  const isUnwatched = unwatched.has(script) || (script.type === 'module' && !script.src);
  const runsAgain = (isInView && !script.src) || script.hasAttribute('router-rerun');
  // jQuery's `ready` calls no method that we watch, so the text is searched. It works for a script
  // that runs again.
  if (script !== ownTag && (isUnwatched || found.size || ('jQuery' in window && !runsAgain))) {
    const text = (await textOf(script)).replace(/^\s*(\/\/|\/?\*).*/gm, '');
    const isGuess = isUnwatched || !found.size;
    if (isGuess && NOTICES_NEW_PAGES.test(text)) return [];
    for (const [setupStep, pattern] of isGuess ? Object.entries(IN_TEXT) : [])
      if (pattern.test(text)) found.add(setupStep as SetupStep);
    if (!runsAgain && JQUERY_READY.test(text)) found.add('DOMContentLoaded');
    // A script that checks `readyState` does its work at once on a later page.
    if (runsAgain && text.includes('readyState')) found.clear();
  }
  for (const setupStep of ['reads-page', 'reads-layout'] as const)
    if (runsAgain || definesElements) found.delete(setupStep);
  // An inline script that calls `document.write()` causes a full page load, so it needs no warning.
  if (!script.src || !isInView) found.delete('writes');
  return [...found];
}

function nameOf(script: HTMLScriptElement): string {
  return sourceOf(script) || shorten(script.text.trim().replace(/\s+/g, ' '));
}

async function checkScript([script, isInView]: Seen): Promise<Mistake[]> {
  const mistake = { code: 'script-runs-once', text: nameOf(script), element: script } as const;
  if (script.matches('[router-rerun][src][type=module]')) {
    const problem = 'is a module, which runs once in spite of router-rerun';
    return [{ ...mistake, problem, fix: 'Do its work in a listener for "location-changed"' }];
  }
  const setupSteps = await setupStepsOf(script, isInView);
  const event = setupSteps.find((setupStep) => setupStep in IN_TEXT);
  if (event) {
    const problem = `waits for ${event}, which does not fire for a page that is swapped in`;
    return [{ ...mistake, problem, fix: LISTEN }];
  }
  if (setupSteps.includes('writes')) {
    const problem = 'calls document.write(), which writes nothing on a page that is swapped in';
    return [{ ...mistake, problem, fix: 'Insert nodes instead, and put router-rerun on its tag' }];
  }
  if (!setupSteps.length) return [];
  const again =
    script.type === 'module' && script.src
      ? 'Do that in a listener for "location-changed"'
      : 'Put router-rerun on its tag';
  const problem = setupSteps.includes('reads-page')
    ? "looks at the page's content as it starts, and does not run for the next page"
    : 'sets up the layout as it starts, and does not know of an element that a later page has put there';
  return [{ ...mistake, problem, fix: `${again}. ${LEAVE_ALONE}` }];
}

async function checkUnloadListener([script]: Seen): Promise<Mistake[]> {
  // A stack trace does not name an inline script whose listener adds this one later.
  const text = !script.src || unwatched.has(script) ? await textOf(script) : '';
  const mayBeOurs = !!script.src && NOTICES_NEW_PAGES.test(text);
  const listens =
    activityOf(script).asksBeforeUnload || (LISTENS_FOR_UNLOAD.test(text) && !mayBeOurs);
  if (!listens) return [];
  return [
    {
      code: 'script-runs-once',
      text: nameOf(script),
      problem: 'listens for beforeunload, which does not fire when the router swaps a page out',
      fix: 'To ask before a page is left, use <navigation-lock> or set window.onbeforeunload. Otherwise put router-ignore on its tag',
      element: script,
    },
  ];
}

function* checkOnload(body: Element): Iterable<Mistake> {
  if (!body.hasAttribute('onload')) return;
  yield {
    code: 'script-runs-once',
    text: `<body onload="${shorten(body.getAttribute('onload')!)}">`,
    problem: 'does not run for a page that is swapped in',
    fix: 'Call it from a listener for "location-changed" on the document',
    element: body,
  };
}

/** Warns of the scripts that will not work for later server-rendered pages or HTML files. */
export class ScriptChecks implements Feature {
  readonly #router: Router;
  /** The pages are reported in their order. */
  #checked = Promise.resolve();
  readonly #arriving = new WeakSet<Navigation>();

  constructor(router: Router) {
    this.#router = router;
  }

  started(navigation: Navigation): void {
    for (const script of document.scripts) sourceOf(script);
    if (!this.#arriving.has(navigation)) noteArrival(true);
    this.#arriving.add(navigation);
  }

  ended(navigation: Navigation): void {
    if (this.#arriving.has(navigation)) noteArrival(false);
    const { current } = this.#router;
    if (!current?.matches.some(({ route }) => route.definition.source)) return;
    // In an app, scripts outside the view are right to wait for the one and only document.
    const isSite = isServerRendered(current);
    const scripts = [...document.scripts]
      .filter((script) => isCode(script) && !script.hasAttribute('router-ignore'))
      .map((script): Seen => [script, script.matches('route-view *')])
      .filter(([, isInView]) => isInView || isSite);
    if (isSite) warnOf(checkOnload(document.body));
    later(() => {
      this.#checked = this.#checked.then(async () =>
        warnOf(
          (
            await Promise.all([
              ...scripts.map(checkScript),
              ...(isSite ? scripts.map(checkUnloadListener) : []),
            ])
          ).flat(),
        ),
      );
    }, AFTER_PAGE_MS);
  }
}
