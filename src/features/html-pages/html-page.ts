import { builtIn } from '../../dom/built-in.js';
import { queryDeep } from '../../dom/flat-tree.js';
import type { SourcedPage } from '../../routing/page-source.js';
import { mayBeStored, type Answer } from './answers.js';
import { ParsedAnswer, type ParseOptions } from './parsed-answer.js';
import { pinHeadLinks, pinLinks, pinResources } from './relative-addresses.js';
import { keyOf, NOT_LENT, sentAround, STYLESHEET, type SentElement } from './sent-elements.js';

export interface PageOptions extends ParseOptions {
  readonly select: string | undefined;
  /** The document will have the answer's address, so relative addresses can stay as they are. */
  readonly isAtItsAddress: boolean;
}

/** One answer, taken apart into what goes into the view and what goes around it. */
export class HtmlPage extends ParsedAnswer implements SourcedPage {
  /** What was asked for. The page stays for as long as this does. */
  readonly address: string;
  readonly isDocument: boolean;
  readonly title: string | undefined;
  /** Whether the answer is the app's shell, which a server sends in place of a missing file. */
  readonly isFallback: boolean;
  /** Whether a view or the route's selector marks the page in the answer. */
  readonly isMarked: boolean;
  readonly mayBeStored: boolean;
  /** What the document needs while the page shows. Of a file, only its styles. */
  readonly around: SentElement[];
  /** The content's scripts that are still to run, after the external ones of a file's head. */
  scripts: HTMLScriptElement[];
  #content: Element | undefined;
  readonly #parseAgain: () => HtmlPage;

  constructor(address: string, answer: Answer, options: PageOptions) {
    super(answer, options);
    const { select, isDocument } = options;
    const { source, base } = this;
    this.address = address;
    this.isDocument = isDocument;
    this.title = isDocument ? source.title : source.title || undefined;
    this.mayBeStored = mayBeStored(answer);
    this.#parseAgain = () => new HtmlPage(address, answer, options);

    const hasRouter = source.querySelector('app-router');
    const view = source.querySelector('route-view');
    const isEmpty = !view?.firstElementChild && !view?.textContent.trim();
    // In a parent route's file, an empty view is where its child will go.
    const marked = (select && source.querySelector(select)) || (!isEmpty && view);
    const content = (this.#content =
      marked || ((!view || view.closest('main')) && source.querySelector('main')) || source.body);
    this.isFallback = !!(hasRouter && view && isEmpty);
    this.isMarked = !!marked;

    if (!isDocument) for (const each of source.querySelectorAll('noscript')) each.replaceChildren();
    pinHeadLinks(source, base);
    if (!options.isAtItsAddress) pinResources(source, base);
    if (!options.isAtItsAddress && isDocument) pinLinks(source, base);

    const sent = (root: ParentNode, selector: string, zone: SentElement['zone']): SentElement[] =>
      [...builtIn(root).querySelectorAll(`:is(${selector})${NOT_LENT}`)].map((element) => ({
        element,
        key: keyOf(element, base),
        zone,
      }));
    // The content's stylesheets must load before it shows, so they go right in front of the view.
    const inContent = sent(content, `${STYLESHEET},base`, 'before');
    const around = isDocument
      ? sentAround(source, content, base)
      : sent(source, `${STYLESHEET},head style`, 'head');
    const after = around.filter(({ zone }) => zone === 'after');
    this.around = isDocument
      ? [...around.filter(({ zone }) => zone !== 'after'), ...inContent, ...after]
      : around;
    for (const { element } of [...inContent, ...sent(content, 'title', 'head')]) element.remove();

    this.scripts = [
      ...(isDocument ? [] : source.head.querySelectorAll('script[src]')),
      ...queryDeep(content, `script:not(head-content *)`),
    ] as HTMLScriptElement[];
  }

  /** Whether its content has gone to a view. */
  get isTaken(): boolean {
    return !this.#content;
  }

  take(): DocumentFragment {
    // Nodes are moved, since a copy would lose their shadow roots. Another view needs another parse.
    if (!this.#content) {
      const again = this.#parseAgain();
      this.scripts = again.scripts;
      return again.take();
    }
    const fragment = new DocumentFragment();
    for (const node of [...builtIn(this.#content).childNodes]) fragment.append(node);
    this.#content = undefined;
    return fragment;
  }
}
