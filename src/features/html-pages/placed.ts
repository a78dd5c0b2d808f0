import { copyForHead } from '../../dom/head.js';
import { theFirstPage } from './first-page.js';
import { keyOf, type SentElement } from './sent-elements.js';
import { setMedia, whenLoaded } from './stylesheets.js';

/** The element in the document that stands for one that a server sent, on one page or several. */
export class Placed {
  /** That of the element as it was sent. */
  readonly key: string;
  /** There is none if a script has removed the first page's. */
  element: Element | undefined;
  /** It is ours to put in the document. */
  isOut = false;
  /** It is a script that has not run. */
  isInert = false;
  /** Set until a stylesheet has loaded, failed or taken too long. */
  loading: Promise<void> | undefined;
  /** The element's key as the server or we left it. There is none if it may be a script's. */
  #written: string | undefined;
  /** A stylesheet's own `media`, while it is kept from applying. */
  #media: string | null | undefined;

  constructor(key: string, element?: Element, written?: string) {
    this.key = key;
    this.element = element;
    this.#written = written;
  }

  static copyOf({ key, element }: SentElement): Placed {
    return Object.assign(new Placed(key, copyForHead(element)), { isOut: true, isInert: true });
  }

  /** Whether it came from the server, and no script has changed it. */
  get isServers(): boolean {
    return !!this.element && keyOf(this.element, theFirstPage().base) === this.#written;
  }

  /** Takes the element as it is now for the server's. */
  noteWritten(element = this.element!): void {
    this.element = element;
    this.isOut = false;
    this.#written = keyOf(element, theFirstPage().base);
  }

  remove(): void {
    this.element!.remove();
    this.isOut = this.isInert = true;
  }

  /** Call it before a stylesheet connects. Print styles are fetched, and leave the old page alone. */
  loadAhead(link: HTMLLinkElement): void {
    if (this.#media === undefined) this.#media = link.getAttribute('media');
    link.media = 'print';
    this.loading = whenLoaded(link).then(() => (this.loading = undefined));
  }

  /** Switches on a stylesheet that was loaded ahead. */
  apply(): void {
    if (this.#media === undefined) return;
    setMedia(this.element!, this.#media);
    this.#media = undefined;
    this.noteWritten();
  }
}
