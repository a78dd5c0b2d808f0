// A form's fields hide its properties of the same name, and the router must work whatever they are called.
import { expect } from '@open-wc/testing';
import { ABC, DEV_SCRIPT, open, router, SCRIPT } from '../../support/app.js';
import { press, realClick } from '../../support/input.js';
import { openSite, serverPage } from '../../support/server-site.js';
import { frames, gate, until, untilEqual } from '../../support/wait.js';

const namesIn = (object) =>
  object ? [...Object.getOwnPropertyNames(object), ...namesIn(Object.getPrototypeOf(object))] : [];
const NAMES = [...new Set(namesIn(HTMLFormElement.prototype))];
// Two fields with one name hide a property behind a list.
const FIELDS = { once: NAMES, twice: [...NAMES, ...NAMES] };

for (const [times, names] of Object.entries(FIELDS)) {
  const fields = names.map((name) => `<input type="hidden" name="${name}" disabled>`).join('');
  const form = (content, attributes = '') => `<form ${attributes}>${fields}${content}</form>`;
  const PAGE = form(
    `<h1>Form</h1><a id="plain" href="/a">A</a><nav-link href="b">B</nav-link><a id="jump" href="#end">End</a>
    <page-title>Titled</page-title><input name="q"><button>Go</button><p style="height: 2000px"></p><p id="end">End</p>`,
    'route-action="c" route-title="No. {n}" style="height: 200px; overflow: auto"',
  );

  for (const [build, script] of Object.entries({ published: SCRIPT, development: DEV_SCRIPT })) {
    describe(`a form with every property's name ${times}, in the ${build} build`, () => {
      const start = (attributes = '', options = {}) =>
        open(
          router(
            `${ABC}<app-route path="/f/{n}" keep-alive><template>${PAGE}</template></app-route>
            <app-route path="/target"><template>${form('Target', 'id="it" hidden="until-found"')}</template></app-route>
            <nav-link href="c">${form('')}</nav-link><layout-view>${form('')}</layout-view>
            ${form('', 'slot="not-found"')}<focus-on-navigate></focus-on-navigate>`,
            `forms prefetch navigating-delay="0" ${attributes}`,
          ),
          { head: script, ...options },
        );
      const scrollOf = (app) =>
        Reflect.get(app.win.Element.prototype, 'scrollTop', app.$('[route-action]'));

      it('has working links, focus, titles and attributes', async () => {
        const app = await start();
        await app.go('/f/1');
        expect([app.focused.localName, app.doc.title, !!app.$('[title="No. 1"]')]).to.eql([
          'h1',
          'Titled',
          true,
        ]);
        await realClick(app.$('#plain'));
        await untilEqual(() => app.url, '/a');
        await app.go('/f/1');
        await realClick(app.$('form nav-link'));
        await untilEqual(() => app.url, '/b');
        expect(await app.go('/nowhere')).to.equal('not-found');
      });

      it('is submitted, by a key and by a click', async () => {
        const app = await start();
        await app.go('/f/1');
        app.$('[name=q]').focus();
        await press('Enter');
        await untilEqual(() => app.url, '/c?q=');
        await app.go('/f/1');
        app.$('[path="/c"]').guard = () => 'f/2';
        app.$('form button').click();
        await untilEqual(() => app.url, '/f/2');
      });

      it('holds a fragment, is one, and is the scroller', async () => {
        const app = await start('scroll-container="[route-action]"');
        await app.go('/f/1');
        app.$('#jump').click();
        await until(() => scrollOf(app) > 1000 && app.focused.id === 'end');
        await app.go('/target#it');
        expect([app.focused === app.$('#it'), app.$('#it[hidden]')]).to.eql([true, null]);
      });

      it('waits behind navigating content, and is kept alive', async () => {
        const app = await start('navigating-page="x-wait"', {
          setup: (app) => app.define('x-wait'),
        });
        await app.go('/f/1');
        app.$('[name=q]').focus({ preventScroll: true });
        app.$('#end').scrollIntoView();
        const position = scrollOf(app);
        const load = (app.$('[path="/a"]').load = gate());
        app.go('/a');
        await until(() => app.$('x-wait'));
        (await load.call()).resolve();
        await app.router.settled;
        app.win.history.back();
        await untilEqual(
          () => [app.url, app.$('form h1') && scrollOf(app), app.focused.name],
          ['/f/1', position, 'q'],
        );
      });

      it('stands around the router', async () => {
        const app = await open(
          form(router(`${ABC}<focus-on-navigate></focus-on-navigate><a href="a"></a>`)),
          { head: script },
        );
        app.$('a').click();
        await until(() => app.focused.textContent === 'A');
      });

      it('is in a server-rendered page', async () => {
        const page = () =>
          serverPage(form('<input name="q"><img src="data:,">', 'action="x" router-track'));
        const app = await openSite({ '/a': page(), '/b': page() }, script);
        const { doc } = app;
        app.$('[name=q]').value = 'typed';
        await app.go('/b');
        app.win.history.back();
        await untilEqual(() => [app.url, app.$('[name=q]').value], ['/a', 'typed']);
        await frames();
        expect(app.doc === doc).to.equal(true);
      });
    });
  }
}
