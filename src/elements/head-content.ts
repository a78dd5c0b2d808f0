import { RouterError, warnOnce } from '../core/errors.js';
import { copyForHead, disarmLastingMetas, lendToHead } from '../dom/head.js';
import { STYLESHEET } from '../dom/stylesheets.js';
import {
  HeadStylesheets,
  sharedStylesheet,
  updateHeadAndSheets,
} from '../features/head-stylesheets/head-stylesheets.js';
import { ContentElement } from './shared/content-element.js';
import { TagRegistry } from './shared/tag-registry.js';
import { forEachRouter } from './shared/router-consumer.js';
import { findRouter } from './shared/router-of.js';

/** A script with such a type holds data, and one with any other may be code. */
const DATA_TYPE = /^\s*(?!.*script)[\w.+-]+\/[\w.+-]+/i;

/** Returns whether the element may go into the head, and warns if it may not. */
function belongsInHead(element: Element): boolean {
  const refused = element.getAttribute('router-refused');
  const isData = DATA_TYPE.test(element.getAttribute('type') ?? '');
  if (!refused && (isData || element.matches('meta,link,style'))) return true;
  const [tag, fix] = refused
    ? [
        `<meta ${refused}>`,
        'It would stay in force on later pages, so put it in the head of the document',
      ]
    : [
        `<${element.localName}>`,
        'It takes <meta>, <link>, <style> and data scripts. For a title, use <page-title>',
      ];
  warnOnce(
    new RouterError('ignored-markup', tag, 'is left out of the head by <head-content>', fix),
  );
  return false;
}

/**
 * Puts its `<meta>`, `<link>`, `<style>` and data scripts in the document's head while it is connected. It runs no script.
 *
 * @tag head-content
 */
export class HeadContent extends ContentElement {
  static readonly #registry: TagRegistry<HeadContent> = new TagRegistry(() => {
    for (const each of this.#registry.members) each.#lend();
    updateHeadAndSheets();
  });

  /**
   * The browser reads this getter once, when the tag is defined. Routers get the feature then, because
   * they must load a template's stylesheets before its first `<head-content>` is created.
   * @internal
   */
  static override get observedAttributes(): string[] {
    if (typeof document !== 'undefined')
      forEachRouter((element) => findRouter(element)?.use(HeadStylesheets));
    return super.observedAttributes;
  }

  /**
   * The copy of each child. The originals stay out of the document, where they would apply a second
   * time.
   */
  #copies = new Map<Element, { copy: Element; html: string }>();

  constructor() {
    super();
    const registry = HeadContent.#registry;
    registry.follow(this, () => lendToHead(this));
    new MutationObserver(() => registry.schedule()).observe(this.box, {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    });
    // Scripts are disabled here, because in a copy of a template they would run before
    // `connectedCallback`.
    for (const script of this.querySelectorAll('script')) {
      if (!DATA_TYPE.test(script.type)) script.type = 'ignored';
    }
    disarmLastingMetas(this);
  }

  /**
   * A framework may fill this tag before it connects it.
   * @internal
   */
  override insertBefore<T extends Node>(node: T, child: Node | null): T {
    if (node instanceof Element || node instanceof DocumentFragment) disarmLastingMetas(node);
    return super.insertBefore(node, child);
  }

  /** @internal */
  override appendChild<T extends Node>(node: T): T {
    return this.insertBefore(node, null);
  }

  // The children are taken out even in a hidden slot, where a <meta> or a <style> would still apply.
  protected override firstUpdated(): void {
    queueMicrotask(() => this.gather());
  }

  #lend(): void {
    this.gather();
    disarmLastingMetas(this.box);
    const old = this.#copies;
    this.#copies = new Map();
    for (const element of this.box.querySelectorAll('meta,link,style,script,title,base')) {
      if (!belongsInHead(element)) continue;
      const html = element.outerHTML;
      const known = old.get(element);
      const isSheet = element.matches(STYLESHEET);
      // A stylesheet that has left the head must load again, as it does for a page that was kept alive.
      const isCurrent = known?.html === html && (!isSheet || known.copy.isConnected);
      const copyOf = isSheet ? sharedStylesheet : copyForHead;
      this.#copies.set(element, isCurrent ? known : { html, copy: copyOf(element) });
    }
    lendToHead(
      this,
      [...this.#copies.values()].map(({ copy }) => copy),
    );
  }
}
