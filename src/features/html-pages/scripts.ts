import { RouterError, warnOnce } from '../../core/errors.js';
import { encode } from '../../core/text.js';
import { noteDeclaring, type Declarations } from './declarations.js';
import type { Placed } from './placed.js';
import { addressOf, isCode, isModule, mayWriteDocument } from '../../dom/script-kinds.js';
import { withTrust, type HtmlPolicy } from '../../dom/trust.js';

/** By address, each external script that has run in this document or is on its way. */
const external = new Map<string, Promise<unknown> | undefined>();
let modules = 0;
const noted = new WeakSet<Element>();

/** A script of an answer. One outside the content runs where `placed` stands for it. */
export interface DueScript {
  readonly sent: HTMLScriptElement;
  readonly placed?: Placed;
}

export interface ScriptContext {
  /** What the page's addresses resolve against. */
  readonly base: string;
  readonly trust: HtmlPolicy | null | undefined;
  readonly declarations: Declarations;
  isShown(): boolean;
  /** A script has gone wrong in a way that it would not in a new document. */
  needsNewDocument(): void;
}

/** Call it before the address changes, which would change what a relative `src` seems to be. */
export function noteDocumentScripts(): void {
  for (const script of document.scripts) {
    if (noted.has(script)) continue;
    noted.add(script);
    if (script.src && isCode(script) && !external.has(script.src))
      external.set(script.src, undefined);
    noteDeclaring(script);
  }
}

/** For a script that enters the document without running. */
export function noteInert(script: Element): void {
  noted.add(script);
}

/** Whether a script with this one's path, and only with another query, has run. */
export function isNewVersion(address: string | undefined): boolean {
  if (!address || external.has(address)) return false;
  const pathOf = (each: string): string => each.split(/[?#]/)[0]!;
  return [...external.keys()].some((other) => pathOf(other) === pathOf(address));
}

/** A script that was parsed in another document never runs, so a copy takes its place. */
function copyOf(sent: HTMLScriptElement): HTMLScriptElement {
  const script = document.createElement('script');
  // Without this, inline modules would run in any order.
  script.async = false;
  for (const attribute of sent.attributes) {
    if (attribute.name !== 'src') script.setAttributeNode(attribute.cloneNode() as Attr);
  }
  script.nonce = sent.nonce;
  noted.add(script);
  return script;
}

/** Gives a promise for a script that must be fetched: whether it arrived. */
function start(
  { sent, placed }: DueScript,
  script: HTMLScriptElement,
): Promise<boolean> | undefined {
  const inert = placed?.element ?? sent;
  // A script of a file's head has no place in the document, nor has one that removed itself.
  const isHomeless = inert.getRootNode({ composed: true }) !== document;
  // An earlier script has removed this one.
  if (isHomeless && !placed && !inert.matches('head > *')) return undefined;
  placed?.noteWritten(script);
  if (placed) placed.isInert = false;
  if (isHomeless) document.head.append(script);
  else inert.replaceWith(script);
  if (!script.src) return undefined;
  return new Promise<boolean>((resolve) => {
    script.addEventListener('load', () => resolve(true));
    script.addEventListener('error', () => resolve(false));
  }).finally(() => isHomeless && script.remove());
}

function runExternal(due: DueScript, { base, trust }: ScriptContext): Promise<unknown> | undefined {
  const src = addressOf(due.sent, base);
  if (!src) return undefined;
  if (external.has(src) && !due.sent.hasAttribute('router-rerun')) return external.get(src);
  const script = copyOf(due.sent);
  // As written, if it leads to the same place from here.
  const written = addressOf(due.sent, document.baseURI) === src && due.sent.getAttribute('src');
  withTrust(trust, 'createScriptURL', written || src, src, (trusted) => (script.src = trusted));
  const ended = start(due, script)?.then((hasRun) => {
    // After a failure, the next showing tries again.
    if (hasRun) external.set(src, undefined);
    else external.delete(src);
  });
  if (ended) external.set(src, ended);
  return ended;
}

/** An inline module has no `load` event, so it is given a first statement that says when it runs. */
function runModule(due: DueScript, { base, trust }: ScriptContext): Promise<unknown> {
  const script = copyOf(due.sent);
  const type = `router-module-${++modules}`;
  const signal = `dispatchEvent(new Event('${type}'));`;
  withTrust(trust, 'createScript', signal + due.sent.text, base, (code) => (script.text = code));
  const waiting = new AbortController();
  return new Promise((resolve) => {
    for (const name of [type, 'error', 'securitypolicyviolation'])
      addEventListener(name, resolve, { signal: waiting.signal });
    script.addEventListener('error', resolve);
    void start(due, script);
    (script.firstChild as Text).deleteData(0, signal.length);
    due.placed?.noteWritten();
    if (!script.isConnected) resolve(undefined);
  }).finally(() => waiting.abort());
}

function runInline(due: DueScript, context: ScriptContext): Promise<unknown> | undefined {
  const { base, trust, declarations } = context;
  const { sent } = due;
  // jsdom runs no modules, and would never say so.
  if (isModule(sent) && HTMLScriptElement.supports?.('module')) return runModule(due, context);
  const script = copyOf(sent);
  const isTaken = declarations.get(sent);
  if (isTaken === false) noteDeclaring(sent);
  // In a block, a name that is taken is this run's own.
  const code = isTaken ? `{${sent.text}\n}` : sent.text;
  if (mayWriteDocument(sent)) {
    warnOnce(
      new RouterError(
        'script-skipped',
        base,
        'has a script that calls document.write(), which writes nothing here',
        'Insert nodes instead',
      ),
    );
    // The browser ignores that call from an external script.
    const src = `data:text/javascript;charset=utf-8,${encode(code)}`;
    withTrust(trust, 'createScriptURL', src, base, (trusted) => (script.src = trusted));
  } else {
    withTrust(trust, 'createScript', code, base, (trusted) => (script.text = trusted));
  }
  return start(due, script);
}

/** Runs the scripts in order while their page shows. Gives a promise only if one must be fetched. */
export function runScripts(
  scripts: DueScript[],
  context: ScriptContext,
): Promise<void> | undefined {
  for (let due; context.isShown() && (due = scripts.shift());) {
    const ended = (due.sent.hasAttribute('src') ? runExternal : runInline)(due, context);
    // It has called `document.write()` by a way that its text does not show, which wipes everything.
    if (document.readyState === 'loading') return void context.needsNewDocument();
    if (ended && !due.sent.hasAttribute('async'))
      return ended.then(() => runScripts(scripts, context));
  }
  return undefined;
}
