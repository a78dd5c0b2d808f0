import { writeAttribute } from '../../dom/attributes.js';

/** Gives a `<nav-link>` its real `<a>`: the author's child if there is one, else one of its own. */
export class LinkAnchor {
  readonly #host: HTMLElement;
  readonly #own = document.createElement('a');
  readonly #slot = document.createElement('slot');
  readonly #onChange: () => void;
  #authored: HTMLAnchorElement | null = null;
  #observer: MutationObserver | undefined;
  #authoredHref: string | null = null;
  /** What we last made of the author's `href`. Any other value is the author's. */
  #writtenHref: string | null | undefined;

  /** `onChange` is called when the author adds, removes or changes an `<a>`. */
  constructor(host: HTMLElement, onChange: () => void) {
    this.#host = host;
    this.#onChange = onChange;
    this.#own.part.add('link');
    this.#slot.addEventListener('slotchange', () => {
      if (this.#findAuthored() !== this.#authored) onChange();
    });
  }

  get element(): HTMLAnchorElement {
    return this.#authored ?? this.#own;
  }

  get authored(): HTMLAnchorElement | null {
    return this.#authored;
  }

  /** The `href` of the author's anchor, as the author wrote it. */
  get authoredHref(): string | null {
    const href = this.#authored?.getAttribute('href') ?? null;
    if (href !== this.#writtenHref) this.#authoredHref = href;
    return this.#authored && this.#authoredHref;
  }

  renderInto(root: ParentNode): void {
    const authored = this.#findAuthored();
    if (root.firstChild && authored === this.#authored) return;
    this.#authored = authored;
    this.#writtenHref = undefined;
    this.#own.append(this.#slot);
    root.replaceChildren(authored ? this.#slot : this.#own);

    this.#observer?.disconnect();
    if (!authored) return;
    // A framework's render may overwrite either.
    this.#observer = new MutationObserver(this.#onChange);
    this.#observer.observe(authored, { attributeFilter: ['href', 'class'] });
  }

  writeHref(href: string | null): void {
    this.#writtenHref = href;
    writeAttribute(this.element, 'href', href);
  }

  #findAuthored(): HTMLAnchorElement | null {
    return this.#host.querySelector('a');
  }
}
