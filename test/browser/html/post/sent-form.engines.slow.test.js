// A form in the layout or in a morphed view outlives its POST. Its next request must still be right.
import { expect } from '@open-wc/testing';
import { SCRIPT } from '../../../support/app.js';
import { isSubmitTaken, realClick } from '../../../support/input.js';
import {
  bodiesOf,
  enter,
  form,
  hasPosts,
  held,
  hidden,
  openForm,
  page,
  redirect,
  send,
  valuesOf,
} from '../../../support/post-site.js';
import { inline } from '../../../support/site-table.js';
import { until } from '../../../support/wait.js';

const PLACES = {
  'the layout': (html, parts) => page('', { before: html, ...parts }),
  'a morphed view': (html, parts) => page(html, { route: 'morph', ...parts }),
};
const BACK = { 'POST /save': redirect('/edit'), 'POST /delete': redirect('/edit') };

function change(field, value) {
  enter(field, value);
  field.dispatchEvent(new Event('change', { bubbles: true }));
}

/** Clicks each button in turn, and waits for its page, whether that is swapped in or loaded. */
async function postsAfter(site, buttons, script) {
  const app = await openForm({ '/edit': site, ...BACK }, script);
  for (const selector of buttons) {
    const [{ doc }, count] = [app, app.changes.length];
    await realClick(app.$(selector));
    await until(() =>
      app.doc === doc ? app.changes.length > count : app.doc.readyState === 'complete',
    );
    await app.router?.settled;
  }
  return (await app.posts()).map(({ url, type, body }) => ({ url, type, body }));
}

for (const [place, pageWith] of Object.entries(PLACES)) {
  describe(`a form in ${place}, against the same site without the router`, () => {
    const withButton = (code) =>
      form(undefined, `<input name="t"><button id="x" name="x" onclick="${code}">X</button>`);
    const fill = (more) => inline("document.querySelector('[name=zone]').value = 'UTC'", more);
    const ZONE = '<input type="hidden" name="zone">';
    const SAVE = 'form > button:last-child';

    for (const [title, [markup, buttons = ['#x', SAVE]]] of Object.entries({
      'a button changes its action': [withButton("this.form.action = '/delete'")],
      'a button changes its encoding': [withButton("this.form.enctype = 'text/plain'")],
      'a button renames a field': [withButton("this.form.t.name = 'u'")],
      'a button changes its own value': [withButton("this.value += '!'"), ['#x', '#x']],
      'a named button calls requestSubmit()': [withButton('this.form.requestSubmit()'), ['#x']],
      'its script fills a hidden field': [form(undefined, ZONE + fill()), [SAVE, SAVE]],
      'its script with router-rerun fills one': [
        form(undefined, ZONE + fill('router-rerun')),
        [SAVE, SAVE],
      ],
      'its handler disables a button outside it': [
        `${form('action="/save" id="f" onsubmit="x.disabled = true"')}<button form="f" id="x">X</button>`,
        ['#x', '#x'],
      ],
    })) {
      it(`sends the same requests if ${title}`, async () => {
        const expected = await postsAfter(pageWith(markup), buttons, '');
        expect(expected).to.have.length(buttons.length);
        expect(await postsAfter(pageWith(markup), buttons, SCRIPT)).to.eql(expected);
      });
    }
  });

  describe(`a form that was sent from ${place}`, () => {
    it('stays, with its listeners, if only its token differs', async () => {
      const site = (token) =>
        pageWith(
          form(
            'action="save"',
            `<input type="hidden" name="csrf" value="${token}"><input name="text" id="text">`,
          ),
        );
      const app = await openForm({ '/edit': [1, 2, 3, 4, 5].map(site), ...BACK });
      const sent = app.$('form');
      await send(app);
      await send(app);
      expect({ isSame: app.$('form') === sent, values: valuesOf(app) }).to.eql({
        isSame: true,
        values: [''],
      });
    });

    it('has its custom elements reset, whichever way they learn of that', async () => {
      const head = `<script type="module" src="/node_modules/@shoelace-style/shoelace/cdn/shoelace.js"></script>${inline(`
        customElements.define('x-associated', class extends HTMLElement {
          static formAssociated = true;
          formResetCallback() { this.text = '' }
        });
        customElements.define('x-listening', class extends HTMLElement {
          connectedCallback() { this.closest('form').addEventListener('reset', () => (this.text = '')) }
        });`)}`;
      const fields = `<sl-input name="a" value="Start"></sl-input><sl-checkbox name="b"></sl-checkbox>
        <x-associated name="c"></x-associated><x-listening name="d"></x-listening>`;
      const app = await openForm({ '/edit': pageWith(form(undefined, fields), { head }), ...BACK });
      const controls = () => [...app.doc.querySelectorAll('form > [name]')];
      await until(() => app.$('sl-input').hasUpdated && app.$('sl-checkbox').hasUpdated);
      enter(app.$('sl-input').input, 'Typed');
      for (const each of controls()) Object.assign(each, { text: 'Typed', checked: true });
      await send(app);
      const [input, checkbox, ...own] = controls();
      expect({
        value: input.value,
        checked: checkbox.checked,
        texts: own.map(({ text }) => text),
      }).to.eql({ value: 'Start', checked: false, texts: ['', ''] });
      expect(await bodiesOf(app)).to.eql(['a=Typed&b=on']);
    });
  });
}

describe('a form whose response is never swapped in', () => {
  const DELETE = `<button id="x" onclick="this.form.action = '/delete'">X</button>`;

  for (const [title, response] of Object.entries({
    'a link overtakes its POST': held(redirect('/edit')),
    'its POST gets a 204': held({ status: 204 }),
  })) {
    it(`has its own action again on the next page, if ${title}`, async () => {
      const site = page('', { before: form(undefined, `<input id="text" name="text">${DELETE}`) });
      const app = await openForm({ '/edit': site, '/b': site, ...BACK, 'POST /delete': response });
      app.$('#x').click();
      await hasPosts(app);
      if (response.status === 204) await app.resume().then(() => app.router.settled);
      await app.go('/b');
      if (response.status !== 204) await app.resume();
      await until(() => !app.$('[aria-busy]'));
      enter(app.$('#text'), 'Next');
      app.$('form > button:last-child').click();
      await hasPosts(app, 2);
      expect((await app.posts()).map(({ url }) => url)).to.eql(['/delete', '/save']);
    });
  }

  for (const [status, text] of [
    [500, 'Draft'],
    [204, 'More'],
  ]) {
    it(`keeps its unsaved text after a ${status}, though a handler has changed its record`, async () => {
      const markup = form(
        `action="/save" onsubmit="this.zone.value = 'UTC'"`,
        `${hidden('zone', '')}<input id="text" name="text">`,
      );
      const app = await openForm({
        '/edit': page(markup, { route: 'morph' }),
        'POST /save': { status },
      });
      app.router.addEventListener('navigation-error', (event) => event.preventDefault());
      await send(app);
      if (status === 204) enter(app.$('#text'), text);
      await app.navigation.refresh();
      expect(valuesOf(app)).to.eql([text]);
    });
  }

  it('stays busy if a link replaces it, though it has no field', async () => {
    const site = page('', {
      before: form('action="/save" onsubmit="this.lastChild.disabled = true"', ''),
    });
    const app = await openForm({ '/edit': site, '/b': site, 'POST /save': held({ status: 204 }) });
    app.$('button').click();
    await hasPosts(app);
    await app.go('/b');
    expect({ isDisabled: app.$('button').disabled, busy: app.$('form').ariaBusy }).to.eql({
      isDisabled: false,
      busy: 'true',
    });
    await app.resume();
    await until(() => !app.$('form').ariaBusy);
  });

  it('is still held back after a refresh has moved its text into a new form', async () => {
    const app = await openForm({
      '/edit': page(form() + inline(''), { route: 'morph' }),
      'POST /save': redirect('/broken'),
      '/broken': { status: 500, body: 'Broken' },
    });
    const errors = [];
    app.router.addEventListener(
      'navigation-error',
      (event) => (event.preventDefault(), errors.push(event.error.code)),
    );
    const sent = app.$('form');
    await send(app);
    await app.navigation.refresh();
    app.$('form button').click();
    await app.router.settled;
    expect({
      isNew: app.$('form') !== sent,
      values: valuesOf(app),
      errors,
      bodies: await bodiesOf(app),
    }).to.eql({
      isNew: true,
      values: ['Draft'],
      errors: ['submit-failed', 'submit-failed'],
      bodies: ['text=Draft'],
    });
  });

  it('saves a queued change without undoing the first, if a link comes in between', async () => {
    const site = (token) =>
      page('', {
        before: form(
          'action="/save" onchange="this.requestSubmit()"',
          `${hidden('token', token)}<input name="a"><input name="b">`,
        ),
      });
    const app = await openForm({
      '/edit': site(1),
      '/b': site(2),
      'POST /save': [held({ status: 204 }), { status: 204 }],
    });
    change(app.$('[name=a]'), '1');
    await hasPosts(app);
    change(app.$('[name=b]'), '2');
    await app.go('/b');
    await app.resume();
    await hasPosts(app, 2);
    expect(await bodiesOf(app)).to.eql(['token=1&a=1&b=', 'token=2&a=1&b=2']);
  });
});

describe('one of two forms for the same record that save on change', () => {
  it('is sent once more, with what was changed meanwhile', async () => {
    const site = page(
      [...'ab']
        .map((name) =>
          form('action="/save" onchange="this.requestSubmit()"', `<input name="${name}">`),
        )
        .join(''),
    );
    const app = await openForm({ '/edit': site, 'POST /save': [held(site), site] });
    change(app.$('[name=b]'), '1');
    await hasPosts(app);
    change(app.$('[name=b]'), '2');
    await app.resume();
    await hasPosts(app, 2);
    expect(await bodiesOf(app)).to.eql(['b=1', 'b=2']);
  });
});

describe('a form that cannot be replaced whole', () => {
  it('is left to the browser if it wraps the view', async () => {
    const app = await openForm({
      '/edit': page('', { before: '<form method="post">', after: '</form>' }),
    });
    expect(isSubmitTaken(app.$('form'))).to.equal(false);
  });

  it('is left to the browser if it has a control in the layout outside it', async () => {
    const app = await openForm({ '/edit': page(form('id="f"'), { before: '<input form="f">' }) });
    expect(isSubmitTaken(app.$('form'))).to.equal(false);
  });
});

for (const route of ['morph', '']) {
  describe(`a form that saves on change${route && ', under morph'}`, () => {
    const settings = (a, b, id = 1) =>
      page(
        `<form method="post" action="/save/${id}" onchange="this.requestSubmit()"><input name="a" value="${a}"><input name="b" value="${b}"></form>`,
        { route },
      );
    /** Changes the second field twice while the POST for the first is pending. */
    async function changeBoth(response) {
      const app = await openForm({
        '/edit': settings('', ''),
        'POST /save/1': [held(response), settings('1', '3')],
      });
      app.router.addEventListener('navigation-error', (event) => event.preventDefault());
      change(app.$('[name=a]'), '1');
      await hasPosts(app);
      for (const value of ['2', '3']) change(app.$('[name=b]'), value);
      await app.resume();
      await app.router.settled;
      return app;
    }

    for (const [title, response] of Object.entries({
      'a page': settings('1', ''),
      'a 204': { status: 204 },
    })) {
      it(`is sent once more after ${title}, with what was changed meanwhile`, async () => {
        const app = await changeBoth(response);
        expect({ bodies: await bodiesOf(app), values: valuesOf(app) }).to.eql({
          bodies: ['a=1&b=', 'a=1&b=3'],
          values: ['1', '3'],
        });
      });
    }

    it('is not sent again because a script has emptied it', async () => {
      const app = await openForm({
        '/edit': settings('', ''),
        'POST /save/1': held({ status: 204 }),
      });
      change(app.$('[name=a]'), '1');
      await hasPosts(app);
      app.$('[name=a]').value = '';
      app.$('form').requestSubmit();
      await app.resume();
      await app.router.settled;
      expect(app.events).to.eql(['/save/1', 'cancelled']);
    });

    it('is sent once more for a widget that fires no input event', async () => {
      const app = await openForm({
        '/edit': settings('', ''),
        'POST /save/1': [held(settings('1', '')), settings('1', '2')],
      });
      change(app.$('[name=a]'), '1');
      await hasPosts(app);
      app.$('[name=b]').value = '2';
      app.$('form').requestSubmit();
      await app.resume();
      await hasPosts(app, 2);
      expect(await bodiesOf(app)).to.eql(['a=1&b=', 'a=1&b=2']);
    });

    for (const [title, [response, values]] of Object.entries({
      'the POST fails': [{ status: 500 }, ['1', '3']],
      'the next form is for another record': [settings('', '', 2), ['', '']],
    })) {
      it(`is not sent again if ${title}`, async () => {
        const app = await changeBoth(response);
        expect({ bodies: await bodiesOf(app), values: valuesOf(app) }).to.eql({
          bodies: ['a=1&b='],
          values,
        });
      });
    }
  });
}
