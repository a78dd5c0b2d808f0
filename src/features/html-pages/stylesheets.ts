// Loads a stylesheet ahead of its page.
import { RouterError, warnOnce } from '../../core/errors.js';
import { writeAttribute } from '../../dom/attributes.js';
import { STYLESHEET } from './sent-elements.js';

const MAX_WAIT_MS = 3000;

/** Whether a page load would wait for it. One with a handler switches itself on. */
export function holdsPageBack(element: Element): element is HTMLLinkElement {
  return element.matches(`${STYLESHEET}:not([disabled],[rel~="alternate" i],[media][onload])`);
}

/** Resolves once the sheet has loaded, failed or taken too long. */
export function whenLoaded(link: HTMLLinkElement): Promise<void> {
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

export function setMedia(element: Element, media: string | null): void {
  const { sheet } = element as HTMLLinkElement;
  // WebKit requests a sheet again when the attribute changes, and shows the page without it meanwhile.
  if (sheet && navigator.vendor.startsWith('Apple')) sheet.media.mediaText = media ?? '';
  else writeAttribute(element, 'media', media);
}
