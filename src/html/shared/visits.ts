import { withoutFragment } from '../../core/urls.js';
import { keyOf, type Entry } from '../../history/entry.js';
import type { Feature } from '../../router/feature.js';
import type { Router } from '../../router/router.js';
import type { Navigation } from '../../router/navigation.js';
import type { PageChange } from '../../router/page-change.js';
import { isServerRendered, FIRST_PAGE, isFirstPageRendered } from '../html-settings.js';
import { latestEdit } from './edits.js';
import { referrerPolicyOf, type FetchOptions, type HtmlResponse } from './fetch-html.js';
import { resetField } from './fields.js';
import { HtmlPage } from './html-page.js';
import { rememberedFields, SavedValues } from './saved-values.js';

/** This is about as many entries as a browser's history has. */
const MAX_ENTRIES = 50;
const MAX_RESPONSES = 10;

/** One stay on a fetched page. The history entries that differ only in their fragment share it. */
export interface Visit {
  readonly url: string;
  /** Missing for a `no-store` page. */
  readonly values: SavedValues | undefined;
  /** How the visitor came here, which a second request for the page repeats. */
  readonly referral: Pick<FetchOptions, 'referrer' | 'referrerPolicy'>;
  /** The response may be shown again only in the `generation` that it was rendered in. */
  response?: HtmlResponse;
  generation: number;
  /** The page is the one that came with the document. */
  readonly isFirst: boolean;
}

/** Remembers each history entry's responses and field values, for Back and Forward. */
export class Visits implements Feature {
  readonly #router: Router;
  /** By history entry, oldest first, and then by the depth of the view. */
  readonly #byEntry = new Map<string, (Visit | undefined)[]>();
  /** The visits that have a response, oldest first. */
  readonly #withResponse = new Set<Visit>();
  /** The visit of each page that is rendered. */
  #current = new Map<unknown, Visit>();
  /** By depth, the values to put back into the fields. */
  #toRestore: (SavedValues | undefined)[] = [];
  /** The latest edit when the page was swapped in. A later one is not overwritten. */
  #editAtSwap = 0;
  /** The URL of the page that was left last. */
  #leftUrl = '';

  constructor(router: Router) {
    this.#router = router;
    // This code may have arrived after the first page was rendered.
    if (isFirstPageRendered(router)) this.#current.set(FIRST_PAGE, this.#startVisit(FIRST_PAGE));
  }

  /** The visit to `url` that a Back or Forward returns to. */
  find(url: string, navigation: Navigation | undefined): Visit | undefined {
    const entry = navigation?.request.entry;
    const visits = entry && this.#byEntry.get(this.#keyOf(entry));
    return visits?.find(
      (visit) => visit && (visit.isFirst ? !navigation!.isRedirected : visit.url === url),
    );
  }

  hasOtherPageFor(navigation: Navigation): boolean {
    const { url } = navigation.request;
    const visit =
      isServerRendered(this.#router.current) && this.find(withoutFragment(url), navigation);
    return !!visit && ![...this.#current.values()].includes(visit);
  }

  started(): void {
    if (this.#router.isRefreshing) this.#byEntry.clear();
  }

  aboutToSwap(_: PageChange, leaving: Entry): void {
    const visits = (this.#router.current?.pages ?? []).map(({ page }) => this.#current.get(page));
    this.#leftUrl = leaving.url.href;
    visits.forEach((visit, depth) => visit?.values?.save(this.#viewAt(depth), leaving.url));
    if (visits.some(Boolean)) this.#byEntry.set(this.#keyOf(leaving), visits);
    if (this.#byEntry.size > MAX_ENTRIES) this.#byEntry.delete(this.#byEntry.keys().next().value!);
  }

  swapping({ isReturn }: PageChange, entry: Entry): void {
    const earlier = this.#byEntry.get(this.#keyOf(entry));
    const saved = isReturn ? earlier : undefined;
    // The response to a POST may take the place of its form's page, as one with errors does.
    const { awaitTarget, replace } = this.#router.group.latest!.request;
    const replaced = awaitTarget && replace ? earlier : undefined;
    // A new entry may have the key of one that it has dropped from the history.
    this.#byEntry.delete(this.#keyOf(entry));
    const before = this.#current;
    this.#current = new Map();
    this.#editAtSwap = latestEdit();
    this.#toRestore = this.#router.current!.pages.map(({ page }, depth) => {
      if (typeof page !== 'object' || !('take' in page)) return undefined;
      const visit = saved?.[depth] ?? before.get(page) ?? this.#startVisit(page, replaced?.[depth]);
      this.#current.set(page, visit);
      // A file does not depend on the server's data, and the first page's copy has its content.
      const isOtherResponse =
        page instanceof HtmlPage &&
        page.isBoundToUrl &&
        page.response !== visit.response &&
        !('isOriginal' in page.response);
      if (isOtherResponse && !before.has(page)) visit.values?.forgetResponse();
      this.#rememberResponse(visit, page);
      if (visit === before.get(page)) return undefined;
      // A file's page is reused, though it returns to what was entered on another visit.
      if (before.has(page)) rememberedFields(this.#viewAt(depth)).forEach(resetField);
      return saved?.[depth]?.values;
    });
  }

  rendered(): void {
    this.#toRestore.forEach((values, depth) =>
      values?.restore(this.#viewAt(depth), this.#router.url, this.#editAtSwap),
    );
  }

  /** By now the page's scripts have run. They may have added fields, or set their own defaults. */
  ended(navigation: Navigation): void {
    if (navigation.step !== 'committed') return;
    this.rendered();
    this.#toRestore = [];
  }

  /** `replaced` is the visit that this one continues, in the same history entry. */
  #startVisit(page: object, replaced?: Visit): Visit {
    const isFirst = !(page instanceof HtmlPage);
    const values =
      isFirst || page.mayBeStored ? (replaced?.values ?? new SavedValues()) : undefined;
    const referral = replaced?.referral ?? {
      referrer: isFirst ? document.referrer : this.#leftUrl,
      referrerPolicy: referrerPolicyOf(this.#router.group.latest?.request.link?.element),
    };
    return { url: isFirst ? '' : page.url, values, referral, isFirst, generation: 0 };
  }

  #rememberResponse(visit: Visit, page: object): void {
    if (!(page instanceof HtmlPage) || !page.mayBeStored || visit.isFirst) return;
    visit.response = page.response;
    visit.generation = this.#router.current!.generation;
    this.#withResponse.delete(visit);
    const [oldest] = this.#withResponse.add(visit);
    if (this.#withResponse.size <= MAX_RESPONSES) return;
    oldest!.response = undefined;
    this.#withResponse.delete(oldest!);
  }

  #viewAt(depth: number): Element | undefined {
    return this.#router.views.outletsAt(depth)[0]?.view;
  }

  #keyOf(entry: Entry): string {
    return `${keyOf(entry)} ${withoutFragment(this.#router.urls.toApp(entry.url))}`;
  }
}
