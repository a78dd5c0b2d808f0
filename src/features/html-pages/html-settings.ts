import type { FeatureHost } from '../../router/feature.js';
import type { SourcedPage } from '../../routing/page-source.js';

/** The attributes of an `<app-route>` that say where its page is. */
export interface HtmlSettings {
  readonly src: string | undefined;
  readonly select: string | undefined;
}

/** The page that came with the document. */
export const SENT: SourcedPage = { title: undefined, isDocument: true, take: () => undefined };

export function showsSent({ current }: FeatureHost): boolean {
  return !!current?.pages.some(({ page }) => page === SENT);
}

/** Only in history mode is the address a document that the browser could load itself. */
export function isServers({ addresses }: FeatureHost, { src }: HtmlSettings): boolean {
  return !src && addresses.mode === 'history';
}

let roots: Map<string, string>[] | undefined;

/** The attributes of `<html>` and `<body>` as they were at the first call. */
export function rootsAtStart(): Map<string, string>[] {
  return (roots ??= [document.documentElement, document.body].map(
    (root) => new Map([...root.attributes].map(({ name, value }) => [name, value])),
  ));
}
