// Loads a stylesheet before its page is rendered, without letting it style the old page.
import { RouterError, warnOnce } from '../core/errors.js';
import { writeAttribute } from './attributes.js';
import { matches } from './built-in.js';

export const STYLESHEET = 'link[rel~="stylesheet" i][href]';
export const TITLED_STYLESHEET = `:is(style,${STYLESHEET})[title]:not([title=""],[rel~="alternate" i])`;
const MAX_WAIT_MS = 3000;

export interface EarlyStylesheet {
  /** Unset once the stylesheet has loaded, failed or taken too long. */
  loading: Promise<void> | undefined;
  switchOn(): void;
}

/** Whether a full page load would wait for it. A link with `media` and `onload` switches itself on. */
export function blocksRendering(element: Element): boolean {
  return element instanceof HTMLStyleElement
    ? /@import/i.test(element.textContent)
    : matches(element, `${STYLESHEET}:not([disabled],[rel~="alternate" i],[media][onload])`);
}

/** Resolves once the stylesheet has loaded, failed or taken too long. */
export function whenLoaded(sheet: Element, warns = true): Promise<void> {
  return new Promise((resolve) => {
    // Listeners that stayed would keep each page's stylesheets alive through those of the next.
    const listeners = new AbortController();
    const end = (problem?: string): void => {
      clearTimeout(timer);
      listeners.abort();
      const url = (sheet as HTMLLinkElement).href ?? '@import';
      if (problem && warns && sheet.isConnected) {
        const message = `${problem}, so the page is rendered without it`;
        warnOnce(new RouterError('stylesheet-failed', url, message, 'Check its URL'));
      }
      resolve();
    };
    const timer = setTimeout(end, MAX_WAIT_MS, 'has not arrived');
    sheet.addEventListener('load', () => end(), { signal: listeners.signal });
    sheet.addEventListener('error', () => end('did not load'), { signal: listeners.signal });
  });
}

/** Firefox caches a `<style>` by its text, and has cached this one from an inert document, without its imports. */
export function reloadImports(sheet: Element): void {
  if (sheet instanceof HTMLStyleElement && 'mozInnerScreenX' in window) sheet.append('\n');
}

/** Call this before the element is inserted. Browsers download print styles, but do not apply them. */
export function loadEarly(element: Element, warns = true): EarlyStylesheet {
  const media = element.getAttribute('media');
  element.setAttribute('media', 'print');
  reloadImports(element);
  const early: EarlyStylesheet = {
    loading: whenLoaded(element, warns).then(() => (early.loading = undefined)),
    switchOn() {
      const link = element as HTMLLinkElement;
      const setMedia = (): void => void (link.sheet!.media.mediaText = media ?? '');
      // When the attribute changes, WebKit requests the file again and renders without it meanwhile.
      if (!link.sheet || !navigator.vendor.startsWith('Apple'))
        return writeAttribute(element, 'media', media);
      setMedia();
      // A link that is moved loads again, with the attribute's value.
      link.addEventListener('load', setMedia);
    },
  };
  return early;
}
