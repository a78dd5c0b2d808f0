// Runs one script of a response. A script from an inert document never runs, so a copy takes its place.
import { RouterError, warnOnce } from '../../core/errors.js';
import { encode } from '../../core/text.js';
import { isCode, isModule, mayWriteDocument, urlOf } from '../../dom/script-kinds.js';
import { withTrust, type HtmlPolicy } from '../../dom/trust.js';
import { noteDeclarations } from './declarations.js';

export interface PageScript {
  readonly sent: HTMLScriptElement;
  /** The node that stands for it in the document. Without one, the script runs in the head. */
  readonly place: Node | undefined;
  /** What its `src` resolves against. */
  readonly base: string;
}

type Trust = HtmlPolicy | null | undefined;

/** By URL, each external script that has run in this document, or the promise that it will. */
const external = new Map<string, Promise<unknown> | undefined>();
const known = new WeakSet<Node>();
const copies = new WeakMap<Node, Node>();
/** The scripts that we have started, and that are still downloading. */
export const downloading = new Set<Element>();
let modules = 0;

/** The copy that has taken an inert script's place, or else the node itself. */
export function liveNodeFor<T extends Node>(node: T): T {
  return (copies.get(node) as T | undefined) ?? node;
}

/** Call this before the URL changes, which would change what a relative `src` seems to be. */
export function noteDocumentScripts(): void {
  for (const script of [...document.scripts].filter((each) => !known.has(each))) {
    known.add(script);
    if (script.src && isCode(script) && !external.has(script.src))
      external.set(script.src, undefined);
    noteDeclarations(script);
  }
}

/** Keeps a script that enters the document without running from counting as one that has run. */
export function noteInert(script: Node): void {
  known.add(script);
}

/** An external script runs once for each URL, unless it has `router-rerun`. */
export function hasRun({ sent, base }: PageScript): boolean {
  return external.has(urlOf(sent, base)!) && !sent.hasAttribute('router-rerun');
}

/** Whether a script with the same path has run, but only with another query. */
export function isNewVersion({ sent, base }: PageScript): boolean {
  const url = urlOf(sent, base);
  const pathOf = (each: string): string => each.split(/[?#]/)[0]!;
  return !!url && !external.has(url) && [...external.keys()].map(pathOf).includes(pathOf(url));
}

function copyOf(sent: HTMLScriptElement): HTMLScriptElement {
  const copy = document.createElement('script');
  for (const attribute of sent.attributes)
    if (attribute.name !== 'src') copy.setAttributeNode(attribute.cloneNode() as Attr);
  copy.nonce = sent.nonce;
  known.add(copy);
  return copy;
}

/** Inserts the copy, which runs it. For a download, returns a promise of whether that succeeded. */
function start({ place }: PageScript, copy: HTMLScriptElement): Promise<boolean> | undefined {
  // An earlier script may have removed this one.
  if (place && liveNodeFor(place).getRootNode({ composed: true }) !== document) return undefined;
  // The development build tells a page's scripts by `async`. A download gets it only afterwards,
  // because it would otherwise queue behind any script of an earlier page that never arrives.
  const isAsync = copy.hasAttribute('async');
  if (!copy.src) copy.async = isAsync;
  if (place) (liveNodeFor(place) as Element).replaceWith(copy);
  else document.head.append(copy);
  if (place) copies.set(place, copy);
  copy.async = isAsync;
  if (!copy.src) return void (place || isModule(copy) || copy.remove());
  downloading.add(copy);
  return new Promise<boolean>((resolve) => {
    copy.addEventListener('load', () => resolve(true));
    copy.addEventListener('error', () => resolve(false));
  }).finally(() => downloading.delete(copy) && !place && copy.remove());
}

export function runExternal(script: PageScript, trust: Trust): Promise<unknown> | undefined {
  const { sent, base } = script;
  const url = urlOf(sent, base);
  if (!url || hasRun(script)) return external.get(url!);
  const copy = copyOf(sent);
  // The attribute stays as it was written, if it leads to the same file from here.
  const src = urlOf(sent, document.baseURI) === url ? sent.getAttribute('src')! : url;
  withTrust(trust, 'createScriptURL', src, url, (trusted) => (copy.src = trusted));
  const ended = start(script, copy)?.then((isLoaded) => {
    // After a failure, the next page that has the script tries again.
    if (isLoaded) external.set(url, undefined);
    else external.delete(url);
  });
  if (ended) external.set(url, ended);
  return ended;
}

/** An inline module has no `load` event, so it gets a first statement that says when it runs. */
function runModule(script: PageScript, trust: Trust): Promise<unknown> {
  const { sent, base } = script;
  const copy = copyOf(sent);
  const type = `router-module-${++modules}`;
  const signal = `dispatchEvent(new Event('${type}'));`;
  withTrust(trust, 'createScript', signal + sent.text, base, (code) => (copy.text = code));
  const listeners = new AbortController();
  downloading.add(copy);
  return new Promise((resolve) => {
    for (const name of [type, 'error', 'securitypolicyviolation'])
      addEventListener(name, resolve, { signal: listeners.signal });
    copy.addEventListener('error', resolve);
    void start(script, copy);
    (copy.firstChild as Text).deleteData(0, signal.length);
    if (!copy.isConnected) resolve(undefined);
  }).finally(() => downloading.delete(copy) && listeners.abort());
}

/** `inBlock` wraps the code in a block, where it can declare a name that is taken. */
export function runInline(
  script: PageScript,
  trust: Trust,
  inBlock: boolean,
): Promise<unknown> | undefined {
  const { sent, base } = script;
  // jsdom runs no modules, so the wait for one would never end.
  if (isModule(sent) && HTMLScriptElement.supports?.('module')) return runModule(script, trust);
  const copy = copyOf(sent);
  if (!inBlock) noteDeclarations(sent);
  const code = inBlock ? `{${sent.text}\n}` : sent.text;
  if (mayWriteDocument(sent)) {
    const problem = 'has a script that calls document.write(), which writes nothing here';
    warnOnce(new RouterError('script-skipped', base, problem, 'Insert nodes instead'));
    // The browser ignores that call from an external script. From an inline one it wipes the document.
    const src = `data:text/javascript;charset=utf-8,${encode(code)}`;
    withTrust(trust, 'createScriptURL', src, base, (trusted) => (copy.src = trusted));
  } else {
    withTrust(trust, 'createScript', code, base, (trusted) => (copy.text = trusted));
  }
  return start(script, copy);
}
