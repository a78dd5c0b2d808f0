import { expect } from '@open-wc/testing';
import { DEV_SCRIPT, SCRIPT } from '../../../support/app.js';
import { isSubmitTaken, realClick } from '../../../support/input.js';
import { form, hasPosts, openForm, page, redirect, submit } from '../../../support/post-site.js';
import { arrivesAt, follow } from '../../../support/server-site.js';
import { csp, inline, metaCsp, NO_STORE } from '../../../support/site-table.js';
import { until } from '../../../support/wait.js';

const FIELDS = `<input name="plain" value="a b+c&amp;d=é😀*~"><input name="empty"><input value="nameless">
  <textarea name="lines">one\ntwo</textarea><input type="hidden" name="cr&#13;lf&#10;&quot;" value="a&#13;b&#10;c&#13;&#10;">
  <input type="checkbox" name="on" checked><input type="checkbox" name="off"><input name="no" disabled>
  <select name="many" multiple><option selected>1<option>2<option selected>3</select>
  <input type="hidden" name="_charset_"><input name="ltr" dirname="direction" value="x">
  <input name="action" value="1"><input name="submit" value="2"><input name="elements" value="3">
  <input type="file" name="files" multiple><input type="file" name="none">`;

function chooseFiles({ win, doc }) {
  const transfer = new win.DataTransfer();
  transfer.items.add(new win.File(['one\ntwo'], 'naïve "1".txt', { type: 'text/plain' }));
  transfer.items.add(new win.File([new Uint8Array([0, 255, 13, 10])], 'raw'));
  doc.querySelector('[name=files]').files = transfer.files;
}

const withEncoding = (enctype) => ({
  content: form(`action="/save?keep=1#end" enctype="${enctype}"`, FIELDS),
  prepare: chooseFiles,
});

const FORMS = {
  'the default encoding': withEncoding('unknown'),
  'multipart, with files': withEncoding('Multipart/Form-Data'),
  'plain text': withEncoding('text/plain'),
  "the submitter's value and overrides": {
    content: `<form action="/other"><input name="a" value="1"><input type="submit" name="by" value="first">
      <button name="by" value="second" formmethod="POST" formaction="save?x" formenctype="multipart/form-data">Go</button></form>`,
  },
  'an action that is only a query, under a <base>': {
    content: form('action="?step=2"'),
    head: '<base href="/save">',
  },
  'an image button': {
    content: `<form method="post" action="/save"><input type="image" name="map" alt="Map" src="/i.svg"
      style="position: fixed; top: 100px; left: 100px; width: 40px; height: 20px"></form>`,
    async act(app) {
      await realClick(app.$('input'));
    },
  },
  'a field outside the form, and a formdata listener': {
    content: `${form('action="/save" id="f"')}<input form="f" name="outer" value="1">`,
    prepare(app) {
      let calls = 0;
      app.doc.addEventListener('formdata', ({ formData }) => formData.append('calls', ++calls));
    },
  },
  'a form-associated custom element': {
    content: form('action="/save"', '<star-rating name="stars"></star-rating>'),
    prepare({ win }) {
      class Rating extends win.HTMLElement {
        static formAssociated = true;
        constructor() {
          super();
          this.attachInternals().setFormValue('4\n5');
        }
      }
      win.customElements.define('star-rating', Rating);
    },
  },
  'a form in a shadow root': {
    content: '<div id="host"></div>',
    prepare: (app) => (app.$('#host').attachShadow({ mode: 'open' }).innerHTML = form()),
    act: (app) => app.$('#host').shadowRoot.querySelector('button').click(),
  },
};

describe('the request of a form with router-submit', () => {
  async function post({ content, head, prepare, act }, script, parts) {
    const app = await openForm(
      {
        '/edit': page(content, { head, ...parts }),
        'POST /save': redirect('/done'),
        '/done': page('Done'),
        '/i.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      },
      script,
    );
    prepare?.(app);
    await (act ? act(app) : app.$('button').click());
    await until(() => app.text.includes('Done'));
    const posts = await app.posts();
    return { posts, isSwap: app.doc === app.firstDocument };
  }

  for (const [title, site] of Object.entries(FORMS)) {
    it(`is the browser's own for ${title}`, async () => {
      const { posts } = await post(site, '');
      expect(posts).to.have.length(1);
      expect(await post(site, SCRIPT)).to.eql({ posts, isSwap: true });
    });

    it(`is the browser's own for ${title}, if the router hands it back`, async () => {
      const parts = { headers: { Refresh: '600' } };
      const { posts } = await post(site, '', parts);
      expect(await post(site, SCRIPT, parts)).to.eql({ posts, isSwap: false });
    });
  }
});

describe('a POST form is left to the browser', () => {
  /** A link is followed first, so that the first page's copy has arrived. */
  async function isTaken(content, parts, act) {
    const app = await openForm({ '/edit': page('', parts), '/form': page(content, parts) });
    follow(app, '/form');
    await arrivesAt(app, '/form');
    return isSubmitTaken(app.$('form'), act && (() => act(app)));
  }

  for (const [title, [content, parts, act]] of Object.entries({
    'without router-submit': [form(), { body: '' }],
    'with router-ignore': [form('router-ignore')],
    'with router-ignore on the submitter': [
      '<form method="post"><button router-ignore></button></form>',
      {},
      (app) => app.$('button').click(),
    ],
    'with rel="noreferrer"': [form('rel="noreferrer"')],
    'with another target': [form('target="other"')],
    'with another accept-charset': [form('accept-charset="iso-8859-1"')],
    'with an action on another origin': [form('action="http://127.0.0.1:1/save"')],
    'on a page whose script cannot run twice': [form() + inline('const once = 1;')],
    'under a form-action without self': [form(), { headers: csp('form-action x.invalid') }],
    'under such a policy in a <meta>': [form(), { head: metaCsp("form-action 'none'") }],
  })) {
    it(title, async () => expect(await isTaken(content, parts, act)).to.equal(false));
  }

  it("but not under form-action 'self', nor for want of the router's forms attribute", async () => {
    const parts = { headers: csp("form-action 'self'") };
    const app = await openForm({ '/edit': page(form(), parts), 'POST /save': { status: 204 } });
    app.router.forms = false;
    submit(app);
    await until(() => app.events.length === 2);
    expect(app.events).to.eql(['/save', 'cancelled']);
  });

  it('with one line in the log of the development build', async () => {
    const twice = page(form() + inline('const once = 1;'));
    const app = await openForm({ '/edit': page(''), '/form': twice }, DEV_SCRIPT);
    await app.go('/form');
    const lines = [];
    app.win.console.info = (line) => lines.push(line);
    app.$('#text').focus();
    isSubmitTaken(app.$('form'));
    expect(lines).to.have.length(1);
  });

  it('if its action is a route that the client renders', async () => {
    const app = await openForm({});
    app.router.routes = [{ path: '/save', redirect: '/edit' }];
    await app.router.settled;
    expect(isSubmitTaken(app.$('form'))).to.equal(false);
  });

  it('on a page that is not in UTF-8', async () => {
    const headers = { 'Content-Type': 'text/html; charset=windows-1252' };
    const app = await openForm({ '/edit': page(form(), { headers }) });
    expect(isSubmitTaken(app.$('form'))).to.equal(false);
  });

  it("if the first page's copy fails, with what the form held at the submit", async () => {
    const app = await openForm({
      '/edit': [page(form(), { headers: NO_STORE }), { status: 503, isHeld: true }],
      'POST /save': page('Saved'),
    });
    submit(app, 'Early');
    app.$('#text').value = 'Late';
    await until(async () => (await app.requests()).length === 2);
    await app.load(() => app.resume());
    await hasPosts(app);
    expect({ url: app.url, body: (await app.posts())[0].body }).to.eql({
      url: '/save',
      body: 'text=Early',
    });
  });
});
