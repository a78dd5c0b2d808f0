import type { ReactiveElement } from '@lit/reactive-element';
import { builtIn } from '../../dom/built-in.js';
import { ancestorsOf, queryDeep } from '../../dom/flat-tree.js';
import type { RouteParam } from '../../elements/route-param.js';
import { BRAND } from '../../dom/brand.js';
import { routerOf } from '../../elements/shared/router-of.js';
import type { Router } from '../../router/router.js';
import type { Views } from '../../views/views.js';
import type { Mistake } from '../mistakes.js';
import { checkOurTag } from './attributes.js';
import { checkForm, checkLinkSettings, checkPlainLink, checkRouteRelativeLink } from './links.js';
import { checkQueryIsFilled } from './page-classes.js';
import { checkRouterSubmit } from './post-forms.js';
import { checkTagName } from './structure.js';
import { checkUnclosed, EMPTY_TAGS } from './unclosed.js';
import { checkRouteAttributes, checkValueName, type KnownValues } from './values.js';

/** The elements of pages of markup, whose `route-` attributes are filled in. */
const copies = new WeakSet<Element>();

export function noteCopy(content: ParentNode): void {
  for (const element of queryDeep(content, '*')) copies.add(element);
}

/** A `<nav-link>` sets the `href` of its anchor itself. */
function isInNavLink(anchor: Element): boolean {
  return ancestorsOf(anchor).some((node) => (node as Element).localName === 'nav-link');
}

/** Checks each element of the document that belongs to one router. */
export class DocumentChecks {
  readonly #router: Router;
  readonly #views: Views;
  #hasMentionedBase = false;

  constructor(router: Router, views: Views) {
    this.#router = router;
    this.#views = views;
  }

  /** `known` is missing while the router's status is not `found`. */
  *check(known: KnownValues | undefined): Iterable<Mistake> {
    for (const element of queryDeep(document, '*')) {
      const mistakes = [...this.#checkElement(element, known)];
      if (mistakes.length && routerOf(element) === this.#router.element)
        yield* mistakes.filter((each) => this.#isNews(each));
    }
  }

  *#checkElement(found: Element, known: KnownValues | undefined): Iterable<Mistake> {
    const element = builtIn(found);
    const { localName } = element;
    yield* checkTagName(element);
    if (BRAND in element) yield* checkOurTag(element as unknown as ReactiveElement);
    if (element.matches(EMPTY_TAGS)) yield* checkUnclosed([element]);
    const isPlainLink = localName === 'a' && !isInNavLink(element);
    if (isPlainLink) yield* checkPlainLink(this.#router, element);
    if ((isPlainLink || localName === 'nav-link') && this.#isInPage(element))
      yield* checkRouteRelativeLink(this.#router, element);
    yield* checkLinkSettings(this.#router, element);
    if (localName === 'form') yield* checkForm(this.#router, element, false);
    if (localName.includes('-') && this.#router.current) yield* checkQueryIsFilled(found);
    if (element.hasAttribute('router-submit')) yield* checkRouterSubmit(this.#router, element);
    if (!copies.has(found)) yield* checkRouteAttributes(element);
    else if (known) yield* checkRouteAttributes(element, known);
    if (localName === 'route-param' && known) {
      // An element outside the view may be meant for another route's values.
      const isOpen = known.isOpen || !this.#isInPage(element);
      yield* checkValueName((element as RouteParam).name ?? '', { ...known, isOpen }, element);
    }
  }

  #isInPage(element: Element): boolean {
    return ancestorsOf(element).includes(this.#views.outletsAt(0)[0]?.view as Node);
  }

  /** A missing `<base>` affects every relative link, but is reported only once. */
  #isNews({ code }: Mistake): boolean {
    if (code !== 'missing-base') return true;
    const isFirst = !this.#hasMentionedBase;
    this.#hasMentionedBase = true;
    return isFirst;
  }
}
