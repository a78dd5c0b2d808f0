// What becomes of typed text under `morph`, and on Back.
import { expect } from '@open-wc/testing';
import {
  enter,
  form,
  goBack,
  hasPosts,
  held,
  hidden,
  openForm,
  page,
  redirect,
  send,
  submit,
  valuesOf,
} from '../../../support/post-site.js';
import { inline } from '../../../support/site-table.js';
import { until } from '../../../support/wait.js';

const morphing = (content, parts) => page(content, { route: 'morph', ...parts });
const TEXT = '<input name="text" id="text">';

/** Opens `/form`, which responds with each of the pages in turn. */
async function openInTurn(pages, files, parts = { route: 'morph' }) {
  const app = await openForm({ '/edit': page('', parts), '/form': pages, ...files });
  await app.go('/form');
  return app;
}

describe('typed text, when refresh() morphs the view', () => {
  const withValue = (value) => `<input name="text" id="text" value="${value}">`;
  const rows = (...ids) =>
    ids.map((id) => form(undefined, hidden('id', id) + '<input name="text">')).join('');
  for (const [title, [before, after, values]] of Object.entries({
    'stays if only a counter changes': [`1${form()}`, `2${form()}`, ['Typed']],
    'stays outside a form': [`1${TEXT}`, `2${TEXT}`, ['Typed']],
    'stays if the token changes': [
      ...[1, 2].map((token) => form(undefined, hidden('_csrf', token) + TEXT)),
      ['Typed'],
    ],
    "stays if another field's value changes": [
      ...[1, 2].map((value) => form(undefined, `${TEXT}<input name="b" value="${value}">`)),
      ['Typed', '2'],
    ],
    'moves into a form that is replaced': [
      form('action="/save" title="1"'),
      form('action="/save" title="2"'),
      ['Typed'],
    ],
    'moves into a view that is replaced': [form(), form() + inline(''), ['Typed']],
    'follows its row': [rows(1, 2), rows(0, 3, 1), ['', '', 'Typed']],
    "gives way to the server's new value": [
      form(undefined, withValue('a')),
      form(undefined, withValue('b')),
      ['b'],
    ],
    'is dropped with its row': [rows(1, 2), rows(2), ['']],
    'is dropped if a button names another record': [
      ...[1, 2].map((id) => form(undefined, `${TEXT}<button name="id" value="${id}"></button>`)),
      [''],
    ],
    'is dropped if a formaction does': [
      ...[1, 2].map((id) => form(undefined, `${TEXT}<input type="image" formaction="/${id}">`)),
      ['', ''],
    ],
    'is dropped if several forms share the record': [rows(1, 1, 1), rows(1, 1), ['', '']],
    'is dropped outside a form, if the id around it changes': [
      ...[1, 2].map((id) => `<p id="row-${id}"><input name="text"></p>`),
      [''],
    ],
  })) {
    for (const hasFocus of [true, false]) {
      it(`${title}, ${hasFocus ? 'with' : 'without'} the focus`, async () => {
        const app = await openInTurn([morphing(before), morphing(after)]);
        const field = app.$('[name=text]');
        if (hasFocus) field.focus();
        enter(field, 'Typed');
        field.setSelectionRange(1, 3);
        await app.navigation.refresh();
        expect(valuesOf(app)).to.eql(values);
        const { value, selectionStart, selectionEnd } = app.focused;
        if (hasFocus && values.includes('Typed'))
          expect({ value, selectionStart, selectionEnd }).to.eql({
            value: 'Typed',
            selectionStart: 1,
            selectionEnd: 3,
          });
      });
    }
  }

  it('stays in every kind of field, in a form that is replaced', async () => {
    const fields = `<textarea name="a"></textarea><select name="b"><option>1<option>2</select><input type="password" name="c">
      <input type="checkbox" name="d"><input type="radio" name="e" value="1" checked><input type="radio" name="e" value="2"><input type="file" name="f">`;
    const app = await openInTurn([1, 2].map((title) => morphing(form(`title="${title}"`, fields))));
    const { a, b, c, d, e, f } = app.$('form').elements;
    for (const field of [a, b, c]) enter(field, '2');
    for (const choice of [d, e[1]]) choice.click();
    const transfer = new app.win.DataTransfer();
    transfer.items.add(new app.win.File([], 'notes.txt'));
    f.files = transfer.files;
    await app.navigation.refresh();
    const entries = [...new FormData(app.$('[title="2"]'))].map(
      ([name, value]) => `${name}=${value.name ?? value}`,
    );
    expect(entries).to.eql(['a=2', 'b=2', 'c=2', 'd=on', 'e=2', 'f=notes.txt']);
  });

  it('stays with a record that a script has chosen, and does not move to a form without it', async () => {
    const editor = (token, title) =>
      morphing(form(`title="${title}"`, hidden('id', '') + hidden('token', token) + TEXT));
    const app = await openInTurn([editor(1, 'a'), editor(2, 'a'), editor(3, 'b')]);
    app.$('[name=id]').value = '7';
    enter(app.$('#text'), 'For 7');
    await app.navigation.refresh();
    expect(valuesOf(app, '[name=id],#text')).to.eql(['7', 'For 7']);
    await app.navigation.refresh();
    expect(valuesOf(app, '[name=id],#text')).to.eql(['', '']);
  });

  it("wins over the server's new value if it is typed while the request is under way", async () => {
    const app = await openInTurn([morphing(withValue('a')), held(morphing(withValue('b')))]);
    const refreshed = app.navigation.refresh();
    await until(async () => (await app.requests()).filter((url) => url === '/form').length === 2);
    enter(app.$('#text'), 'Typed');
    await app.resume();
    await refreshed;
    expect(valuesOf(app)).to.eql(['Typed']);
  });
});

describe('typed text, when a POST morphs the view', () => {
  it('stays in the other forms', async () => {
    const forms = (token) =>
      morphing(
        ['/save', '/other']
          .map((action) =>
            form(`action="${action}"`, hidden('token', token) + '<input name="text">'),
          )
          .join(''),
      );
    const app = await openInTurn([forms(1), forms(2)], { 'POST /save': redirect('/form') });
    for (const field of app.doc.querySelectorAll('[name=text]')) enter(field, 'Typed');
    await send(app);
    expect(valuesOf(app)).to.eql(['', 'Typed']);
  });

  it('stays through later refreshes if the server has rejected it', async () => {
    const book = (title, checked, status) =>
      morphing(
        form(
          undefined,
          `<input name="text" id="text" value="${title}"><input type="checkbox" name="c" ${checked}>`,
        ),
        { status },
      );
    const app = await openInTurn(book('', ''), { 'POST /save': book('Emma', 'checked', 422) });
    app.$('[name=c]').click();
    await send(app, 'Emma');
    for (let count = 0; count < 2; count++) await app.navigation.refresh();
    expect([app.$('#text').value, app.$('[name=c]').checked]).to.eql(['Emma', true]);
  });

  it('stays if it is newer than a save with status 204, which a refresh then shows', async () => {
    const note = (value) =>
      morphing(form(undefined, `<input name="text" id="text" value="${value}">`));
    const app = await openInTurn([note(''), note('Draft')], { 'POST /save': { status: 204 } });
    await send(app);
    enter(app.$('#text'), 'Draft and more');
    await app.navigation.refresh();
    expect(valuesOf(app)).to.eql(['Draft and more']);
  });

  it("gives way if another form's POST removes what it has saved", async () => {
    const cart = (code) =>
      morphing(
        form(undefined, `<input name="text" id="text" value="${code}">`) +
          form('action="/remove" id="remove"', ''),
      );
    const app = await openInTurn(cart(''), { 'POST /save': cart('ABC'), 'POST /remove': cart('') });
    await send(app, 'ABC');
    app.$('#remove button').click();
    await app.router.settled;
    expect(valuesOf(app)).to.eql(['']);
  });

  it('moves into a form that is replaced because its button says "Saving"', async () => {
    const fields = `${TEXT}<input type="submit" name="commit" value="Save">`;
    const chat = morphing(form(`action="/save" onsubmit="this.commit.value = 'Saving'"`, fields));
    const app = await openInTurn(chat, { 'POST /save': held(redirect('/form')) });
    submit(app);
    await hasPosts(app);
    enter(app.$('#text'), 'Next');
    await app.resume();
    await app.router.settled;
    expect(valuesOf(app)).to.eql(['Next', 'Save']);
  });

  it('moves with the focus into a form that is replaced because its button was disabled', async () => {
    const chat = morphing(form(`action="/save" onsubmit="this.lastChild.disabled = true"`));
    const app = await openInTurn(chat, { 'POST /save': held(redirect('/form')) });
    submit(app);
    await hasPosts(app);
    app.$('#text').focus();
    enter(app.focused, 'Next');
    await app.resume();
    await app.router.settled;
    expect({ value: app.focused.value, isDisabled: app.$('button').disabled }).to.eql({
      value: 'Next',
      isDisabled: false,
    });
  });
});

describe('typed text, on Back after a link', () => {
  const row = (id) => form(undefined, `${hidden('id', id)}<input name="count">`);

  for (const [title, [change, values]] of Object.entries({
    'removed the row above': [(first) => first.remove(), ['', '12']],
    'sorted the rows': [(first) => first.nextElementSibling.after(first), ['', '12']],
    'added its row': [(first) => first.insertAdjacentHTML('beforebegin', row(3)), ['', '']],
  })) {
    it(`goes into no other row if a script has ${title}`, async () => {
      const app = await openInTurn(page(row(1) + row(2)), { '/b': page('') }, {});
      change(app.$('form'));
      enter(app.$('[name=count]'), '12');
      await app.go('/b');
      await goBack(app, '/form');
      expect(valuesOf(app)).to.eql(values);
    });
  }

  it('comes back again after a refresh and a POST', async () => {
    const files = { '/b': morphing(''), 'POST /save': redirect('/b') };
    const app = await openInTurn(morphing(row(1) + row(2)), files);
    enter(app.doc.forms[1].count, '12');
    await app.go('/b');
    await goBack(app, '/form');
    await app.navigation.refresh();
    await send(app);
    await goBack(app, '/form');
    expect(valuesOf(app)).to.eql(['', '12']);
  });

  it('is the latest text, though a script has added a field since an earlier visit', async () => {
    const app = await openInTurn(
      page(form(undefined, '<input name="item">')),
      { '/b': page('') },
      {},
    );
    for (const text of ['Old', 'New']) {
      enter(app.$('input'), text);
      if (text === 'New') app.$('input').insertAdjacentHTML('afterend', '<input name="item">');
      await app.go('/b');
      await goBack(app, '/form');
    }
    expect(valuesOf(app)).to.eql(['New']);
  });

  it('comes back on a first page that could not be swapped in', async () => {
    const app = await openForm({
      '/edit': page(form(undefined, TEXT + inline('0'))),
      '/b': page(''),
    });
    enter(app.$('#text'), 'Typed');
    expect(await app.go('/b')).to.equal('found');
    await goBack(app, '/edit');
    expect(valuesOf(app)).to.eql(['Typed']);
  });
});

for (const route of ['', 'morph']) {
  describe(`typed text, on Back after a POST${route && ' under morph'}`, () => {
    const at = (content, parts) => page(content, { route, ...parts });
    const SAVED = { 'POST /save': redirect('/done'), '/done': at('') };

    for (const [title, row] of Object.entries({
      'a hidden field': (id) => form(undefined, `${hidden('id', id)}<input name="count">`),
      'its button': (id) =>
        form(undefined, `<input name="count"><button name="id" value="${id}"></button>`),
      'nothing that is sent': (id) => form(undefined, `${id}<input name="count">`),
    })) {
      it(`does not go into the next row, if a row is told apart by ${title}`, async () => {
        const app = await openInTurn([at(row(1) + row(2)), at(row(2))], SAVED, { route });
        enter(app.$('[name=count]'), '12');
        await send(app);
        await goBack(app, '/form');
        expect(valuesOf(app)).to.eql(['']);
      });
    }

    it('follows its row, and stays out of fields that are in no form', async () => {
      const list = (...ids) =>
        at(
          `${ids.map((id) => form(undefined, `${hidden('id', id)}<input name="count">`)).join('')}<input>`,
        );
      const app = await openInTurn([list(1, 2, 3), list(2, 3)], SAVED, { route });
      app.doc
        .querySelectorAll('input:not([type])')
        .forEach((field, index) => enter(field, `${index + 1}`));
      await send(app);
      await goBack(app, '/form');
      expect(valuesOf(app)).to.eql(['2', '3', '']);
    });

    it('comes back from before and after an error page, and only where it was typed', async () => {
      const book = (title, year, shelf, status) => {
        const options = shelf.map((each) => `<option>${each}`).join('');
        const fields = `<input name="title" value="${title}"><input name="year" value="${year}"><select name="shelf">${options}</select>`;
        return at(form(undefined, fields), { status });
      };
      const app = await openInTurn(
        [book('', '', ['A', 'B']), book('', '', ['B', 'A'])],
        { ...SAVED, 'POST /save': [book('Emma', '18', ['A', 'B'], 422), redirect('/done')] },
        { route },
      );
      enter(app.$('[name=title]'), 'Emma');
      enter(app.$('[name=year]'), '18');
      await send(app);
      enter(app.$('[name=year]'), '1815');
      await send(app);
      await goBack(app, '/form');
      expect(valuesOf(app)).to.eql(['Emma', '1815', 'B']);
    });
  });
}
