import { focusedElement } from '../../dom/focus.js';
import { isCode } from '../../dom/script-kinds.js';
import type { Feature } from '../../router/feature.js';
import type { Navigation } from '../../router/navigation.js';
import type { Router } from '../../router/router.js';
import type { SourcedPage } from '../../routing/page-source.js';
import type { Outlet } from '../../views/outlet.js';
import { FIRST_PAGE, serverDepthOf } from '../html-settings.js';
import type { FirstServerPage } from '../server/first-server-page.js';
import { LayoutPatch, type PatchAdvice } from '../server/layout-patch.js';
import { contentLayout, type Layout } from '../server/layout.js';
import type { FocusTransfer } from '../shared/focus-transfer.js';
import { restartMedia, type HtmlPage } from '../shared/html-page.js';
import { hasRun } from '../shared/scripts.js';
import { snapshotOf } from '../snapshot.js';
import { findFocusedField, type FocusedField } from './focused-field.js';

function hasScriptToRun(page: HtmlPage): boolean {
  return page.scripts
    .filter(isCode)
    .some((sent) => !hasRun({ sent, place: sent, base: page.baseFor(sent) }));
}

/** For a route with `morph`: patches the view like the layout, if the path stays the same. */
export class Morph implements Feature {
  /** Set from the plan of a morph until its navigation has ended. */
  focusedField: FocusedField | undefined;
  readonly #router: Router;
  readonly #first: FirstServerPage;
  readonly #focus: FocusTransfer;
  /** Each page's content as the server sent it, with the live nodes that were made from it. */
  readonly #contents = new WeakMap<SourcedPage, Layout>();
  #planned:
    | { page: HtmlPage; outlet: Outlet; old: Layout; navigation: Navigation; hadFocus: boolean }
    | undefined;

  constructor(router: Router, first: FirstServerPage, focus: FocusTransfer) {
    this.#router = router;
    this.#first = first;
    this.#focus = focus;
  }

  /** Decides whether `page` is morphed in. */
  plan(page: HtmlPage, navigation: Navigation): void {
    const { current, views } = this.#router;
    const content = contentLayout(snapshotOf(page.content!), page.base, page.url);
    for (const node of content.nodes) node.live = node.sent.node;
    this.#contents.set(page, content);
    this.#discard();

    if (current?.url.pathname !== navigation.url.pathname) return;
    const depth = serverDepthOf(this.#router);
    const shown = current.pages[depth]?.page as SourcedPage;
    const [outlet, another] = views.outletsAt(depth);
    // A client-side layout between the view and the content is not the server's to patch.
    const isDirect = outlet?.pageElements[0] === outlet?.view.children[0];
    if (!outlet || another || !isDirect || hasScriptToRun(page)) return;
    const old = shown === FIRST_PAGE ? this.#first.readContent() : this.#contents.get(shown);
    if (!old) return;

    this.focusedField = findFocusedField(this.#router.url, page);
    this.#planned = { page, outlet, old, navigation, hadFocus: !!focusedElement() };
    page.updates = shown;
    const { request, kind, url } = navigation;
    const hasNewFragment = url.hash && url.hash !== current.url.hash;
    if (hasNewFragment) return;
    // Back and Forward still restore the entry's own scroll position.
    const { focus = false, scroll = kind === 'traverse' ? undefined : false } = request;
    navigation.amend({ focus, scroll });
  }

  /** Patches the view if the planned page is being rendered. */
  apply(page: HtmlPage | undefined, advice: PatchAdvice): void {
    const planned = this.#planned;
    if (!planned || planned.page !== page || !planned.outlet.keeps(this.#router.current)) return;
    const { outlet, old } = planned;
    old.body.live = outlet.view;
    const patch = new LayoutPatch(old, this.#contents.get(page)!, advice);
    patch.apply();
    page.content = undefined;
    for (const node of patch.inserted) if (node instanceof Element) restartMedia(node);
    outlet.mounted = { markupUpdates: this.#router.emit('markupCreated', outlet.view) };
  }

  rendered(): void {
    if (this.#planned?.hadFocus && this.#planned.navigation.request.focus === false)
      this.#focus.recoverFocus();
  }

  ended(navigation: Navigation): void {
    if (navigation === this.#planned?.navigation) this.#discard();
  }

  #discard(): void {
    if (this.#planned) this.#planned.page.updates = undefined;
    this.#planned = this.focusedField = undefined;
  }
}
