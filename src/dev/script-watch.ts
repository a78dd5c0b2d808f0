// Learns what each script of a site does, by wrapping the platform's methods.
import { BRAND } from '../dom/brand.js';
import { matches } from '../dom/built-in.js';
import { ancestorsOf } from '../dom/flat-tree.js';
import { untilReady } from '../history/document-ready.js';

/** Something that a script does for the page that it came with, and for no later one. */
export type SetupStep = 'DOMContentLoaded' | 'load' | 'reads-page' | 'reads-layout' | 'writes';

interface ScriptActivity {
  /** Each step has the script whose code took it, which may be a library that this script called. */
  readonly setupSteps: Map<SetupStep, HTMLScriptElement>;
  /**
   * The queries that found nothing when the script started. Each function says whether a page has a
   * match now.
   */
  readonly searches: Map<string, () => boolean>;
  /** Each of its queries as it started. Each says whether it finds an element that is new in the layout. */
  readonly layoutSearches: (() => boolean)[];
  /** The script observes the document or listens for the router's events. */
  noticesNewPages?: boolean;
  definesElements?: boolean;
  asksBeforeUnload?: boolean;
}

const MAX_FRAMES = 100;
const MAX_LAYOUT_SEARCHES = 200;
const OUR_EVENTS = /^(location-changed|navigation-(start|end))$/;
const QUERIES = [
  'querySelector',
  'querySelectorAll',
  'getElementById',
  'getElementsByClassName',
  'getElementsByName',
  'getElementsByTagName',
] as const;

const activities = new WeakMap<HTMLScriptElement, ScriptActivity>();
const urls = new WeakMap<HTMLScriptElement, string>();
/** The scripts that ran before the methods were wrapped. Only their text can be examined. */
export const unwatched = new WeakSet<HTMLScriptElement>();
/** The development build's own tag, whose wrappers are on every stack. */
export let ownTag: Element | null;
/** How many pages are still running their scripts. The first page counts until its `load` event. */
let arrivals = 0;
let patches = 0;
/** For each element that a layout patch has inserted, the number of that patch. */
const insertedBy = new WeakMap<Node, number>();
/** The element that ran each external script. A layout patch may have replaced it with an inert one. */
const firstTags = new Map<string, HTMLScriptElement>();

export function activityOf(tag: HTMLScriptElement): ScriptActivity {
  const source = sourceOf(tag);
  if (source && !firstTags.has(source)) firstTags.set(source, tag);
  const script = firstTags.get(source) ?? tag;
  if (!activities.has(script))
    activities.set(script, { setupSteps: new Map(), searches: new Map(), layoutSearches: [] });
  return activities.get(script)!;
}

/** The URL that a script came from. A relative `src` would seem to change with the document's URL. */
export function sourceOf(script: HTMLScriptElement): string {
  if (!urls.has(script)) urls.set(script, script.src);
  return urls.get(script)!;
}

export function noteArrival(isUnderWay: boolean): void {
  arrivals += isUnderWay ? 1 : -1;
}

export function noteLayoutPatch(inserted: Element[]): void {
  patches++;
  for (const element of inserted) insertedBy.set(element, patches);
}

/** The scripts whose code is on the stack, innermost first. */
function callers(): HTMLScriptElement[] {
  const engine = Error as { stackTraceLimit?: number };
  const { stackTraceLimit } = engine;
  engine.stackTraceLimit = MAX_FRAMES;
  const { stack = '' } = new Error();
  engine.stackTraceLimit = stackTraceLimit;
  const placeOf = (script: HTMLScriptElement): number => stack.indexOf(`${sourceOf(script)}:`, 1);
  // Scripts that other scripts have added are skipped, because the author has no tag to change for
  // them.
  const sent = [...document.scripts].filter((each) => !each.async || each.hasAttribute('async'));
  const found = sent.filter((each) => each.src && each !== ownTag && placeOf(each) > 0);
  const current = sent.filter((each) => each === document.currentScript && each !== ownTag);
  return [...new Set([...found.sort((a, b) => placeOf(a) - placeOf(b)), ...current])];
}

function after<Owner extends object>(
  owner: Owner,
  name: keyof Owner,
  observe: (target: unknown, args: unknown[], result: unknown) => void,
): void {
  const original = owner[name] as (...args: unknown[]) => unknown;
  owner[name] = function (this: unknown, ...args: unknown[]): unknown {
    const result = original.apply(this, args);
    observe(this, args, result);
    return result;
  } as Owner[keyof Owner];
}

function noteSetupStep(setupStep: SetupStep): void {
  const scripts = callers();
  if (scripts.length) activityOf(scripts.at(-1)!).setupSteps.set(setupStep, scripts[0]!);
}

function noteListening(): void {
  for (const script of callers()) activityOf(script).noticesNewPages = true;
}

function isWhole(target: unknown): boolean {
  return [document, document.documentElement, document.body].includes(target as never);
}

/** The elements among a query's results that a visitor could see or use. */
function contentIn(found: unknown): Element[] {
  const elements = found instanceof Element ? [found] : [...((found as Element[] | null) ?? [])];
  return elements.filter((each) => !matches(each, 'script,style,link,meta'));
}

function isInsertedAfter(patch: number, element: Element): boolean {
  return ancestorsOf(element).some((node) => (insertedBy.get(node) ?? 0) > patch);
}

function watchQuery(owner: object, name: string): void {
  const query = Reflect.get(owner, name) as (...args: unknown[]) => unknown;
  after(owner as Record<string, unknown>, name, (target, args) => {
    // A query inside a listener is fine, because it sees whichever page is rendered at that time.
    const isStarting = (arrivals || document.readyState !== 'complete') && !window.event;
    const script = isStarting && ancestorsOf(target as Node).includes(document) && callers().at(-1);
    if (!script) return;
    const { searches, layoutSearches } = activityOf(script);
    const results = (): Element[] => contentIn(query.apply(target, args));
    const since = patches;
    if (layoutSearches.length < MAX_LAYOUT_SEARCHES)
      layoutSearches.push(() => results().some((each) => isInsertedAfter(since, each)));
    if (!isWhole(target)) return;
    const findsContent = (): boolean => results().some((each) => matches(each, 'route-view *'));
    if (findsContent()) noteSetupStep('reads-page');
    else searches.set(`${name} ${args}`, findsContent);
  });
}

export function watchScripts(): void {
  ownTag = document.currentScript;
  for (const script of document.scripts) if (script !== ownTag) unwatched.add(script);

  after(EventTarget.prototype, 'addEventListener', (target = window, [type, , options]) => {
    if (OUR_EVENTS.test(String(type))) return noteListening();
    if (type === 'beforeunload' && !(BRAND in Object(options)))
      for (const script of callers().slice(-1)) activityOf(script).asksBeforeUnload = true;
    const isOurs = (options as AddEventListenerOptions | undefined)?.signal === untilReady.signal;
    const waits = type === 'load' ? target === window : type === 'DOMContentLoaded';
    if (waits && !isOurs) noteSetupStep(type as SetupStep);
  });
  const onload = Object.getOwnPropertyDescriptor(window, 'onload');
  if (onload?.set) {
    after(onload, 'set', (_, [handler]) => handler && noteSetupStep('load'));
    Object.defineProperty(window, 'onload', onload);
  }
  after(MutationObserver.prototype, 'observe', (_, [target, options]) => {
    const { childList, subtree } = options as MutationObserverInit;
    if (isWhole(target) && childList && subtree) noteListening();
  });
  after(customElements, 'define', () => {
    for (const script of callers()) activityOf(script).definesElements = true;
  });
  for (const name of ['write', 'writeln'] as const)
    after(Document.prototype, name, () => noteSetupStep('writes'));
  for (const name of QUERIES) watchQuery(Document.prototype, name);
  for (const name of QUERIES) if (name in Element.prototype) watchQuery(Element.prototype, name);
}
