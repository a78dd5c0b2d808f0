import { RouterError, warnOnce } from '../core/errors.js';
import { copyForHead, lendToHead } from '../dom/head.js';
import { ContentElement } from './shared/content-element.js';
import { Roll } from './shared/roll.js';

/** A script with such a type holds data, and one with any other may be code. */
const DATA_TYPE = /^\s*(?!.*script)[\w.+-]+\/[\w.+-]+/i;

/**
 * Puts its `<meta>`, `<link>`, `<style>` and data scripts in the document's head while it is connected. It runs no script.
 *
 * @tag head-content
 */
export class HeadContent extends ContentElement {
  static readonly #roll: Roll<HeadContent> = new Roll(() => {
    for (const each of this.#roll.members) each.#lend();
  });

  /** By original. The originals stay out of the document, where they would count a second time. */
  #copies = new Map<Element, { copy: Element; html: string }>();

  constructor() {
    super();
    const roll = HeadContent.#roll;
    roll.follow(this, () => lendToHead(this));
    new MutationObserver(() => roll.schedule()).observe(this.box, {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    });
    // In a copy of a template, a script would run before any callback of ours.
    for (const script of this.querySelectorAll('script')) {
      if (!DATA_TYPE.test(script.type)) script.type = 'ignored';
    }
  }

  // Also in a slot that is hidden, where a <meta> or a <style> would count all the same.
  protected override firstUpdated(): void {
    queueMicrotask(() => this.gather());
  }

  #lend(): void {
    this.gather();
    const old = this.#copies;
    this.#copies = new Map();
    for (const element of this.box.querySelectorAll('meta,link,style,script,title,base')) {
      const html = element.outerHTML;
      const known = old.get(element);
      if (element.matches('meta,link,style') || DATA_TYPE.test(element.getAttribute('type') ?? ''))
        this.#copies.set(
          element,
          known?.html === html ? known : { html, copy: copyForHead(element) },
        );
      else {
        const cure =
          'It takes <meta>, <link>, <style> and data scripts. For a title, use <page-title>';
        warnOnce(
          new RouterError(
            'ignored-markup',
            `<${element.localName}>`,
            'is left out of the head by <head-content>',
            cure,
          ),
        );
      }
    }
    lendToHead(
      this,
      [...this.#copies.values()].map(({ copy }) => copy),
    );
  }
}
