import { fragmentOf, withoutCredentials, withoutFragment } from '../core/urls.js';

export function baseUri(): string {
  return withoutCredentials(document.baseURI);
}

/**
 * The folder of `<base href>`, or else the root. A base on another origin than `here`, such as a CDN,
 * is ignored.
 */
export function documentBase(here: string | URL = location.href): URL {
  // `blob:` and `data:` documents have no folder, so any origin will do.
  const hasFolder = /^[^/]*:\/\//.test(baseUri().replace(/^(blob|data):.*/s, ''));
  const base = new URL(
    document.querySelector('base[href]') ? '.' : '/',
    hasFolder ? baseUri() : 'https://app.invalid',
  );
  const isElsewhere =
    location.protocol.startsWith('http') &&
    [here, '/'].every((url) => new URL(url, location.href).origin !== base.origin);
  return isElsewhere ? new URL(location.origin) : base;
}

/**
 * Adds the document's own user name and password to a URL. Without them, the browser would see
 * another document.
 */
export function forThisDocument(url: string | URL): string {
  const { username, password } = new URL(document.URL);
  return username ? Object.assign(new URL(url), { username, password }).href : String(url);
}

/**
 * A load of the current URL is a reload, which leaves this document's other entries attached to the new
 * one. If that has no router, as an error page has not, Back would change only the URL. So before such a
 * load, the entry gets another URL. Returns whether it did.
 */
export function detachEntry(url: URL): boolean {
  const here = withoutFragment(withoutCredentials(location.href));
  if (withoutFragment(url) !== here) return false;
  history.replaceState(null, '', forThisDocument(here + (here.includes('?') ? '&' : '?')));
  return true;
}

/**
 * Does a full page load, even if only the fragment differs, or without `url` a reload. It keeps the
 * referrer policy of `link`.
 */
export function loadDocument(url: URL | undefined, replace: boolean, link?: Element): void {
  const here = withoutCredentials(location.href);
  if (!url || (fragmentOf(url) && withoutFragment(url) === withoutFragment(here))) {
    if (url && url.href !== here)
      history[replace ? 'replaceState' : 'pushState'](null, '', forThisDocument(url));
    location.reload();
  } else if (link?.matches('[rel~="noreferrer" i],[referrerpolicy],[ping]')) {
    // Only a link can carry these attributes. This copy is not in the document, so no listener sees
    // its click.
    const copy = Object.assign(document.createElement('a'), { href: url.href, target: '_self' });
    for (const name of ['rel', 'referrerpolicy', 'ping'])
      copy.setAttribute(name, link.getAttribute(name) ?? '');
    copy.click();
  } else {
    location[replace ? 'replace' : 'assign'](url);
  }
}

/** How the browser loaded this document. Test runners have no such entry. */
export function loadTiming(): PerformanceNavigationTiming | undefined {
  return performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined;
}
