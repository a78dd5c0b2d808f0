import type { Router } from '../router/router.js';

/** Why a server-rendered page is not swapped in. The development build has a sentence for each. */
export type FullLoadReason =
  | 'ancestors'
  | 'base'
  | 'beforeunload'
  | 'closed-shadow-root'
  | 'document-write'
  | 'failed'
  | 'file'
  | 'first-page'
  | 'form-handler'
  | 'form-parts'
  | 'form-script'
  | 'import-map'
  | 'no-copy'
  | 'no-view'
  | 'nonce-missing'
  | 'not-found'
  | 'not-html'
  | 'policy'
  | 'redeclaration'
  | 'redirect'
  | 'refresh'
  | 'routes'
  | 'script-downloading'
  | 'script-failed'
  | 'script-nonce'
  | 'script-policy'
  | 'script-version'
  | 'split-form'
  | 'style-set'
  | 'svg-script'
  | 'tracked'
  | 'unclosed-script';

/** The tags and words of a part of the first page, on the screen and in its copy. They are not equal. */
export interface Difference {
  readonly seen: readonly string[];
  readonly copied: readonly string[];
}

export type Culprit = Element | Error | string | Difference;

export type FullLoadCause = readonly [reason: FullLoadReason, culprit?: Culprit];

export interface FullLoad {
  readonly url: URL | string;
  readonly cause: FullLoadCause;
}

/** Tells the development build that the browser will load the page at `url`, and why. */
export function explainFullLoad(router: Router, url: URL | string, cause: FullLoadCause): void {
  router.trace('full-load', { url, cause } satisfies FullLoad);
}
