// A server-rendered site with a form that has `router-submit`.
import { SCRIPT } from './app.js';
import { arrivesAt, openSite, serverPage } from './server-site.js';
import { until } from './wait.js';

const FOCUS = '<focus-on-navigate></focus-on-navigate>';

export const page = (content, parts = {}) =>
  serverPage(content, { body: 'router-submit', after: FOCUS, ...parts });

export const form = (attributes = 'action="/save"', fields = '<input name="text" id="text">') =>
  `<form method="post" ${attributes}>${fields}<button>Save</button></form>`;

export const redirect = (Location, status = 303) => ({ status, headers: { Location } });

/** The response is sent when the test calls `app.resume()`. */
export const held = (response) => ({ ...response, isHeld: true });

export const hidden = (name, value) => `<input type="hidden" name="${name}" value="${value}">`;

export const bodiesOf = async (app) => (await app.posts()).map(({ body }) => body);

export const valuesOf = (app, selector = 'input:not([type=hidden]),textarea,select') =>
  [...app.doc.querySelectorAll(selector)].map(({ value }) => value);

export async function goBack(app, url) {
  app.win.history.back();
  await arrivesAt(app, url);
}

/** Opens `/edit`. `app.events` lists the starts and the outcomes of the navigations after the first. */
export async function openForm(files, script = SCRIPT, options = {}) {
  const app = await openSite({ '/edit': page(form()), ...files }, script, options);
  app.firstDocument = app.doc;
  app.events = [];
  app.win.addEventListener('navigation-start', ({ url }) => app.events.push(url.pathname));
  app.win.addEventListener('navigation-end', ({ outcome }) => app.events.push(outcome));
  return app;
}

export function enter(field, value) {
  field.value = value;
  field.dispatchEvent(
    new field.ownerDocument.defaultView.Event('input', { bubbles: true, composed: true }),
  );
}

/** Fills the form in and submits it, without waiting for the response. */
export function submit(app, text = 'Draft') {
  if (app.$('#text')) enter(app.$('#text'), text);
  app.$('form button').focus();
  app.$('form button').click();
}

export async function send(app, text) {
  const count = app.events.length;
  submit(app, text);
  await until(() => app.events.length >= count + 2);
  await app.router.settled;
}

export const hasPosts = (app, count = 1) => until(async () => (await app.posts()).length === count);

export const dialogOf = (app) =>
  [...app.doc.body.children].map((each) => each.shadowRoot?.querySelector('dialog')).find(Boolean);

export const announced = (app) =>
  app.$('focus-on-navigate').shadowRoot.querySelector('div').textContent;
