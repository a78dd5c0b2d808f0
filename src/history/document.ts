import { fragmentOf, withoutFragment } from '../core/urls.js';

/** The folder of `<base href>`, else the root. */
export function documentBase(): URL {
  // `blob:` and `data:` documents have no folder, so any origin serves.
  const base = /^[^/]*:\/\//.test(document.baseURI.replace(/^(blob|data):.*/s, ''))
    ? document.baseURI
    : 'https://app.invalid';
  return new URL(document.querySelector('base[href]') ? '.' : '/', base);
}

/** A full page load, even where only the fragment differs. */
export function loadDocument(url: URL, replace: boolean): void {
  const staysInDocument =
    fragmentOf(url) && withoutFragment(url) === withoutFragment(location.href);
  if (!staysInDocument) return location[replace ? 'replace' : 'assign'](url);
  if (url.href !== location.href) history[replace ? 'replaceState' : 'pushState'](null, '', url);
  location.reload();
}
