import { expect } from '@open-wc/testing';
import { type } from '../../../support/input.js';
import {
  enter,
  form,
  openForm,
  page,
  redirect,
  send,
  submit,
  hasPosts,
} from '../../../support/post-site.js';
import { arrivesAt } from '../../../support/server-site.js';
import { csp, inline, NO_STORE } from '../../../support/site-table.js';
import { until } from '../../../support/wait.js';

const morphing = (content, parts) => page(content, { route: 'morph', ...parts });
const search = (value) =>
  `<form oninput="this.requestSubmit()" replace><input id="q" name="q" value="${value}"></form>`;
const STATEFUL = `<details><summary>More</summary>Text</details>
  <div id="pane" style="height: 50px; overflow: auto"><p style="height: 500px"></div>
  <button id="button">Press</button><p style="height: 3000px"></p>`;

/** After the first page is loaded, `/edit` responds with each of `next` in turn. */
async function openThen(first, ...next) {
  const app = await openForm({ '/edit': first, '/start': morphing('') });
  await app.visit('/start', '/edit');
  await serveInTurn(app, next);
  return app;
}

const serveInTurn = (app, pages, more) => app.serve({ '/edit': pages, ...more });

describe('morph', () => {
  for (const [title, act] of Object.entries({
    'a new query': (app) => app.go('/edit?page=2'),
    'refresh()': (app) => app.navigation.refresh(),
    'a POST whose response is the page': (app) => post(app, '/edit'),
    'a POST that redirects to the page': (app) => post(app, '/save'),
  })) {
    for (const headers of [{}, NO_STORE]) {
      it(`keeps state for ${title}, on a first page${headers === NO_STORE ? ' that is no-store' : ''}`, async () => {
        const content = (text) =>
          morphing(`<p id="text">${text}</p>${STATEFUL}<form method="post"></form>`, { headers });
        const app = await openForm({ '/edit': content('Old') });
        await serveInTurn(app, content('<span>New</span>'), { 'POST /save': redirect('/edit') });
        const [details, pane, button] = ['details', '#pane', '#button'].map((each) => app.$(each));
        details.open = true;
        pane.scrollTop = 30;
        button.focus();
        app.win.scrollTo(0, 400);
        await act(app);
        await until(() => app.$('#text').innerHTML === '<span>New</span>');
        await app.router.settled;
        expect({
          isOpen: details.isConnected && details.open,
          inner: pane.scrollTop,
          outer: app.win.scrollY,
          hasFocus: app.focused === button,
        }).to.eql({ isOpen: true, inner: 30, outer: 400, hasFocus: true });
      });
    }
  }

  function post(app, action) {
    app.$('form').action = action;
    app.$('form').requestSubmit();
  }

  for (const place of ['view', 'layout']) {
    it(`keeps every keystroke, the caret and the focus of a search box in the ${place}`, async () => {
      const results = (value) =>
        place === 'view'
          ? morphing(`${value && '<p>Found:</p>'}${search(value)}<p id="for">${value}</p>`)
          : morphing(`<p id="for">${value}</p>`, { before: search(value) });
      const held = (value) => ({ ...results(value), isHeld: true });
      const app = await openThen(results(''), held('a'), held('ac'), held('abc'), held('abxc'));
      const field = app.$('#q');
      let blurs = 0;
      field.addEventListener('blur', () => blurs++);
      field.focus();
      const hasRequests = (count) => until(async () => (await app.requests()).length === count);
      const typeAndWait = async (key, count) => (await type(key), hasRequests(count));
      await typeAndWait('a', 1);
      await typeAndWait('c', 2);
      field.setSelectionRange(1, 1);
      await typeAndWait('b', 3);
      // A search box that waits for a pause has input that no request has yet.
      field.form.oninput = null;
      await type('x');
      for (let count = 0; count < 3; count++) await app.resume();
      await arrivesAt(app, '/edit?q=abc');
      expect({
        results: app.$('#for').textContent,
        isSame: app.focused === field,
        value: field.value,
        caret: field.selectionStart,
        attribute: field.getAttribute('value'),
        blurs,
      }).to.eql({
        results: 'abc',
        isSame: true,
        value: 'abxc',
        caret: 3,
        attribute: 'abc',
        blurs: 0,
      });
    });
  }

  it("gives the focused field the response's attributes and value, even inside a new wrapper", async () => {
    const fixed =
      '<div class="error"><input name="text" id="text" value="DRAFT" aria-invalid="true" required></div>';
    const app = await openThen(morphing(form('')), morphing(form('', fixed)));
    const field = app.$('#text');
    field.focus();
    enter(field, 'draft');
    field.form.requestSubmit();
    await until(() => app.$('.error'));
    await app.router.settled;
    expect({
      isSame: app.focused === field && app.$('.error input') === field,
      value: field.value,
      isRequired: field.required,
      count: app.doc.querySelectorAll('input').length,
    }).to.eql({ isSame: true, value: 'DRAFT', isRequired: true, count: 1 });
  });

  it('keeps a space at the end of a search that the server has trimmed', async () => {
    const app = await openThen(morphing(search('')), morphing(search('blue')));
    app.$('#q').focus();
    enter(app.$('#q'), 'blue ');
    await arrivesAt(app, '/edit?q=blue+');
    expect(app.$('#q').value).to.equal('blue ');
  });

  it('keeps what was typed during a POST if refresh() restarts its navigation', async () => {
    const app = await openThen(morphing(form('')));
    await serveInTurn(app, { ...morphing(`Saved${form('')}`), isHeld: true });
    submit(app);
    await hasPosts(app);
    app.$('#text').focus();
    enter(app.focused, 'The next note');
    const refreshing = app.navigation.refresh();
    await app.resume();
    await refreshing;
    expect({ isSaved: app.text.includes('Saved'), value: app.$('#text').value }).to.eql({
      isSaved: true,
      value: 'The next note',
    });
  });

  it('replaces the focused field under Trusted Types if its handler changes', async () => {
    const field = (number) =>
      morphing(`<input id="q" oninput="window.number = ${number}">`, {
        headers: csp("require-trusted-types-for 'script'"),
      });
    const app = await openForm({ '/edit': field(1) });
    app.router.trustedTypesPolicy = app.win.trustedTypes?.createPolicy('pages', {
      createHTML: (html) => html,
    });
    await serveInTurn(app, field(1));
    await app.go('/edit?1');
    await serveInTurn(app, field(2));
    app.$('#q').focus();
    await app.go('/edit?2');
    expect({
      handler: app.$('#q').getAttribute('oninput'),
      isSwap: app.doc === app.firstDocument,
    }).to.eql({
      handler: 'window.number = 2',
      isSwap: true,
    });
  });

  it('keeps the focus on a link whose URL changes', async () => {
    const pager = (next) =>
      morphing(`${next > 2 ? '<a href="?">Previous</a>' : ''}<a href="?page=${next}">Next</a>`);
    const app = await openThen(pager(2), pager(3));
    const link = app.$('route-view a');
    link.focus();
    link.click();
    await arrivesAt(app, '/edit?page=2');
    expect({ isSame: app.focused === link, search: link.search, text: app.text }).to.eql({
      isSame: true,
      search: '?page=3',
      text: 'Page PreviousNext',
    });
  });

  it('clears a form that was sent, though the response has it unchanged', async () => {
    const app = await openThen(morphing(form('')), morphing(`Sent${form('')}`));
    const field = app.$('#text');
    await send(app);
    expect({ isSame: field.isConnected, value: field.value }).to.eql({ isSame: true, value: '' });
  });

  it('never carries input over to the form of another record', async () => {
    const record = (id) =>
      morphing(form('', `<input type="hidden" name="id" value="${id}"><input id="text">`));
    const app = await openThen(record(1), record(2));
    enter(app.$('#text'), 'For the first');
    await app.go('/edit?id=2');
    expect([...app.doc.querySelectorAll('input')].map(({ value }) => value)).to.eql(['2', '']);
  });

  it("replaces another record's element though the focus is in it", async () => {
    const card = (id) => morphing(`<div data-id="${id}"><button id="like">Like</button></div>`);
    const app = await openThen(card(1), card(2));
    const old = app.$('[data-id]');
    app.$('#like').focus();
    await app.go('/edit?next');
    expect({
      isKept: old.isConnected,
      id: app.focused.parentNode.dataset.id,
      buttons: app.doc.querySelectorAll('button').length,
    }).to.eql({ isKept: false, id: '2', buttons: 1 });
  });

  const row = (id) => form(`action="/save/${id}"`, `<input name="note" title="${id}">`);
  for (const [title, [before, after, values]] of Object.entries({
    'stays with its record when the rows around it change': [
      [1, 2, 3],
      [2, 3, 4],
      ['Typed', '', ''],
    ],
    'is dropped when its form becomes that of another record': [[2], [5], ['']],
  })) {
    it(`input that is typed meanwhile ${title}`, async () => {
      const rows = (ids) => morphing(ids.map(row).join(''));
      const app = await openThen(rows(before), { ...rows(after), isHeld: true });
      const going = app.go('/edit?next');
      await until(async () => (await app.requests()).length);
      app.$('[title="2"]').focus();
      enter(app.focused, 'Typed');
      await app.resume();
      await going;
      expect([...app.doc.querySelectorAll('input')].map(({ value }) => value)).to.eql(values);
    });
  }

  for (const place of ['form', 'section']) {
    it(`loses no field when equal ones change places, with the focus in the ${place}`, async () => {
      const parts = ['<form><input name="q"></form>', '<section><input name="q"></section>'];
      const app = await openThen(morphing(parts.join('')), morphing(parts.toReversed().join('')));
      app.$(`${place} input`).focus();
      await app.go('/edit?next');
      expect(app.$('route-view').innerHTML).to.include(`</output>${parts.toReversed().join('')}`);
    });
  }

  it('focuses the heading if the focused link is gone', async () => {
    const app = await openThen(morphing('<a href="?2">Next</a>'), morphing('End'));
    app.$('route-view a').focus();
    await app.go('/edit?2');
    expect(app.focused.localName).to.equal('h1');
  });

  it("gives a sent form's hidden field its value back", async () => {
    const comment = morphing(form('', '<input type="hidden" name="parent" value="">'));
    const app = await openThen(comment, comment);
    app.$('input').value = '42';
    await send(app);
    expect(app.$('input').value).to.equal('');
  });

  it('does not keep a form busy once it is that of another record', async () => {
    const record = (id) =>
      morphing(form('action="/save"', `<input type="hidden" name="id" value="${id}">`));
    const app = await openThen(record(1));
    await serveInTurn(app, record(2), {
      'POST /save': [{ status: 204, isHeld: true }, { status: 204 }],
    });
    submit(app);
    await hasPosts(app);
    await app.go('/edit?2');
    submit(app);
    await hasPosts(app, 2);
    expect((await app.posts()).map(({ body }) => body)).to.eql(['id=1', 'id=2']);
    // A request that is still open fails when the test's frame is removed.
    await app.resume();
    await until(() => app.win.performance.getEntriesByName(`${location.origin}/save`).length === 2);
  });

  it("brings each query's content and field values back on Back and Forward", async () => {
    const results = (value) => morphing(`${search(value)}<p>${value}</p>`);
    const app = await openThen(results(''), results('a'), results('b'));
    await app.visit('/edit?q=a', '/edit?q=b');
    for (const [step, value] of [
      [-1, 'a'],
      [-1, ''],
      [2, 'b'],
    ]) {
      app.win.history.go(step);
      await arrivesAt(app, value ? `/edit?q=${value}` : '/edit');
      expect([app.$('route-view p').textContent, app.$('#q').value]).to.eql([value, value]);
    }
  });

  for (const [title, [first, next, url]] of Object.entries({
    'the route has no morph': [page(STATEFUL), page(STATEFUL), '/edit?2'],
    'the path changes': [morphing(STATEFUL), morphing(STATEFUL), '/other'],
    'the view has a script to run': [
      morphing(STATEFUL),
      morphing(STATEFUL + inline('window.hasRun = true')),
      '/edit?2',
    ],
  })) {
    it(`replaces the view if ${title}`, async () => {
      const app = await openForm({ '/edit': first });
      await serveInTurn(app, next, { '/other': next });
      const details = app.$('details');
      await app.go(url);
      expect({
        isKept: details.isConnected,
        hasRun: !!app.win.hasRun,
        isSwap: app.doc === app.firstDocument,
      }).to.eql({
        isKept: false,
        hasRun: title.includes('script'),
        isSwap: true,
      });
    });
  }
});
