// Finds links and forms that lead somewhere other than where their author thinks.
import { withoutFragment } from '../../core/urls.js';
import { ancestorsOf } from '../../dom/flat-tree.js';
import { fragmentTarget } from '../../dom/fragments.js';
import { opensHere, optsOut } from '../../dom/link-attributes.js';
import { isServerRendered } from '../../html/html-settings.js';
import { baseUri } from '../../history/document.js';
import type { Router } from '../../router/router.js';
import type { Mistake } from '../mistakes.js';
import { didYouMean } from '../spelling.js';
import { namesRoute } from './first-url.js';

const LINK_ATTRIBUTES = [
  'keep-scroll',
  'keep-focus',
  'router-ignore',
  'prefetch',
  'no-prefetch',
  'replace',
];

function isLeftToBrowser(element: Element): boolean {
  return optsOut(element, ancestorsOf(element)) || !opensHere(element.getAttribute('target'));
}

/** Whether this `href` would match one of the router's routes, if the router handled it. */
function leadsToRoute(router: Router, written: string, element: Element): boolean {
  const url = router.urls.tryResolve(written, router.url);
  const path = url && router.urls.pathOf(url);
  // Outside the router, a link to "/" is the home page of the site around the app.
  return (
    !!path &&
    namesRoute(router, path) &&
    (path !== '/' || ancestorsOf(element).includes(router.element))
  );
}

function* checkInHashMode(router: Router, element: Element, href: string): Iterable<Mistake> {
  const url = new URL(href, baseUri());
  const mistake = { code: 'leaves-app', text: href, element } as const;
  if (href[0] === '#') {
    const isRoute = /^#\w/.test(href) && leadsToRoute(router, href.slice(1), element);
    if (!isRoute || fragmentTarget(url, document.documentElement)) return;
    yield {
      ...mistake,
      code: 'surprising-address',
      problem: 'is a fragment of the current page, and not the route',
      fix: `Write "#/${href.slice(1)}"`,
    };
  } else if (url.hash[1] !== '/' && !URL.canParse(href) && leadsToRoute(router, href, element)) {
    // A plain link cannot express "this route with another query" in hash mode.
    const inHash = href[0] === '?' ? 'Use' : `Write "#/${href.replace(/^\.?\//, '')}" or use`;
    yield {
      ...mistake,
      problem: 'loads another document, since in hash mode only "#/…" links are routes',
      fix: `${inHash} <nav-link>. If it is meant to leave, add rel="external"`,
    };
  }
}

function* checkInHistoryMode(router: Router, element: Element, href: string): Iterable<Mistake> {
  const mistake = { code: 'surprising-address', text: href, element } as const;
  if (href.startsWith('#/') && leadsToRoute(router, href.slice(2), element)) {
    yield {
      ...mistake,
      problem: 'is only a fragment, since the router is in history mode',
      fix: `Write "${href.slice(2)}", or give the router mode="hash"`,
    };
  }
  if (/^[?#]/.test(href) || isServerRendered(router.current)) return;
  const ours = router.resolvePlain(href);
  const browsers = new URL(href, baseUri());
  if (!ours || withoutFragment(ours) === withoutFragment(browsers)) return;
  yield {
    ...mistake,
    code: 'missing-base',
    problem: `leads to ${ours.pathname} on a click, but to ${browsers.pathname} in a new tab`,
    fix: `Put <base href="${router.urls.base.pathname}"> in the head, or use <nav-link>`,
  };
}

/** Finds a link that is written relative to its page's route, as in React Router and Angular. */
export function* checkRouteRelativeLink(router: Router, element: Element): Iterable<Mistake> {
  const href = element.getAttribute('href')?.trim();
  const shown = router.current;
  if (!href || /^[/?#]/.test(href) || URL.canParse(href) || isLeftToBrowser(element)) return;
  if (element.matches('[route-href]') || (element as { relative?: boolean }).relative) return;
  if (shown?.status !== 'found' || isServerRendered(shown)) return;
  const { urls, routes } = router;
  const url = urls.tryResolve(href, router.url);
  if (!url) return;
  const written = urls.pathOf(url);
  const meant = urls.pathOf(new URL(href, urls.fromPath(shown.route.path.replace(/\/?$/, '/'))));
  if (!meant || !namesRoute(router, meant) || (written && namesRoute(router, written))) return;
  // A route that ends in a plain `{name}` would fit any link, such as one to a file.
  if (/\{[^:]*\}$/.test(routes.match(meant).chain.at(-1)!.pattern)) return;
  yield {
    code: 'surprising-address',
    text: href,
    problem: 'leads to no route, since a link is relative to the base and not to the current route',
    fix: `Write the whole path, as in "${meant.slice(1)}", or use <nav-link relative>`,
    element,
  };
}

/** Finds `relative` and `keep-query` on an element that the router does not read them from. */
export function* checkLinkSettings(router: Router, element: Element): Iterable<Mistake> {
  const isForm = element.localName === 'form';
  if (!isForm && element.localName !== 'a') return;
  const isRouted =
    (router.element as { forms?: boolean }).forms && !element.matches('[method="post" i]');
  for (const text of ['relative', 'keep-query']) {
    if (!element.hasAttribute(text) || (isForm && isRouted && text === 'keep-query')) continue;
    const forForm =
      text === 'relative'
        ? 'Use "route-action", or leave "action" out'
        : 'It needs a GET form, and "forms" on the router';
    yield {
      code: 'ignored-markup',
      text,
      problem: `does nothing on this <${element.localName}>`,
      fix: isForm ? forForm : 'Put it on a <nav-link>',
      element,
    };
  }
}

export function* checkPlainLink(router: Router, element: Element): Iterable<Mistake> {
  for (const name of element
    .getAttributeNames()
    .filter((each) => !LINK_ATTRIBUTES.includes(each))) {
    const fix = name === 'routerlink' ? 'Use "href"' : didYouMean(name, LINK_ATTRIBUTES);
    if (fix)
      yield {
        code: 'unknown-setting',
        text: name,
        problem: 'means nothing on a link',
        fix,
        element,
      };
  }
  const href = element.getAttribute('href')?.trim();
  if (href === undefined || !URL.canParse(href, baseUri()) || isLeftToBrowser(element)) return;
  const { mode } = router.urls;
  if (mode === 'hash') yield* checkInHashMode(router, element, href);
  if (mode === 'history') yield* checkInHistoryMode(router, element, href);
}

/** A form without an action is often handled by a script, so it is checked only once it `isSubmitted`. */
export function* checkForm(
  router: Router,
  element: Element,
  isSubmitted: boolean,
): Iterable<Mistake> {
  const isGet = !/^(post|dialog)$/i.test(element.getAttribute('method') ?? '');
  if (router.urls.mode !== 'hash' || !isGet || isLeftToBrowser(element)) return;
  const action = element.getAttribute('action')?.trim() ?? '';
  const hasForms = !!(router.element as { forms?: boolean }).forms;
  const isRoute = action && action !== '#' ? leadsToRoute(router, action, element) : isSubmitted;
  if (hasForms || !isRoute) return;
  yield {
    code: 'leaves-app',
    text: action ? `<form action="${action}">` : '<form>',
    problem: 'loads a document when it is sent, which in hash mode loses the route or its query',
    fix: 'Add "forms" to the <app-router>. If it is meant to leave, add "router-ignore" to the form',
    element,
  };
}
