import { RouterError, warnOnce } from '../../core/errors.js';
import { writeAttribute } from '../../dom/attributes.js';
import { STYLESHEET } from './html-page.js';

const MAX_WAIT_MS = 3000;

interface Added {
  readonly element: Element;
  readonly media: string | null;
  /** Set until it has loaded, failed or taken too long. */
  loading?: Promise<void>;
}

function keyOf(element: Element): string {
  // A sheet's own address does not move with the document's.
  const { sheet, href, media } = element as HTMLLinkElement;
  return `${media} ${sheet?.href ?? href ?? element.textContent}`;
}

function whenLoaded(link: HTMLLinkElement): Promise<void> {
  return new Promise((resolve) => {
    // Left in place, the listeners would tie each page's sheets to those of the page before.
    const waiting = new AbortController();
    const end = (problem?: string): void => {
      clearTimeout(timer);
      waiting.abort();
      if (problem && link.isConnected) {
        warnOnce(
          new RouterError(
            'stylesheet-failed',
            link.href,
            `${problem}, so the page shows without it`,
            'Check its address',
          ),
        );
      }
      resolve();
    };
    const timer = setTimeout(end, MAX_WAIT_MS, 'has not arrived');
    link.addEventListener('load', () => end(), { signal: waiting.signal });
    link.addEventListener('error', () => end('did not load'), { signal: waiting.signal });
  });
}

function setMedia(element: Element, media: string | null): void {
  const { sheet } = element as HTMLLinkElement;
  // WebKit requests a sheet again when the attribute changes, and shows the page without it meanwhile.
  if (sheet && navigator.vendor.startsWith('Apple')) sheet.media.mediaText = media ?? '';
  else writeAttribute(element, 'media', media);
}

/** Adds the stylesheets that pages need and the document lacks, and removes only those. */
export class Stylesheets {
  readonly #added = new Map<string, Added>();

  /** Loads the sheets, in their order among the document's own. They have no effect until `show`. */
  prepare(sheets: Element[]): Promise<unknown> | undefined {
    const ours = [...this.#added.values()].map(({ element }) => element);
    // Those in a view will leave with their page.
    const theirs = [
      ...document.querySelectorAll(`:is(${STYLESHEET},style):not(route-view *)`),
    ].filter((each) => !ours.includes(each));
    const present = new Map(theirs.map((each) => [keyOf(each), each]));
    const inDocument = (sheet: Element): Element | undefined =>
      present.get(keyOf(sheet)) ?? this.#added.get(keyOf(sheet))?.element;

    sheets.forEach((sheet, at) => {
      if (inDocument(sheet)) return;
      const element = Object.assign(document.importNode(sheet, true), {
        nonce: (sheet as HTMLElement).nonce,
      });
      const added: Added = { element, media: sheet.getAttribute('media') };
      this.#added.set(keyOf(sheet), added);
      // Print styles are fetched, and leave the old page alone.
      element.setAttribute('media', 'print');
      if (
        element instanceof HTMLLinkElement &&
        !element.matches('[disabled],[rel~="alternate" i]')
      ) {
        added.loading = whenLoaded(element).then(() => (added.loading = undefined));
      }
      const next = sheets
        .slice(at + 1)
        .map(inDocument)
        .find(Boolean);
      if (next) next.before(element);
      else document.head.append(element);
    });
    const loading = sheets.flatMap((sheet) => this.#added.get(keyOf(sheet))?.loading ?? []);
    return loading.length ? Promise.all(loading) : undefined;
  }

  /** Turns on the sheets of the pages that show, and removes those that no page needs. */
  show(shown: Element[], coming: Element[]): void {
    const [shownKeys, comingKeys] = [shown, coming].map((sheets) => sheets.map(keyOf));
    for (const [key, { element, media }] of this.#added) {
      const isShown = shownKeys!.includes(key);
      setMedia(element, isShown ? media : 'print');
      if (isShown || comingKeys!.includes(key)) continue;
      element.remove();
      this.#added.delete(key);
    }
  }
}
