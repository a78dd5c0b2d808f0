import { builtIn } from '../../dom/built-in.js';
import { queryDeep } from '../../dom/flat-tree.js';
import { focusedElement, moveFocus } from '../../dom/focus.js';
import type { Feature } from '../../router/feature.js';
import type { Router } from '../../router/router.js';
import type { PageChange } from '../../router/page-change.js';
import { htmlPagesIn } from './html-page.js';
import { twinFinder } from './identity.js';
import { liveContext } from './layout-tree.js';

/** Under `keep-focus` and in `refresh()`, moves the focus and the caret to the same control in the new HTML. */
export class FocusTransfer implements Feature {
  readonly #router: Router;
  #transfer: (() => void) | undefined;

  constructor(router: Router) {
    this.#router = router;
  }

  aboutToSwap({ focus }: PageChange): void {
    const router = this.#router;
    this.#transfer = undefined;
    const old = focusedElement() as HTMLInputElement | undefined;
    if (!old || !(focus === false || router.isRefreshing)) return;
    const { selectionStart, selectionEnd, selectionDirection } = builtIn(old);
    const findTwin = twinFinder(old, liveContext(router.url));
    this.#transfer = () => {
      const control = old.isConnected
        ? old
        : (findTwin(document, liveContext(router.url)) as typeof old);
      // Only a text field has a caret.
      if (control && moveFocus(control) && typeof control.selectionStart === 'number')
        control.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined);
    };
  }

  /** If the control is gone, as it is on a page that asks for a confirmation, this chooses another target. */
  recoverFocus(): void {
    this.rendered();
    const view = this.#router.views.outletsAt(0)[0]?.view;
    if (focusedElement() || !view) return;
    const target = [...queryDeep(view, '[autofocus]'), ...queryDeep(view, 'h1'), view].find(
      (each) => moveFocus(each),
    );
    target?.scrollIntoView({ block: 'nearest', behavior: 'instant' });
  }

  rendered(): void {
    if (!focusedElement() && htmlPagesIn(this.#router.current).length) this.#transfer?.();
    this.#transfer = undefined;
  }
}
