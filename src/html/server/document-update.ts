import type { Router } from '../../router/router.js';
import { builtIn } from '../../dom/built-in.js';
import { ancestorsOf, queryDeep } from '../../dom/flat-tree.js';
import { copyForHead } from '../../dom/head.js';
import { isCode } from '../../dom/script-kinds.js';
import { makeStylesheetAbsolute } from '../shared/absolute-urls.js';
import type { HeadMerge, HeadPlan } from '../shared/head-merge.js';
import { restartMedia, type HtmlPage } from '../shared/html-page.js';
import { ScriptRunner, type OuterScripts } from '../shared/script-runner.js';
import { liveNodeFor } from '../shared/scripts.js';
import { blocksRendering, loadEarly, reloadImports, whenLoaded } from '../../dom/stylesheets.js';
import type { EarlyStylesheet } from '../../dom/stylesheets.js';
import { LayoutPatch, type PatchAdvice } from './layout-patch.js';
import { layoutOf, type Layout } from './layout.js';

/** Everything that one server-rendered page changes outside the view: head, layout and scripts. */
export class DocumentUpdate {
  readonly page: HtmlPage;
  readonly patch: LayoutPatch;
  readonly scripts: ScriptRunner;
  readonly #router: Router;
  readonly #merge: HeadMerge;
  readonly #head: HeadPlan;
  /** A stylesheet in the layout loads only once it is inserted, so a copy stands in until then. */
  #standIns: { sheet: Element; copy: Element; early: EarlyStylesheet }[] = [];

  /** Only plans the update. `old` is the layout that the document has now. */
  constructor(router: Router, merge: HeadMerge, page: HtmlPage, old: Layout, advice?: PatchAdvice) {
    let next = layoutOf(page);
    // A response without a view has no layout to compare, so only its roots' attributes count.
    if (!page.view) {
      const { sent, attributes } = next.body;
      next = {
        ...old,
        html: next.html,
        body: { ...old.body, sent, attributes },
        rootsAtStart: undefined,
      };
    }
    this.page = page;
    this.patch = new LayoutPatch(old, next, advice);
    this.#router = router;
    this.#merge = merge;
    this.#head = merge.plan(page);
    this.scripts = new ScriptRunner(router, page, this.#outerScripts());
  }

  /** Whether this node of the response will be moved into the layout. */
  inserts(node: Node): boolean {
    return ancestorsOf(node).some((each) => this.patch.inserted.has(each));
  }

  /** Starts loading the stylesheets. Returns a promise for each that is still on its way. */
  prepare(signal: AbortSignal): Promise<void>[] {
    const sheets = [...this.page.source.querySelectorAll('body :is(link,style)')];
    this.#standIns = sheets
      .filter((sheet) => blocksRendering(sheet) && this.inserts(sheet))
      .map((sheet) => {
        const copy = copyForHead(sheet);
        makeStylesheetAbsolute(copy, this.page.base);
        return { sheet, early: loadEarly(copy), copy: document.head.appendChild(copy) };
      });
    const loading = this.#standIns.map(({ early }) => early.loading!);
    return [...loading, ...this.#merge.prepare(this.#head, signal)];
  }

  /** Call this once the navigation is over, whether or not the update was applied. */
  discard(): void {
    for (const { copy } of this.#standIns.splice(0)) copy.remove();
  }

  /** As in a full page load, the head's scripts run before the layout's elements connect. */
  apply(owner: object): void {
    this.#merge.apply(owner, [this.#head]);
    for (const { early } of this.#standIns) early.switchOn();
    this.scripts.runEarly('head');
    this.patch.apply();
    for (const { sheet, copy } of this.#standIns.splice(0)) {
      reloadImports(sheet);
      void whenLoaded(sheet).then(() => copy.remove());
    }
    const inserted = [...this.patch.inserted].filter((node) => node instanceof Element);
    inserted.forEach(restartMedia);
    this.#router.trace('layout-patched', inserted);
    this.scripts.runEarly('before');
  }

  /** An inline script runs if it is new. The script runner decides about external ones. */
  #outerScripts(): OuterScripts {
    const { page } = this;
    const scripts: OuterScripts = { head: [], before: [], after: [] };
    const content = builtIn(page.view ?? page.content!);
    const add = (sent: Node, live: Node | undefined, isNew: boolean | undefined): void => {
      if (!isCode(sent) || !(isNew || sent.matches('[src],[router-rerun]'))) return;
      const isAfter = content.compareDocumentPosition(sent) & Node.DOCUMENT_POSITION_FOLLOWING;
      const part = sent.matches('head > *') ? 'head' : isAfter ? 'after' : 'before';
      const place = live && (isNew || liveNodeFor(live).isConnected) ? live : undefined;
      scripts[part].push({ sent, place, base: page.baseFor(sent) });
    };
    for (const { sent, item } of this.#head.entries) add(sent, item.element, item.isNew);

    const liveNodes = new Map(this.patch.next.nodes.map(({ sent, live }) => [sent.node, live]));
    for (const sent of page.view ? queryDeep(page.source.body, 'script:not(head-content *)') : []) {
      if (this.inserts(sent)) add(sent, sent, true);
      else if (liveNodes.has(sent)) add(sent, liveNodes.get(sent), false);
    }
    return scripts;
  }
}
