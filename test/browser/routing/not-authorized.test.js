import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../../support/app.js';
import { untilEqual } from '../../support/wait.js';

const SLOT = '<h1 slot="not-authorized">Denied</h1>';
const FOCUS = '<focus-on-navigate></focus-on-navigate>';

/** Each way puts `hook` where it protects `/secret`. */
const WAYS = {
  "the router's guard": (app, hook) =>
    (app.router.guard = (context) => void (context.url.pathname === '/secret' && hook(context))),
  "a route's guard": (app, hook) => (app.$('[path="/secret"]').guard = hook),
  "a class's guard": (app, hook, Page) => (Page.guard = hook),
  'a loader': (app, hook) => (app.$('[path="/secret"]').load = async (context) => hook(context)),
};

async function start(protect, { at = '/', slots = SLOT, attributes, isAllowed = false } = {}) {
  const app = await open(
    router(
      `${ABC}<app-route path="/secret" element="x-secret"></app-route>${slots}${FOCUS}`,
      attributes,
    ),
    {
      at,
      setup(app) {
        app.isAllowed = isAllowed;
        app.Page = app.define('x-secret', () => '<h1>Secret</h1>');
        app.define('x-error', ({ error }) => error.code);
        protect(app, ({ notAuthorized }) => void (app.isAllowed || notAuthorized()), app.Page);
      },
    },
  );
  return app;
}

async function expectRefusal(app, { made = 0, isAnnounced = true } = {}) {
  await app.shows('Denied', '/secret');
  expect({
    status: app.router.status,
    code: app.router.error.code,
    errors: app.errors,
    made: app.Page.made,
  }).to.eql({ status: 'error', code: 'not-authorized', errors: [], made });
  if (!isAnnounced) return;
  await untilEqual(
    () => [
      app.focused.textContent,
      app.$('focus-on-navigate').shadowRoot.querySelector('div').textContent,
    ],
    ['Denied', 'Denied'],
  );
}

describe('notAuthorized()', () => {
  for (const [way, protect] of Object.entries(WAYS)) {
    describe(`from ${way}`, () => {
      it('shows the slot after a click', async () => {
        const app = await start(protect, { slots: `${SLOT}<a href="/secret"></a>` });
        app.$('a').click();
        await expectRefusal(app);
        await app.back('Home', '/');
      });

      it('shows it on a direct visit', async () => {
        await expectRefusal(await start(protect, { at: '/secret' }), { isAnnounced: false });
      });

      it('shows it on Back after a role is lost', async () => {
        const app = await start(protect, { at: '/secret', isAllowed: true });
        await app.go('/a');
        app.isAllowed = false;
        app.win.history.back();
        await expectRefusal(app, { made: 1 });
      });

      it('shows it on refresh() after a role is lost, and the page when it is back', async () => {
        const app = await start(protect, { at: '/secret', isAllowed: true });
        app.isAllowed = false;
        expect(await app.navigation.refresh()).to.equal('error');
        await expectRefusal(app, { made: 1 });
        expect(app.$('x-secret')).to.equal(null);
        app.isAllowed = true;
        await app.navigation.refresh();
        expect(app.text).to.equal('Secret');
      });
    });
  }

  for (const [title, [options, text]] of Object.entries({
    'the slot comes before an error page': [{ attributes: 'error-page="x-error"' }, 'Denied'],
    'an error page gets it without the slot': [
      { slots: '', attributes: 'error-page="x-error"' },
      'not-authorized',
    ],
    'the error slot gets it without the slot': [{ slots: '<p slot="error">Failed</p>' }, 'Failed'],
    'the default text says that access is denied': [{ slots: '' }, 'Access denied'],
  })) {
    it(title, async () => {
      const app = await start(WAYS["a route's guard"], { at: '/secret', ...options });
      expect({ text: app.text, errors: app.errors }).to.eql({ text, errors: [] });
    });
  }

  for (const [slots, text] of [
    [SLOT, 'Denied'],
    ['', 'Parent Failed'],
  ]) {
    it(`in a child route shows "${text}" ${slots ? 'with' : 'without'} the slot`, async () => {
      const app = await open(
        router(`${ABC}${slots}<app-route path="/p"><template>Parent <route-view></route-view></template>
        <template slot="error">Failed</template><app-route path="c"><template>Child</template></app-route></app-route>`),
      );
      app.$('[path=c]').guard = ({ notAuthorized }) => notAuthorized();
      await app.go('/p/c');
      expect(app.text).to.equal(text);
    });
  }

  for (const [title, then] of Object.entries({
    'returns true': () => true,
    'returns false': () => false,
    redirects: () => '/a',
    'never settles': () => new Promise(() => {}),
    throws: () => Promise.reject(new Error('Late')),
  })) {
    it(`wins over a guard that then ${title}`, async () => {
      const app = await start(
        (app, hook) => (app.$('[path="/secret"]').guard = (context) => (hook(context), then())),
      );
      await app.go('/secret');
      await expectRefusal(app);
    });
  }
});
