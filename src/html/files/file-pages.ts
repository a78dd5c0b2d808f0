import type { Router } from '../../router/router.js';
import { RouterError } from '../../core/errors.js';
import type { Eventually } from '../../core/promises.js';
import { writtenParams } from '../../core/redirect.js';
import { withoutFragment } from '../../core/urls.js';
import { isSame } from '../../core/values.js';
import { validSelector, writeAttribute } from '../../dom/attributes.js';
import { copyForHead, lendToHead, updateHead } from '../../dom/head.js';
import type { PageRequest, SourcedPage } from '../../routing/page-source.js';
import type { Result } from '../../routing/resolution.js';
import type { HtmlSettings } from '../html-settings.js';
import { fetchHtml } from '../shared/fetch-html.js';
import { firstPage } from '../shared/first-page.js';
import type { HeadPlan } from '../shared/head-merge.js';
import { HtmlPage, htmlPagesIn } from '../shared/html-page.js';
import { HtmlPages, recordDocument, type Arriving } from '../shared/html-pages.js';
import { queryAll } from '../shared/parse.js';
import { POLICY_NAME } from '../shared/parsed-response.js';
import { enforcedPolicies, scriptRules } from '../shared/policies.js';
import { ScriptRunner } from '../shared/script-runner.js';
import { fileUrl } from './file-url.js';

const LENT_TO_HEAD = ['meta[name="description" i]', 'link[rel="canonical" i]'];

interface PreparedFile {
  readonly page: HtmlPage;
  readonly head: HeadPlan;
  readonly scripts: ScriptRunner;
}

const usedPreloads = new WeakSet<Element>();

/** The `<link rel="preload">` for this file, if its response has not been used yet. */
function takePreload(url: string): HTMLLinkElement | undefined {
  const links = document.querySelectorAll<HTMLLinkElement>('link[rel~="preload" i][as="fetch" i]');
  const link = [...links].find((each) => each.href === url && !usedPreloads.has(each));
  if (link) usedPreloads.add(link);
  return link;
}

/** A file cannot get a full page load, so it must accept the document's rules for scripts. */
function checkScriptRules({ policies, url, source }: HtmlPage): void {
  const ours = scriptRules(enforcedPolicies(firstPage().policySource));
  // The script runner enforces a file's 'strict-dynamic', by running only the scripts with its nonce.
  // It cannot do that inside a frame, which inherits the document's policy.
  const isEnforced = !queryAll(source, '[srcdoc]').length;
  const isOurs = (rule: string): boolean =>
    ours.includes(rule) || (isEnforced && ours.includes(rule.replaceAll(" 'strict-dynamic'", '')));
  if (scriptRules(policies).every(isOurs)) return;
  throw new RouterError(
    'different-policy',
    url,
    "has a Content Security Policy on scripts that is not the document's, and cannot be held to it",
    'Serve both with the same policy, or show the file in an <iframe>',
  );
}

/** Renders the HTML files that routes name in `src`, with their stylesheets, scripts and language. */
export default class FilePages {
  readonly #router: Router;
  readonly #html: HtmlPages;
  readonly #prepared = new WeakMap<HtmlPage, PreparedFile>();
  #rendered: PreparedFile[] = [];
  #undoLanguage: (() => void)[] = [];

  constructor(router: Router) {
    this.#router = router;
    this.#html = router.use(HtmlPages);
    this.#html.files = this;
  }

  get scripts(): ScriptRunner[] {
    return this.#rendered.map(({ scripts }) => scripts);
  }

  get(settings: HtmlSettings, request: PageRequest): Eventually<SourcedPage | Result> {
    recordDocument();
    const url = this.#urlOf(settings, request);
    if (!url) return { type: 'not-found' };
    const { cached, signal } = request;
    const present = this.#presentPage(settings, url, request);
    if (present) return cached.comesBackWhole ? this.#prepare(present, signal) : present;
    const arriving = (cached.preload?.page as Arriving | undefined) ?? this.#fetch(url, request);
    return this.#load(url, arriving, validSelector('select', settings.select), signal);
  }

  preload(settings: HtmlSettings, request: PageRequest): Arriving | undefined {
    const url = this.#urlOf(settings, request);
    return url && !this.#presentPage(settings, url, request)
      ? this.#fetch(url, request)
      : undefined;
  }

  /** Outside history mode, a route with `html` and no `src` has its own URL as its file. */
  #urlOf({ src }: HtmlSettings, { lookup, match }: PageRequest): string | undefined {
    const values = {
      ...lookup,
      params: match.params,
      writtenParams: writtenParams(match.route.pattern, lookup.path),
    };
    const url = src ? fileUrl(src, values, this.#router.urls.codeBase) : lookup.url;
    return url && withoutFragment(url);
  }

  /** The page that is rendered or kept alive already, if it can be used for this URL. */
  #presentPage(
    { src }: HtmlSettings,
    url: string,
    { cached, navigation }: PageRequest,
  ): HtmlPage | undefined {
    const page = cached.match?.page;
    const isReused =
      cached.comesBackWhole || ((src || navigation?.isRerun) && (page as HtmlPage)?.url === url);
    return isReused && page instanceof HtmlPage ? page : undefined;
  }

  #fetch(url: string, request: PageRequest): Arriving {
    return this.#html.request(url, request, (options) =>
      fetchHtml(url, {
        ...options,
        preload: options.cache === 'default' ? takePreload(url) : undefined,
      }),
    );
  }

  async #load(
    url: string,
    arriving: Arriving,
    select: string | undefined,
    signal: AbortSignal,
  ): Promise<SourcedPage | Result> {
    const response = await arriving;
    if (!response) return { type: 'not-found' };
    const options = { select, isDocument: false, trust: this.#router.element.trustedTypesPolicy };
    // Only the first page's copy tells the document's own policy and nonces.
    const stated = `${[...response.headers]}${response.text}`;
    if (POLICY_NAME.test(stated)) await firstPage().awaitCopy();
    const page = new HtmlPage(url, response, options);
    if (page.isFallback && !page.isMarked) return { type: 'not-found' };
    checkScriptRules(page);
    return this.#prepare(page, signal);
  }

  /** Resolves with the page once its stylesheets have loaded. */
  #prepare(page: HtmlPage, signal: AbortSignal): Eventually<HtmlPage> {
    signal.throwIfAborted();
    const merge = this.#html.head;
    const head = merge.plan(page);
    this.#prepared.set(page, { page, head, scripts: new ScriptRunner(this.#router, page) });
    const loading = merge.prepare(head, signal);
    return loading.length ? Promise.all(loading).then(() => page) : page;
  }

  restoreLanguage(): void {
    for (const undo of this.#undoLanguage.splice(0)) undo();
  }

  /** Gives the document what the files that are rendered now need, and takes back the rest. */
  updateDocument(): void {
    const { element, current, isMemoryMode } = this.#router;
    const pages = htmlPagesIn(element.isConnected ? current : undefined);
    const files = pages.flatMap((page) => this.#prepared.get(page) ?? []);
    if (!isSame(files, this.#rendered)) {
      for (const file of this.#rendered) file.scripts.isStopped = !files.includes(file);
      this.#rendered = files;
      this.#html.head.apply(
        this,
        files.map(({ head }) => head),
      );
      if (!isMemoryMode) this.#lendDescription();
    }
    if (!isMemoryMode) for (const name of ['lang', 'dir']) this.#lendAttribute(name);
  }

  /** The innermost file that has a match wins. */
  #find(selector: string): Element | null | undefined {
    return this.#rendered.map(({ page }) => page.source.querySelector(selector)).findLast(Boolean);
  }

  #lendDescription(): void {
    const lent = LENT_TO_HEAD.flatMap((selector) => this.#find(selector) ?? []);
    lendToHead(this, lent.length ? lent.map(copyForHead) : undefined);
    updateHead();
  }

  #lendAttribute(name: string): void {
    const root = document.documentElement;
    const [original, lent] = [root, this.#find(`html[${name}]`)].map((each) =>
      each?.getAttribute(name),
    );
    if (lent === undefined) return;
    writeAttribute(root, name, lent);
    this.#undoLanguage.push(() => {
      if (root.getAttribute(name) === lent) writeAttribute(root, name, original);
    });
  }
}
