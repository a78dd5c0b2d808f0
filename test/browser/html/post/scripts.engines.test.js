// Server-rendered pages often have small scripts around their forms, which expect a page load to follow.
import { expect } from '@open-wc/testing';
import { DEV_SCRIPT } from '../../../support/app.js';
import { press, realClick, type } from '../../../support/input.js';
import { form, openForm, page, redirect, send } from '../../../support/post-site.js';
import { arrivesAt } from '../../../support/server-site.js';
import { until } from '../../../support/wait.js';

const SAVED = { 'POST /save': redirect('/done'), '/done': page('Done') };

describe('a handler that submits the form itself', () => {
  for (const [title, content] of Object.entries({
    click:
      '<form method="post" action="/save"><button onclick="this.form.submit()">Save</button></form>',
    submit: form('action="/save" onsubmit="this.submit()"'),
  })) {
    it(`causes one POST on ${title}`, async () => {
      const app = await openForm({ '/edit': page(content), ...SAVED });
      await realClick(app.$('form button'));
      await arrivesAt(app, '/done');
      expect({ posts: (await app.posts()).length, events: app.events }).to.eql({
        posts: 1,
        events: [],
      });
    });
  }

  for (const handler of ['onchange', 'onkeypress']) {
    it(`causes no second POST when Enter runs it in ${handler}`, async () => {
      const field = `<input name="text" id="text" ${handler}="if (this.value) this.form.submit()">`;
      const app = await openForm({ '/edit': page(form(undefined, field)), ...SAVED });
      app.$('#text').focus();
      await type('1');
      await press('Enter');
      await arrivesAt(app, '/done');
      expect({ posts: (await app.posts()).length, events: app.events }).to.eql({
        posts: 1,
        events: [],
      });
    });
  }

  it('is named by the development build as the reason for the full page load', async () => {
    const content = form('action="/save" onsubmit="this.submit()"');
    const app = await openForm({ '/edit': page(content), ...SAVED }, DEV_SCRIPT);
    const lines = [];
    app.win.console.info = (line) => lines.push(line);
    await app.load(() => app.$('form button').click());
    expect(lines.map((line) => line.includes('has called form.submit()'))).to.eql([true]);
  });

  it('gets its response swapped in if it calls requestSubmit() from a link to #', async () => {
    const link = '<a href="#" id="link" onclick="document.forms[0].requestSubmit()">Sign out</a>';
    const app = await openForm({ '/edit': page(form() + link), ...SAVED });
    await realClick(app.$('#link'));
    await arrivesAt(app, '/done');
    expect({ posts: (await app.posts()).length, isSwap: app.doc === app.firstDocument }).to.eql({
      posts: 1,
      isSwap: true,
    });
  });
});

for (const [place, pageWith] of Object.entries({
  'the layout': (html) => page('', { before: html }),
  'a morphed view': (html) => page(html, { route: 'morph' }),
})) {
  describe(`a form that was sent from ${place}`, () => {
    const FIELDS = '<input name="text" id="text"><input name="tag">';
    const open = (html) => openForm({ '/edit': pageWith(html), 'POST /save': redirect('/edit') });

    for (const [title, change] of Object.entries({
      'disabled its button': (sent) => (sent.querySelector('button').disabled = true),
      'made the focused field read-only': (sent) => (
        sent.text.focus(),
        (sent.text.readOnly = true)
      ),
      'added a field': (sent) =>
        sent.insertAdjacentHTML('beforeend', '<input type="hidden" name="confirmed" value="1">'),
      'removed a field': (sent) => sent.tag.remove(),
    })) {
      it(`is as the server sent it after a script has ${title}`, async () => {
        const app = await open(form(undefined, FIELDS));
        const original = app.$('form').innerHTML;
        app.$('form').addEventListener('submit', ({ target }) => change(target));
        await send(app);
        expect({
          html: app.$('form').innerHTML,
          forms: app.doc.forms.length,
          isSwap: app.doc === app.firstDocument,
        }).to.eql({ html: original, forms: 1, isSwap: true });
      });
    }

    it('keeps its elements if a script has only decorated it', async () => {
      const app = await open(form());
      const hint = app.$('form').appendChild(app.doc.createElement('small'));
      await send(app);
      expect(hint.isConnected).to.equal(true);
    });

    for (const [outcome, response, isOpen] of [
      ['closes after a save', redirect('/edit'), false],
      ['stays open after a rejection', pageWith(`<dialog>${form()}Wrong</dialog>`), true],
    ]) {
      it(`is in a modal dialog that ${outcome}`, async () => {
        const app = await openForm({
          '/edit': pageWith(`<dialog>${form()}</dialog>`),
          'POST /save': response,
        });
        app.$('dialog').showModal();
        await send(app);
        expect(app.$('dialog').open).to.equal(isOpen);
      });
    }
  });
}

describe('the focus after a POST that comes back to its page', () => {
  const row = (id) => form('action="/save"', `<input type="hidden" name="id" value="${id}">`);
  async function sendFirstRow(before, after) {
    const app = await openForm({ '/edit': page(before), 'POST /save': page(after) });
    await send(app);
    await until(() => app.focused !== app.doc.body);
    return app.focused;
  }

  it("goes to the same record's button, wherever that is now", async () => {
    const focused = await sendFirstRow(row(1) + row(2), row(2) + row(1));
    expect(focused.form.elements.id.value).to.equal('1');
  });

  it("does not go to another record's button", async () => {
    const focused = await sendFirstRow(row(1) + row(2), row(2));
    expect(focused.localName).to.equal('h1');
  });

  it('goes to an autofocus field if the control is gone', async () => {
    const focused = await sendFirstRow(row(1), '<input name="code" autofocus>');
    expect(focused.name).to.equal('code');
  });
});
