import { executeServerCommand } from '@web/test-runner-commands';
import { watchConsole } from './console.js';
import { LIBRARY_URL, settings } from './library.js';
import { controlTimers } from './timers.js';
import { until, untilEqual } from './wait.js';
import { awaitWriteBudget, countWrites } from './write-budget.js';

export const SCRIPT = `<script src="${LIBRARY_URL}"></script>`;
export const DEV_SCRIPT = SCRIPT.replace('.js', '-dev.js');
export const LIT = '<script src="/test-server/lit.js"></script>';
export const VIEW = '<route-view slot="found"></route-view>';

const hook = (name) =>
  `<script src="${location.origin}/test/support/frame-hooks.js" data-hook="${name}"></script>`;

/** A route whose page is a heading. */
export const route = (path, heading, attributes = '') =>
  `<app-route path="${path}" ${attributes}><template><h1>${heading}</h1></template></app-route>`;

export const ABC = route('/', 'Home') + route('/a', 'A') + route('/b', 'B') + route('/c', 'C');

export const router = (content, attributes = '') =>
  `<app-router ${attributes}>${content}${VIEW}</app-router>`;

/** The text that a visitor sees, through slots and open shadow roots. */
export function visibleText(root) {
  const textOf = (node) => {
    if (node.nodeType === Node.TEXT_NODE) return node.data;
    if (node.nodeType !== Node.ELEMENT_NODE || node.localName === 'focus-on-navigate') return '';
    const { display } = node.ownerDocument.defaultView.getComputedStyle(node);
    if (display === 'none') return '';
    const assigned = node.assignedNodes?.() ?? [];
    const children = assigned.length ? assigned : (node.shadowRoot ?? node).childNodes;
    const text = [...children].map(textOf).join('');
    return display === 'inline' || display === 'contents' ? text : ` ${text} `;
  };
  return textOf(root).replace(/\s+/g, ' ').trim();
}

/** A page in a frame of its own, with real history. */
class App {
  frame = document.createElement('iframe');
  /** The paths of `location-changed` events. */
  changes = [];
  /** The codes of `navigation-error` events. */
  errors = [];

  get win() {
    return this.frame.contentWindow;
  }

  get doc() {
    return this.frame.contentDocument;
  }

  get lib() {
    return this.win.LitAppRouter;
  }

  get router() {
    return this.$('app-router') ?? this.lib?.routerOf();
  }

  get navigation() {
    return this.router.navigation;
  }

  get page() {
    return this.$('route-view').firstElementChild;
  }

  get text() {
    return this.doc.body ? visibleText(this.doc.body) : '';
  }

  /** What the address bar shows after the origin. */
  get url() {
    return this.win.location.href.slice(location.origin.length);
  }

  get focused() {
    let element = this.doc.activeElement;
    while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
    return element;
  }

  $(selector) {
    return this.doc.querySelector(selector);
  }

  go(url, options) {
    return this.router.navigateTo(url, options);
  }

  async visit(...urls) {
    for (const url of urls) await this.go(url);
  }

  /** Waits until the page and the URL are these, and no navigation is under way. */
  async shows(text, href) {
    await untilEqual(() => [this.text, href && this.url], [text, href]);
    await this.router?.settled;
  }

  async back(text, href) {
    this.win.history.back();
    await this.shows(text, href);
  }

  async forward(text, href) {
    this.win.history.forward();
    await this.shows(text, href);
  }

  /** Runs `action`, which loads another document, and waits for that. */
  async load(action) {
    const old = this.doc;
    action();
    await until(() => this.doc !== old && this.doc.readyState === 'complete');
    await this.router?.settled;
  }

  /** Defines an element that shows `render(element)`, and gives its class. */
  define(tag, render = () => tag, statics = {}) {
    class Page extends this.win.HTMLElement {
      static made = 0;
      constructor() {
        super();
        Page.made++;
        this.attachShadow({ mode: 'open' });
      }
      connectedCallback() {
        this.routeChanged();
      }
      routeChanged() {
        const html = `<div>${render(this)}</div>`;
        if (html !== this.html) this.shadowRoot.innerHTML = this.html = html;
      }
    }
    this.win.customElements.define(tag, Object.assign(Page, statics));
    return Page;
  }

  /** Sends the next piece of a page that has `<!--pause-->` marks, or the oldest response that is held. */
  resume() {
    return fetch('/test-server/resume');
  }

  /** Replaces the page's `files`. */
  serve(files) {
    return fetch('/test-server/page', { method: 'POST', body: JSON.stringify({ files }) });
  }

  /** The `Referer` of each of the `requests`, without the origin. */
  async referrers() {
    return (await fetch('/test-server/referrers')).json();
  }

  /** The POST requests so far, each with its headers and its body. */
  async posts() {
    return (await fetch('/test-server/posts')).json();
  }

  /** The requests so far for the page's `files`. */
  async requests() {
    return (await fetch('/test-server/requests')).json();
  }
}

let current;

function close() {
  current?.frame.remove();
  current = undefined;
}

afterEach(close);

/** Frames share their tab's history, where those of earlier tests have left entries. */
async function isolateHistory() {
  if (settings.engine === 'chromium') await executeServerCommand('clear-history');
  // WebKit does not record a new frame's first entry in one that an old frame has used.
  if (settings.engine === 'webkit') history.pushState(null, '');
}

/**
 * Opens `body` at the URL `at`. `setup(app)` runs as a last script would, before the first
 * navigation, and `prepare(app)` as a first one. `files` are served by path. With `timers`, the test
 * can run the page's timers early, through `app.timers`.
 */
export async function open(body, options = {}) {
  const { at = '/', head = SCRIPT, setup, prepare, timers, wait = true, ...served } = options;
  close();
  await awaitWriteBudget(options.writes);
  await isolateHistory();
  const app = (current = new App());
  window.frameHooks = {
    first(win) {
      watchConsole(win);
      countWrites(win);
      if (timers) app.timers = controlTimers(win);
      win.addEventListener('location-changed', (event) => app.changes.push(event.route.path));
      win.addEventListener('navigation-error', (event) => app.errors.push(event.error.code));
      prepare?.(app);
    },
    last: () => setup?.(app),
  };

  const html = `<!doctype html><html lang="en"><head><title>Original</title>${hook('first')}${head}</head><body>${body}${hook('last')}</body></html>`;
  document.cookie = `page=${settings.engine}; path=/`;
  await fetch('/test-server/page', { method: 'POST', body: JSON.stringify({ html, ...served }) });

  app.frame.style = 'width: 780px; height: 500px; border: 0; display: block';
  app.frame.src = location.origin + at;
  const loaded = new Promise((resolve) => app.frame.addEventListener('load', resolve));
  document.body.append(app.frame);
  if (wait === 'nothing') return app;
  await loaded;
  // Until the load event is over, browsers turn a push by `location` into a replace.
  await new Promise((resolve) => setTimeout(resolve));
  app.win.focus();
  if (wait) await app.router?.settled;
  return app;
}
