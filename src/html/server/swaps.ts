import type { Eventually } from '../../core/promises.js';
import type { Feature } from '../../router/feature.js';
import { loadInFull } from '../../router/full-load.js';
import type { Navigation } from '../../router/navigation.js';
import type { PageChange } from '../../router/page-change.js';
import type { Router } from '../../router/router.js';
import type { SourcedPage } from '../../routing/page-source.js';
import type { Resolution, Result } from '../../routing/resolution.js';
import { explainFullLoad, type FullLoadCause } from '../full-load-reasons.js';
import { serverDepthOf } from '../html-settings.js';
import type { HeadMerge } from '../shared/head-merge.js';
import { htmlPagesIn, type HtmlPage } from '../shared/html-page.js';
import type { ScriptRunner } from '../shared/script-runner.js';
import { downloading } from '../shared/scripts.js';
import { resetField } from '../shared/fields.js';
import { DocumentUpdate } from './document-update.js';
import type { FirstServerPage } from './first-server-page.js';
import { isPermanent } from './form-state.js';
import { checkLayout, checkUpdate } from './full-load.js';
import type { PatchAdvice } from './layout-patch.js';
import type { Layout } from './layout.js';
import { withoutContent } from './parse-page.js';

/** What the code for POST forms and `morph` adds to a swap, once it is loaded. */
export interface FormsPart {
  planMorph(page: HtmlPage, navigation: Navigation): void;
  adviceFor(navigation: Navigation): PatchAdvice;
  /** Calls `updateLayout`, with what it has to do before and after that. */
  apply(page: HtmlPage | undefined, navigation: Navigation, updateLayout: () => void): void;
  /** Gives the fields their values. `changed` are the controls whose form differs in the response. */
  settleFields(changed: Element[], navigation: Navigation): void;
}

interface Plan {
  readonly update: DocumentUpdate;
  readonly cause?: FullLoadCause;
}

interface Swap {
  /** Missing for the first page's layout around a page that the server does not render. */
  readonly owner: HtmlPage | undefined;
  readonly update: DocumentUpdate;
  readonly navigation: Navigation;
}

export function serverPageIn(resolution: Resolution | undefined): HtmlPage | undefined {
  return htmlPagesIn(resolution).find(({ isBoundToUrl }) => isBoundToUrl);
}

/** Plans and applies the change from one server-rendered page's head and layout to the next one's. */
export class Swaps implements Feature {
  /** The scripts of the page whose layout the document has. */
  scripts: ScriptRunner[] = [];
  forms: FormsPart | undefined;
  readonly #router: Router;
  readonly #head: HeadMerge;
  readonly #first: FirstServerPage;
  /** The layout that was patched in last. */
  #patched: Layout | undefined;
  /** The page whose layout the document has. Without one, it has the first page's. */
  #layoutOwner: HtmlPage | undefined;
  #planned: Swap | undefined;
  /** It has been applied, and the outlet is about to insert its content. */
  #unfinished: Swap | undefined;

  constructor(router: Router, head: HeadMerge, first: FirstServerPage) {
    this.#router = router;
    this.#head = head;
    this.#first = first;
  }

  /** The layout that the document has. It is known once the first page's copy has arrived. */
  get layout(): Layout {
    return this.#patched ?? this.#first.baseline!.layout;
  }

  /** Plans the update for a page, and says why it must not be applied, if so. This changes nothing. */
  plan(page: HtmlPage, advice?: PatchAdvice): Plan {
    const update = new DocumentUpdate(this.#router, this.#head, page, this.layout, advice);
    // A download cannot be cancelled, and the script would run on the next page.
    const [script] = downloading;
    if (script) return { update, cause: ['script-downloading', script] };
    return { update, cause: checkLayout(this.layout, update.patch.next) ?? checkUpdate(update) };
  }

  /** Resolves with the page once its stylesheets have loaded. If it cannot be swapped in, `fallback` is used. */
  prepare(
    page: HtmlPage,
    navigation: Navigation,
    fallback?: SourcedPage,
  ): Eventually<SourcedPage | Result> {
    const source = page.content ? page : withoutContent(page.parseAgain());
    const plan = this.plan(source, this.forms?.adviceFor(navigation));
    if (plan.cause && fallback) return fallback;
    const loading = this.#prepare(page, plan, navigation);
    if (!loading) return { type: 'external' };
    return loading.length ? Promise.all(loading).then(() => page) : page;
  }

  /** Any route that is not a fetched server-rendered page gets the first page's layout back. */
  ready(
    _: PageChange,
    navigation: Navigation,
    to: Resolution,
  ): Promise<unknown> | 'reload' | undefined {
    if (!this.#layoutOwner || serverPageIn(to)) return undefined;
    const plan = this.plan(this.#first.parseLayout(), this.forms?.adviceFor(navigation));
    const loading = this.#prepare(undefined, plan, navigation);
    return loading ? Promise.all(loading) : 'reload';
  }

  aboutToSwap(): void {
    const depth = serverDepthOf(this.#router);
    if (depth >= 0 && !this.#layoutOwner)
      this.#first.mounted = this.#router.views.outletsAt(depth)[0]?.mounted;
  }

  /** Applies the planned update, if its page is the one that is being rendered. */
  updateDocument(): void {
    const owner = serverPageIn(this.#router.current);
    const swap = this.#planned;
    if (owner === this.#layoutOwner) return;
    for (const runner of this.scripts) runner.isStopped = true;
    if (!swap || swap.owner !== owner) return;
    const { update, navigation } = swap;
    this.#planned = undefined;
    this.#layoutOwner = owner;
    this.#patched = update.patch.next;
    this.scripts = [update.scripts];
    // The page's head takes the place of the one that was there, which at first is the first page's.
    const updateLayout = (): void => update.apply(this.#first);
    try {
      if (this.forms) this.forms.apply(owner, navigation, updateLayout);
      else updateLayout();
      this.#unfinished = swap;
    } catch (error) {
      explainFullLoad(this.#router, location.href, ['failed', error as Error]);
      loadInFull(undefined);
    }
  }

  /** Call this right after the outlet has inserted the new content. */
  finishSwap(): void {
    const swap = this.#unfinished;
    this.#unfinished = undefined;
    const changed = swap?.update.patch.changedControls.filter((each) => !isPermanent(each));
    if (swap && this.forms) this.forms.settleFields(changed!, swap.navigation);
    else changed?.forEach(resetField);
    this.scripts[0]?.runRestIfRendered();
  }

  ended(navigation: Navigation): void {
    if (this.#planned?.navigation !== navigation) return;
    this.#planned.update.discard();
    this.#planned = undefined;
  }

  /** Returns the stylesheets to wait for, or nothing if a full page load is needed. */
  #prepare(
    owner: HtmlPage | undefined,
    { update, cause }: Plan,
    navigation: Navigation,
  ): Promise<void>[] | undefined {
    if (cause) return void explainFullLoad(this.#router, owner?.url ?? navigation.url, cause);
    this.#planned?.update.discard();
    this.#planned = { owner, update, navigation };
    return update.prepare(navigation.signal);
  }
}
