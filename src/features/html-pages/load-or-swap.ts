// When no swap can give what a page load would.
import { RouterError } from '../../core/errors.js';
import { sharesNames } from './declarations.js';
import { keysOf, theFirstPage, TRACKED, type OwnAnswer } from './first-page.js';
import type { HtmlPage } from './html-page.js';
import { describePolicies, enforcedPolicies, scriptRules, type Delivered } from './policies.js';
import { addressOf, mayWriteDocument } from '../../dom/script-kinds.js';
import { isNewVersion } from './scripts.js';
import type { Showing } from './showing.js';

const NO_PAGE =
  /\.(7z|aac|apk|atom|avif?|bin|bmp|bz2|css|csv|deb|dmg|docx?|epub|exe|flac|gif|gz|heic|ic[os]|iso|jar|jpe?g|json|m4[av]|m?js|mkv|mov|mp[34]|mpe?g|msi|od[pst]|og[agv]|pdf|pkg|png|pptx?|rar|rpm|rss|rtf|svg|tar|tgz|tiff?|tsv|ttf|txt|vcf|wasm|wav|web[mp]|woff2?|xlsx?|xml|xz|zip)$/i;

/** Whether the address is that of a download, a picture or the like. */
export function namesFile({ pathname }: URL): boolean {
  return NO_PAGE.test(pathname);
}

/** The live document's own elements count, since the server may have changed its mind. */
function documentAsDelivered(own: OwnAnswer | undefined): Delivered {
  return { headers: own?.parsed.headers ?? new Headers(), source: document };
}

function refreshes({ headers, source }: Delivered): boolean {
  return headers.has('Refresh') || !!source.querySelector('meta[http-equiv="refresh" i]');
}

/** Once they are moved, a script in an SVG does not run, and a form in a table loses its fields. */
const NEEDS_ITS_PARSER = 'route-view :is(svg script,:is(table,thead,tbody,tfoot,tr)>form)';

/** Whether the page needs a document of its own, for what no document can change or take back. */
export function needsOwnDocument(page: HtmlPage, own: OwnAnswer | undefined): boolean {
  const first = theFirstPage();
  const here = documentAsDelivered(own);
  const policies = describePolicies(page);
  const tracked = own?.isOriginal ? keysOf(own.parsed.source, TRACKED, first.base) : first.tracked;
  const maps = page.source.querySelectorAll<HTMLScriptElement>('script[type="importmap" i]');
  return (
    policies !== describePolicies(here) ||
    (!own && !!policies) ||
    page.lacksNonce ||
    !!page.source.querySelector(NEEDS_ITS_PARSER) ||
    // The timer of the document's own would go off on another page.
    [page, here].some(refreshes) ||
    `${keysOf(page.source, TRACKED, page.base)}` !== `${tracked}` ||
    [...maps].some(({ text }) => !first.importMaps.includes(text.trim()))
  );
}

/** Whether one of the scripts that are to run would not do what it does in a new document. */
export function scriptsNeedLoad(showing: Showing): boolean {
  const { due, page, needsParser } = showing;
  return (
    needsParser ||
    due.some(({ sent }) => mayWriteDocument(sent) || isNewVersion(addressOf(sent, page.base))) ||
    // Other code would go on seeing the old page's value. Outside the view, that is its purpose.
    due.some(({ sent, placed }) => showing.declarations.get(sent) && (placed ?? sharesNames(sent)))
  );
}

/** A file cannot be loaded in the document's place, so it must accept the document's rules for scripts. */
export async function checkScriptRules(
  file: HtmlPage,
  own: () => Promise<OwnAnswer | undefined>,
): Promise<void> {
  const rules = scriptRules(file.policies);
  if (!rules.length) return;
  const ours = scriptRules(enforcedPolicies(documentAsDelivered(await own())));
  // We hold a file to its 'strict-dynamic' ourselves, by running only the scripts with its nonce.
  const isOurs = (rule: string): boolean =>
    ours.includes(rule) || ours.includes(rule.replaceAll(" 'strict-dynamic'", ''));
  if (rules.every(isOurs)) return;
  throw new RouterError(
    'different-policy',
    file.address,
    "has a Content Security Policy on scripts that is not the document's, and cannot be held to it",
    'Serve both with the same policy, or show the file in an <iframe>',
  );
}
