// A small site with state, for the random walk. Every text that the walk types names its record.
import { text } from 'node:stream/consumers';
import { read } from './project.js';

export class NotesSite {
  /** The note of each record, by its id. */
  notes = new Map([1, 2, 3, 4].map((id) => [id, '']));
  /** Each POST that has arrived, as `{ id, note, isSaved }`. */
  posts = [];
  /** How the next POST is answered. */
  reply = 'list';
  /** While this is set, POSTs wait for it. */
  gate;
  #route;
  #responses = 0;

  constructor(route) {
    this.#route = route;
  }

  handle = async (request, response) => {
    const { status = 200, headers, body } = await this.#respond(request);
    const always = { 'Content-Type': 'text/html; charset=utf-8', 'Cache-Control': 'no-cache' };
    response.writeHead(status, { ...always, ...headers }).end(body);
  };

  async #respond(request) {
    const [, name, id] = request.url.split('/');
    if (name === 'router.js')
      return {
        headers: { 'Content-Type': 'text/javascript' },
        body: read('dist/app-router.min.js'),
      };
    if (request.method === 'POST') return this.#save(request);
    if (name === 'crashed') return { status: 500, body: this.#page('Crashed') };
    const ids = name === 'edit' ? [Number(id)] : [...this.notes.keys()];
    return {
      body: this.#page(
        ids
          .filter((each) => this.notes.has(each))
          .map((each) => this.#form(each))
          .join(''),
      ),
    };
  }

  async #save(request) {
    const fields = new URLSearchParams(await text(request));
    const [id, note, { reply }] = [Number(fields.get('id')), fields.get('note'), this];
    const isSaved = !['invalid', 'crash', 'forbidden'].includes(reply);
    this.posts.push({ id, note, isSaved });
    await this.gate;
    if (isSaved) this.notes.set(id, note);
    // The row leaves the list and another joins it, so every other row moves.
    if (reply === 'archive') {
      this.notes.set(Math.max(...this.notes.keys()) + 1, '');
      this.notes.delete(id);
    }
    const redirect = (Location) => ({ status: 303, headers: { Location } });
    return {
      list: redirect('/list'),
      archive: redirect('/list'),
      edit: redirect(`/edit/${id}`),
      crashAfterSaving: redirect('/crashed'),
      empty: { status: 204 },
      invalid: { status: 422, body: this.#page(`<p role="alert">No</p>${this.#form(id, note)}`) },
      crash: { status: 500, body: this.#page('Crashed') },
      forbidden: { status: 403, body: this.#page('Forbidden') },
    }[reply];
  }

  #form(id, note = this.notes.get(id)) {
    return `<form method="post" action="/save" router-submit data-id="${id}">
      <input type="hidden" name="token" value="${this.#responses}"><input type="hidden" name="id" value="${id}">
      <input name="note" value="${note}"><button>Save</button> <a href="/edit/${id}">Edit</a></form>`;
  }

  #page(content) {
    return `<!doctype html><link rel="icon" href="data:,"><script src="/router.js" defer></script>
      <app-router><app-route path="/{*rest}" html ${this.#route}></app-route><a href="/list">List</a> <a href="#end">End</a>
      <route-view slot="found"><h1>Notes</h1><p>${++this.#responses}</p>${content}</route-view></app-router>`;
  }
}
