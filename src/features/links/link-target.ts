import type { KeyList } from '../../core/keep-query.js';
import { flag } from '../../core/keywords.js';
import { isSame } from '../../core/values.js';
import { keepingQuery, resolveFrom, routePathAt } from '../../router/link-targets.js';
import type { Router } from '../../router/router.js';
import { valueNamed, type RouteData } from '../../routing/route-data.js';
import { urlFor } from '../../routing/route-url.js';

export interface LinkSettings extends Element {
  readonly routeHref?: string | null;
  readonly relative?: boolean;
  readonly keepQuery?: KeyList | boolean | null;
}

export interface LinkTarget {
  /** What to pass to `navigateTo`. */
  readonly href: string | null;
  /** Is given if `href` depends on the route, and says whether it would be another by now. */
  readonly hasMoved?: () => boolean;
}

/** Returns nothing while the route lacks a value that the path needs. A catch-all or a `{name?}` is not needed. */
function filled(pattern: string, route: RouteData | undefined): string | undefined {
  const [path] = pattern.split(/(?<!\{[^}]*)\?|#(?!\/)/);
  const needed = [...path!.matchAll(/\{([^{}:*?]+)(?::[^{}?]*)?\}/g)];
  const isComplete =
    route && needed.every(([, name]) => (valueNamed(route, name!.trim()) ?? '') !== '');
  return isComplete ? urlFor(pattern.replaceAll('?}', '}'), route) : undefined;
}

/** Applies `route-href`, `relative` and `keep-query` to a link's own `href`. A file's resolves against the document. */
export function targetOf(
  router: Router,
  link: LinkSettings,
  own: string | null,
  isFile: boolean,
): LinkTarget {
  const { routeHref, keepQuery } = link;
  const isRelative = flag(link.relative);
  const keeps = !!keepQuery || keepQuery === '';
  if (!routeHref && !isRelative && !keeps) return { href: own };

  const depth = isRelative ? router.views.depthOf(link) : undefined;
  const readInputs = (): [string | null, string, string | false] => [
    (routeHref && filled(routeHref.trim(), router.current?.route)) || own,
    routePathAt(router, depth),
    keeps && router.urls.toApp(router.url).href,
  ];
  const inputs = readInputs();
  const [href, path] = inputs;
  const hasMoved = (): boolean => !isSame(inputs, readInputs());
  if (href === null || (!isRelative && !keeps)) return { href, hasMoved };
  try {
    const url = isRelative
      ? resolveFrom(router, href, path)
      : isFile
        ? new URL(href, link.baseURI)
        : router.urls.resolve(href, router.url);
    return { href: keepingQuery(router, url, keepQuery).href, hasMoved };
  } catch {
    // A click passes the refused URL to `navigateTo`, which reports it.
    return { href, hasMoved };
  }
}
