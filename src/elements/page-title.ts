import { css, type CSSResultGroup } from '@lit/reactive-element';
import { routerContext, viewScopeContext } from './shared/contexts.js';
import { RouterConsumer } from './shared/router-consumer.js';
import { claimTitle, releaseTitle, updateTitle, type TitleClaim } from '../dom/document-title.js';
import { ancestorsOf } from '../dom/flat-tree.js';
import { RouterElement } from './shared/router-element.js';
import { offerTitle } from '../features/titles/title-offer.js';
import { titleRank } from '../features/titles/title-rank.js';

/**
 * Makes its text the document's title while it is shown. The innermost one wins.
 *
 * @tag page-title
 */
export class PageTitle extends RouterElement {
  static override styles: CSSResultGroup = css`
    :host {
      display: none;
    }
  `;

  readonly #router = new RouterConsumer(this, routerContext, () => updateTitle());
  readonly #scope = new RouterConsumer(this, viewScopeContext, () => updateTitle());
  readonly #observer = new MutationObserver(() => updateTitle());

  readonly #claim: TitleClaim = () => {
    const { views, depth = 0, outlet } = this.#scope.value ?? {};
    const ancestors = ancestorsOf(this);
    const text = this.textContent.trim();
    if (!text) return undefined;
    if (views && (this.#router.value?.isMemoryMode || !views.slots.shows(ancestors)))
      return undefined;
    const isInPage = outlet?.pageElements.some((element) => ancestors.includes(element));
    return offerTitle(this.#router.value, titleRank(depth, isInPage ? 'page' : 'layout'), text);
  };

  override connectedCallback(): void {
    super.connectedCallback();
    this.#observer.observe(this, { childList: true, characterData: true, subtree: true });
    claimTitle(this.#claim);
    updateTitle();
  }

  override disconnectedCallback(): void {
    releaseTitle(this.#claim);
    this.#observer.disconnect();
    super.disconnectedCallback();
  }
}
