/** @param {HTMLElement} item A result, which names its page's file. */
async function textOf(item) {
  const response = await fetch(item.dataset.file ?? '');
  if (!response.ok) throw new Error(`${response.url} responded with ${response.status}`);
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  page.querySelector('.markup')?.remove();
  return `${item.textContent} ${page.body.textContent}`.toLowerCase();
}

/** Shows the results whose pages have every word of `value`. The router keeps that attribute up to date. */
class SiteSearch extends HTMLElement {
  static observedAttributes = ['value'];

  /** @type {Promise<string[]> | undefined} */
  #texts;

  async attributeChangedCallback() {
    const items = [...this.querySelectorAll('li')];
    const status = /** @type {HTMLElement} */ (this.querySelector('[role=status]'));
    this.#texts ??= Promise.all(items.map(textOf));
    const texts = await this.#texts.catch(() => (this.#texts = undefined));
    const words =
      this.getAttribute('value')
        ?.toLowerCase()
        .match(/[\p{L}\p{N}]+/gu) ?? [];
    const hits = items.filter(
      (_, at) => words.length && words.every((word) => texts?.[at].includes(word)),
    );
    for (const item of items) item.hidden = !hits.includes(item);

    if (!texts) status.textContent = 'The search failed. Check your connection.';
    else if (hits.length) status.textContent = `${hits.length} found`;
    else status.textContent = 'No page matches. Try walks, ferry, breakfast or rooms.';
  }
}

customElements.define('site-search', SiteSearch);
