import { writeAttribute } from '../../dom/attributes.js';

/** What a page says of the whole document: where each detail is, and its attribute. */
const DETAILS = [
  ['html', 'lang'],
  ['html', 'dir'],
  ['meta[name="description" i]', 'content', { name: 'description' }],
  ['link[rel="canonical" i]', 'href', { rel: 'canonical' }],
  ['body', 'id'],
] as const;

interface Taken {
  readonly element: Element;
  readonly isOurs: boolean;
  readonly original: string | null;
}

/** Lends the document its page's language, direction, description, canonical link and body classes. */
export class DocumentDetails {
  readonly #taken = new Map<number, Taken>();
  /** Each detail as the server sent it, or as we last wrote it. Any other value is a script's. */
  readonly #known = DETAILS.map(
    ([selector, name]) => document.querySelector(selector)?.getAttribute(name) ?? null,
  );
  readonly #firstClasses = [...document.body.classList];
  #classes = this.#firstClasses;

  /** `sources` are the shown pages' documents, innermost first. `whole` is the one that the server rendered. */
  update(sources: Document[], whole: Document | undefined): void {
    DETAILS.forEach((detail, at) => {
      const [selector, name] = detail;
      const candidates = selector === 'body' ? [whole] : sources;
      const value = candidates
        .map((source) => source?.querySelector(selector)?.getAttribute(name))
        .find((each) => typeof each === 'string');
      const present = document.querySelector(selector)?.getAttribute(name) ?? null;
      if (value !== undefined) this.#take(detail, at, value);
      else if (present !== this.#known[at]) return;
      // A whole document without a detail has none, where a file just has no opinion.
      else if (whole && present !== null) this.#take(detail, at, null);
      else if (!whole) this.#giveBack(name, at);
    });

    const classes = whole ? [...whole.body.classList] : this.#firstClasses;
    const { classList } = document.body;
    for (const name of this.#classes) if (!classes.includes(name)) classList.remove(name);
    for (const name of classes) if (!this.#classes.includes(name)) classList.add(name);
    this.#classes = classes;
  }

  #take(
    [selector, name, toCreate]: (typeof DETAILS)[number],
    at: number,
    value: string | null,
  ): void {
    let taken = this.#taken.get(at);
    if (!taken) {
      const found = document.querySelector(selector);
      const element =
        found ??
        document.head.appendChild(
          Object.assign(document.createElement(selector.split('[')[0]!), toCreate),
        );
      this.#taken.set(
        at,
        (taken = { element, isOurs: !found, original: element.getAttribute(name) }),
      );
    }
    if (value === null && taken.isOurs) this.#giveBack(name, at);
    else writeAttribute(taken.element, name, (this.#known[at] = value));
  }

  #giveBack(name: string, at: number): void {
    const taken = this.#taken.get(at);
    if (!taken) return;
    this.#taken.delete(at);
    writeAttribute(taken.element, name, (this.#known[at] = taken.original));
    if (taken.isOurs) taken.element.remove();
  }
}
