// The reasons why a swap would not give what a full page load gives.
import { builtIn } from '../../dom/built-in.js';
import { ancestorsOf, queryDeep } from '../../dom/flat-tree.js';
import { isClassicInline, isModule, mayWriteDocument } from '../../dom/script-kinds.js';
import type { FullLoadCause, FullLoadReason } from '../full-load-reasons.js';
import { isPlainlyPage } from '../shared/fetch-html.js';
import { firstPage, styleSetOf, trackedKeys } from '../shared/first-page.js';
import type { HtmlPage } from '../shared/html-page.js';
import { MARKER } from '../shared/parse.js';
import { describePolicies, type PolicySource } from '../shared/policies.js';
import { hasRun, isNewVersion, type PageScript } from '../shared/scripts.js';
import type { DocumentUpdate } from './document-update.js';
import type { Layout } from './layout.js';

const FILE_EXTENSION =
  /\.(7z|aac|apk|atom|avif?|bin|bmp|bz2|css|csv|deb|dmg|docx?|epub|exe|flac|gif|gz|heic|ic[os]|iso|jar|jpe?g|json|m4[av]|m?js|mkv|mov|mp[34]|mpe?g|msi|od[pst]|og[agv]|pdf|pkg|png|pptx?|rar|rpm|rss|rtf|svg|tar|tgz|tiff?|tsv|ttf|txt|vcf|wasm|wav|web[mp]|woff2?|xlsx?|xml|xz|zip)$/i;

/** Each check returns the element at fault, or else whether its reason applies. */
type Checks = Partial<Record<FullLoadReason, () => Element | boolean | null | undefined>>;

function firstCause(checks: Checks): FullLoadCause | undefined {
  for (const [reason, check] of Object.entries(checks)) {
    const found = check();
    if (found) return [reason as FullLoadReason, found === true ? undefined : found];
  }
  return undefined;
}

/** Whether the URL is that of a download, an image or the like. */
export function namesFile(url: string): boolean {
  return FILE_EXTENSION.test(new URL(url).pathname);
}

function refreshes({ headers, source }: PolicySource): boolean {
  return headers.has('Refresh') || !!source?.querySelector('meta[http-equiv="refresh" i]');
}

/** Checks what no document can change once it is loaded. `tracked` is the first page's. */
export function checkDocument(page: HtmlPage, tracked: string): FullLoadCause | undefined {
  const { policySource, importMaps, styleSet } = firstPage();
  const { source, base, baseElement, policies } = page;
  const maps = [...source.querySelectorAll<HTMLScriptElement>('script[type="importmap" i]')];
  const html = page.response.text.toLowerCase();
  const isBaseGuarded = policies.some((policy) => policy.has('base-uri'));
  return firstCause({
    'not-html': () => !isPlainlyPage(page),
    'no-view': () => !page.isMarked,
    policy: () => describePolicies(page) !== describePolicies(policySource),
    'nonce-missing': () => page.withoutNonce.find((each) => !each.matches('script[src]')),
    base: () =>
      baseElement &&
      (!baseElement.matches('head > *') || (isBaseGuarded && base !== document.baseURI)) &&
      baseElement,
    'closed-shadow-root': () => /shadowrootmode\s*=\s*["']?closed/.test(html),
    'unclosed-script': () => html.lastIndexOf('<script') > html.lastIndexOf('</script'),
    // The timer of the first page would go off on another page.
    refresh: () => [page, policySource].some(refreshes),
    tracked: () => trackedKeys(source, base) !== tracked,
    'style-set': () => (styleSetOf(source) ?? styleSet) !== styleSet,
    'import-map': () => maps.find(({ text }) => !importMaps.includes(text.trim())),
  });
}

export function checkLayout(old: Layout, next: Layout): FullLoadCause | undefined {
  return firstCause({
    ancestors: () => old.ancestorsKey !== next.ancestorsKey,
    routes: () => old.routesKey !== next.routesKey,
  });
}

/**
 * If a form is closed before its end tag, the parser still ties the fields up to that tag to it.
 * Moving the nodes breaks that tie. Chromium does not make it in an inert document, so the end tags
 * are marked to see where they land.
 */
function findSplitForm(page: HtmlPage, isMoved: (node: Node) => boolean): Element | undefined {
  const { forms } = page.source;
  const selector = ':is(input,button,select,textarea):not([form],form *)';
  const looseFields = forms.length ? [...page.source.querySelectorAll(selector)] : [];
  if (!looseFields.length) return undefined;
  const marked = page.parseEdited((html) =>
    html.replace(/<\/form[\s>]/gi, `<template ${MARKER}></template>$&`),
  );
  const isSplit = (at: number): boolean => !builtIn(marked.forms[at])?.querySelector(`[${MARKER}]`);
  return [...forms].find((form, at) => isSplit(at) && [form, ...looseFields].some(isMoved));
}

/** Checks the nodes that would be moved into the document, and the scripts that would run. */
export function checkUpdate(update: DocumentUpdate): FullLoadCause | undefined {
  const { page, scripts } = update;
  const isMoved = (node: Node): boolean =>
    update.inserts(node) || ancestorsOf(node).includes(page.content!);
  const mustRun = scripts.remaining.filter((script) => !hasRun(script));
  const findScript = (test: (script: PageScript) => boolean): Element | undefined =>
    mustRun.find(test)?.sent;
  return firstCause({
    'svg-script': () => queryDeep(page.source, 'svg script,svg[onload]').find(isMoved),
    'split-form': () => findSplitForm(page, isMoved),
    'script-nonce': () => findScript(({ sent }) => page.withoutNonce.includes(sent)),
    'script-policy': () =>
      findScript(
        ({ sent }) =>
          !sent.nonce &&
          (scripts.isStrictDynamic || (scripts.allowsHashes && isModule(sent) && !sent.src)),
      ),
    'script-version': () => findScript(isNewVersion),
    'document-write': () => findScript(({ sent }) => mayWriteDocument(sent)),
    // Such a script often takes "the last button so far" for its own, but would now see the whole page.
    // The direct response to a POST cannot be requested again, so it is swapped in all the same.
    'form-script': () =>
      !page.response.shownAt &&
      findScript(({ sent }) => isClassicInline(sent) && sent.matches('form :not([router-rerun])')),
    redeclaration: () => scripts.redeclarations[0],
  });
}
