import { withoutFragment } from '../../core/urls.js';
import { matches } from '../../dom/built-in.js';
import { queryDeep } from '../../dom/flat-tree.js';
import { withBoxes } from '../../dom/moved-content.js';
import { keyOf, type Entry } from '../../history/entry.js';
import type { Feature, FeatureHost } from '../../router/feature.js';
import type { PageChange } from '../../router/page-change.js';
import { HtmlPage } from './html-page.js';
import { SENT, showsSent } from './html-settings.js';

/** About as many as a browser's history has. */
const MAX_ENTRIES = 50;
const FIELDS =
  'select,textarea,input:not([type="password" i],[type="file" i],[type="hidden" i],[type="submit" i],[type="button" i],[type="reset" i],[type="image" i])';

type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;
type Value = string | boolean | string[];
/** What the visitor has changed on one page, by field. */
type Changes = Map<string, Value>;

function isChoice(field: Field): field is HTMLInputElement {
  return field.type === 'checkbox' || field.type === 'radio';
}

function mayBeRemembered(field: Field): boolean {
  const owner = field.hasAttribute('autocomplete') ? field : field.form;
  return !owner || !matches(owner, '[autocomplete="off" i]');
}

/** The fields in a view, under keys that hold for another copy of its page. */
function fieldsIn(view: Element | undefined): [key: string, field: Field][] {
  const counts = new Map<string, number>();
  const fields = view
    ? (withBoxes([view]).flatMap((root) => queryDeep(root, FIELDS)) as Field[])
    : [];
  // Those in an inner view are another page's.
  const own = fields.filter((field) => (field.closest(view!.localName) ?? view) === view);
  return own.filter(mayBeRemembered).map((field) => {
    const kind = [field.type, field.name, field.id, isChoice(field) && field.value].join();
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return [kind + counts.get(kind), field];
  });
}

/** Nothing, if the field is as the server sent it. */
function changeOf(field: Field): Value | undefined {
  if (field instanceof HTMLSelectElement) {
    const isChanged = [...field.options].some((each) => each.selected !== each.defaultSelected);
    return isChanged ? [...field.selectedOptions].map(({ value }) => value) : undefined;
  }
  if (isChoice(field)) return field.checked === field.defaultChecked ? undefined : field.checked;
  return field.value === field.defaultValue ? undefined : field.value;
}

function restore(field: Field, value: Value): void {
  if (typeof value === 'string') field.value = value;
  else if (typeof value === 'boolean') (field as HTMLInputElement).checked = value;
  else
    for (const each of (field as HTMLSelectElement).options)
      each.selected = value.includes(each.value);
}

/** Brings a fetched page's fields back on Back and Forward, as the browser does. */
export class Fields implements Feature {
  readonly #host: FeatureHost;
  /** By entry and then by depth, oldest first. The entries of one page share its changes. */
  readonly #byEntry = new Map<string, (Changes | undefined)[]>();
  /** The fetched pages that show. */
  #shown = new Map<unknown, Changes>();
  /** By depth, the changes whose fields have not appeared yet. */
  #toRestore: (Changes | undefined)[] = [];

  constructor(host: FeatureHost) {
    this.#host = host;
    // This code may have arrived after the first page.
    if (showsSent(host)) this.#shown.set(SENT, new Map());
  }

  started(): void {
    if (this.#host.owesRefresh) this.#byEntry.clear();
  }

  aboutToSwap(_: PageChange, leaving: Entry): void {
    const saved = this.#host.current?.pages.map(({ page }, depth) => {
      const changes = this.#shown.get(page);
      changes?.clear();
      for (const [key, field] of changes
        ? fieldsIn(this.#host.views.outletsAt(depth)[0]?.view)
        : []) {
        const value = changeOf(field);
        if (value !== undefined) changes!.set(key, value);
      }
      return changes;
    });
    if (saved?.some(Boolean)) this.#byEntry.set(this.#keyOf(leaving), saved);
    if (this.#byEntry.size > MAX_ENTRIES) this.#byEntry.delete(this.#byEntry.keys().next().value!);
  }

  swapping({ isReturn }: PageChange, entry: Entry): void {
    const saved = isReturn ? this.#byEntry.get(this.#keyOf(entry)) : undefined;
    // A new entry may have the key of one that it dropped.
    this.#byEntry.delete(this.#keyOf(entry));
    const old = this.#shown;
    this.#shown = new Map();
    this.#toRestore = this.#host.current!.pages.map(({ page }, depth) => {
      const isFetched = typeof page === 'object' && 'take' in page;
      if (!isFetched || (page instanceof HtmlPage && !page.mayBeStored)) return undefined;
      this.#shown.set(page, old.get(page) ?? saved?.[depth] ?? new Map());
      return old.has(page) ? undefined : new Map(saved?.[depth]);
    });
  }

  rendered(): void {
    this.#toRestore.forEach((changes, depth) => {
      for (const [key, field] of changes?.size
        ? fieldsIn(this.#host.views.outletsAt(depth)[0]?.view)
        : []) {
        if (changes!.has(key)) restore(field, changes!.get(key)!);
        changes!.delete(key);
      }
    });
  }

  // By now the page's scripts have made their fields too.
  ended(): void {
    this.rendered();
  }

  #keyOf(entry: Entry): string {
    return `${keyOf(entry)} ${withoutFragment(this.#host.addresses.toApp(entry.url))}`;
  }
}
