import { css, type CSSResultGroup } from 'lit';
import { placeContext } from './contexts.js';
import { Follower } from './controllers/follower.js';
import { claimTitle, releaseTitle, updateTitle, type TitleClaim } from './dom/document-title.js';
import { ancestorsOf } from './dom/flat-tree.js';
import { RouterElement } from './router-element.js';
import { titleRank } from './stage/title-rank.js';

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

  readonly #place = new Follower(this, placeContext, () => updateTitle());
  readonly #observer = new MutationObserver(() => updateTitle());

  readonly #claim: TitleClaim = () => {
    const { stage, depth = 0, outlet } = this.#place.value ?? {};
    const ancestors = ancestorsOf(this);
    if (stage && (stage.isWidget || !stage.slots.shows(ancestors))) return undefined;
    const isInPage = outlet?.pageElements.some((element) => ancestors.includes(element));
    return { rank: titleRank(depth, isInPage ? 'page' : 'layout'), text: this.textContent.trim() };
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
