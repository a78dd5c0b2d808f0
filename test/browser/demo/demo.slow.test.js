import { expect } from '@open-wc/testing';
import { open } from '../../support/app.js';
import { press, type } from '../../support/input.js';
import { until, untilEqual } from '../../support/wait.js';
import { expectLogs, watchConsole } from '../../support/console.js';

async function openDemo(at) {
  // The demo keeps its session there, and frames share the storage of their tab.
  sessionStorage.clear();
  const app = await open('', { at, isDemo: true });
  watchConsole(app.win);
  await until(() => app.router.route);
  return app;
}

/** A `<nav-link>`'s anchor has its text in the host. */
const nameOf = (element) =>
  (element.getRootNode().host ?? element)
    .closest('nav-link, label, a, button, h1, h2')
    ?.textContent.trim() ?? '';

describe('the demo', () => {
  it('can be used from the keyboard alone', async function () {
    this.timeout(90_000);
    const app = await openDemo('/');
    const focusReaches = (name) => untilEqual(() => nameOf(app.focused), name);
    const tabTo = async (name, key = 'Tab') => {
      const passed = [];
      while (!nameOf(app.focused).startsWith(name)) {
        passed.push(nameOf(app.focused));
        expect(passed.length, `stops on the way to ${name}: ${passed}`).to.be.below(15);
        await press(key);
        expect(app.doc.hasFocus(), `the focus stays in the page after ${passed}`).to.equal(true);
      }
    };
    const follow = async (name, heading, key) => {
      await tabTo(name, key);
      await press('Enter');
      // Not on a link, which may have the same name as the page that it leads to.
      await until(() => app.focused.localName !== 'a' && nameOf(app.focused) === heading);
    };

    app.$('.skip').focus();
    await press('Enter');
    await until(() => app.url === '/#content');
    await press('Tab');
    expect(nameOf(app.focused)).to.match(/open$/);

    await follow('Orders', 'Orders', 'Shift+Tab');
    await tabTo('Customer or number');
    await type('1039');
    await untilEqual(
      () => [app.url, app.doc.querySelectorAll('tbody tr').length],
      ['/orders?q=1039', 1],
    );
    await follow('1039', 'Order 1039');
    await follow('Delivery note', 'Delivery note');

    await tabTo('For the driver');
    await type('back door');
    await follow('Items', 'Stay', 'Shift+Tab');
    await press('Enter');
    await focusReaches('Items');
    expect(app.url).to.equal('/orders/1039/note');
    await follow('Reports', 'Stay', 'Shift+Tab');
    await follow('Leave', 'Reports');

    await follow('Settings', 'Sign in', 'Shift+Tab');
    await tabTo('Name');
    await type('kim');
    await press('Enter');
    await focusReaches('Settings');
    expect({ url: app.url, title: app.doc.title }).to.eql({
      url: '/settings',
      title: 'Settings · Order desk',
    });
    expect(app.text).to.include('Signed in as kim');
  });

  async function expectNoViolations(app) {
    if (!app.win.axe) {
      app.doc.head.append(
        Object.assign(app.doc.createElement('script'), {
          src: '/node_modules/axe-core/axe.min.js',
        }),
      );
      await until(() => app.win.axe);
    }
    for (const scheme of ['light', 'dark']) {
      app.doc.documentElement.style.colorScheme = scheme;
      const { violations } = await app.win.axe.run();
      const found = violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html }) => `${id}: ${html}`),
      );
      expect(found, `${app.url}, ${scheme}: ${found}`).to.have.length(0);
    }
  }

  for (const [at, heading] of Object.entries({
    '/': 'Today',
    '/orders?status=open': 'Orders',
    '/invoices/1040': 'Order 1040',
    '/orders/1040/lines/1': 'Order 1040',
    '/orders/1040/note': 'Order 1040',
    '/orders/1040/lines/9': 'no such item',
    '/orders/1039/lines/2': 'This item did not load',
    '/reports': 'Reports',
    '/settings': 'Sign in',
    '/orders/1': 'Not found',
    '/plain/': 'No JavaScript of its own',
    '/plain/hello/Ada': 'Hello, Ada',
    '/plain/rooms/12?guests=2': 'Room 12',
    '/plain/files/price-list.pdf': 'price-list',
    '/plain/rooms': 'The Net Loft',
    '/plain/guide': 'cliff path',
    '/plain/search?q=Boat': 'The ferry',
    '/plain/search?q=zebra': 'No page matches',
    '/plain/house#dogs': 'Dogs are welcome',
    '/plain/guide/nightlife': 'Nothing at this address',
    '/plain/nowhere': 'Nothing at this address',
  })) {
    it(`shows ${at}, and axe-core finds nothing in light or dark`, async () => {
      const app = await openDemo(at);
      await until(() => app.text.includes(heading));
      await expectNoViolations(app);
    });
  }

  it("shows each page's action in the header, and describes the page", async () => {
    const app = await openDemo('/');
    const read = () => [app.$('.actions').innerText.trim(), app.$('[name=description]').content];
    for (const [href, ...expected] of [
      ['orders/1040/note', 'Print order 1040', 'Order 1040, for'],
      ['reports', 'Print report', 'Sales by customer'],
      ['nowhere', '', 'Wholesale orders'],
    ]) {
      await app.go(href);
      expect(read()[0]).to.equal(expected[0]);
      expect(read()[1]).to.include(expected[1]);
    }
  });

  it('keeps the order on screen while a line loads, fails and is tried again', async () => {
    const app = await openDemo('/orders/1039');
    const outcome = app.go('orders/1039/lines/2');
    await until(() => app.$('#progress.running'));
    expect([await outcome, app.$('#progress.running')]).to.eql(['error', null]);
    expect(app.text).to.match(/Order 1039 .* This item did not load/);
    app.$('line-failed button').click();
    await until(() => app.text.includes('Orders Order 1039 Decaf, 500 g'));
  });

  it('searches the plain site without a reload, and shows the markup of a page', async () => {
    const app = await openDemo('/plain/');
    const { doc } = app;
    app.$('[name=q]').value = 'beach';
    app.$('header form').requestSubmit();
    await until(() => app.text.includes('along the cliff'));
    expect({ doc: app.doc, url: app.url }).to.eql({ doc, url: '/plain/search?q=beach' });
    expect(app.text).not.to.include('The ferry');
    app.$('summary').click();
    await until(() =>
      app.$('iframe').contentDocument.body?.textContent.includes('route-value="{q}"'),
    );
  });

  it('combines the search, the status, the order and the page in the URL', async () => {
    const app = await openDemo('/orders');
    app.router.viewTransitions = false;
    const links = () => [...app.doc.querySelectorAll('order-list nav-link')];
    const choose = (label) =>
      links()
        .find((link) => link.textContent === label)
        .click();
    const isAt = (url, active, rows) =>
      untilEqual(
        () => ({
          url: app.url,
          active: links()
            .filter((link) => link.active)
            .map((link) => link.textContent),
          rows: app.doc.querySelectorAll('tbody tr').length,
        }),
        { url, active, rows },
      );
    const search = (value) =>
      Object.assign(app.$('input'), { value }).dispatchEvent(new Event('input'));

    const column = (at) =>
      [...app.doc.querySelectorAll('tbody tr')].map(({ cells }) => cells[at].innerText);

    await isAt('/orders', ['all', 'newest', '1'], 10);
    search('e');
    await isAt('/orders?q=e', ['all', 'newest', '1'], 10);
    choose('shipped');
    await isAt('/orders?q=e&status=shipped', ['shipped', 'newest', '1'], 10);
    choose('2');
    await isAt('/orders?q=e&status=shipped&page=2', ['shipped', 'newest', '2'], 10);
    search('cafe');
    await until(() => app.url === '/orders?q=cafe&status=shipped');
    choose('all');
    await isAt('/orders?q=cafe&status=all', ['all', 'newest', '1'], 6);
    choose('total');
    await isAt('/orders?q=cafe&status=all&sort=total', ['all', 'total', '1'], 6);
    const totals = column(3).map((text) => Number(text.slice(1)));
    expect(totals).to.eql(totals.toSorted((a, b) => b - a));
    await app.go('orders?status=open&page=9');
    await isAt('/orders?status=open', ['open', 'newest', '1'], 4);
    choose('customer');
    await isAt('/orders?status=open&sort=customer', ['open', 'customer', '1'], 4);
    expect(column(1)).to.eql(column(1).toSorted());
  });

  it('says that it ignores a status which does not exist', async () => {
    const app = await openDemo('/');
    await app.go('orders?status=lost');
    expectLogs('invalid-query-value');
    expect(app.text).to.include('40 found. There is no status “lost”, so it is ignored.');
  });

  it('discards a note that is left for its own tab', async () => {
    const app = await openDemo('/orders/1040/note');
    app.router.viewTransitions = false;
    app.$('textarea').focus();
    await type('draft');
    await until(() => app.text.includes('Not saved yet'));
    app.$('order-page [href=note]').click();
    await until(() => app.$('dialog').open);
    app.$('[value=leave]').click();
    await untilEqual(() => app.$('textarea').value, '');
    expect(await app.go('reports')).to.equal('found');
  });

  const word = 'long'.repeat(20);
  for (const at of [
    '/',
    '/orders',
    '/orders/1039',
    '/reports',
    `/${word}`,
    '/plain/search?q=boat',
    `/plain/search?q=${word}`,
    `/plain/hello/${word}`,
  ]) {
    it(`fits ${at} into 320 pixels`, async () => {
      const app = await openDemo(at);
      app.frame.style.width = '320px';
      await until(() => app.win.innerWidth === 320 && app.$('route-view h1'));
      const boxes = [app.doc.documentElement, ...app.doc.querySelectorAll('.card')];
      const overflowing = boxes.filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth);
      expect(overflowing.map(({ localName }) => localName)).to.eql([]);
    });
  }

  it('signs in to the whole URL that was wanted, and keeps the session and a note over a reload', async () => {
    const app = await openDemo('/settings?tab=2#name');
    app.$('input').value = '  ';
    expect(app.$('form').checkValidity()).to.equal(false);
    app.$('input').value = ' Kim ';
    app.$('form').requestSubmit();
    await untilEqual(() => app.url, '/settings?tab=2#name');
    await app.go('orders/1040/note');
    app.$('textarea').value = 'Back door';
    app.$('order-note form').requestSubmit();
    await app.load(() => app.win.location.reload());
    await untilEqual(() => app.$('textarea')?.value, 'Back door');
    await app.go('settings');
    expect(app.text).to.include('Signed in as Kim');
  });

  it('says that decaf fails on purpose', async () => {
    const app = await openDemo('/orders/1039');
    expect(app.text).to.include('Decaf fails the first time on purpose');
  });

  it("shows the query of the plain site's results in its search box, after Back and a reload", async () => {
    const app = await openDemo('/plain/search?q=beach');
    const box = () =>
      [...app.doc.querySelectorAll('[name=q]')].find((each) => each.checkVisibility());
    await untilEqual(() => box().value, 'beach');
    box().value = 'boat';
    box().form.requestSubmit();
    await until(() => app.text.includes('The ferry'));
    app.win.history.back();
    await untilEqual(() => box().value, 'beach');
    await app.load(() => app.win.location.reload());
    await untilEqual(() => box().value, 'beach');
  });

  it("empties the plain site's search box on a page without a query", async () => {
    const app = await openDemo('/plain/');
    for (const words of ['boat', 'beach']) {
      app.$('[name=q]').value = words;
      app.$('header form').requestSubmit();
      await untilEqual(() => app.url, `/plain/search?q=${words}`);
    }
    await app.go('rooms');
    expect({ box: app.$('[name=q]').value, title: app.doc.title }).to.eql({
      box: '',
      title: 'Rooms · Harbour House',
    });
  });

  it("finds any word of the plain site's pages", async () => {
    const app = await openDemo('/plain/search');
    const hits = () =>
      [...app.doc.querySelectorAll('.results li:not([hidden]) a')].map(({ text }) => text);
    for (const [words, ...expected] of [
      ['Lighthouse', 'Rooms', 'Walks', 'House notes'],
      ['bicycle', 'The ferry'],
      ['thick curtains', 'Rooms'],
      ['zebra'],
    ]) {
      await app.go(`search?q=${words}`);
      await untilEqual(hits, expected);
    }
  });

  it("follows the plain site's links to a part of a page", async () => {
    const app = await openDemo('/plain/');
    app.$('[href$="#dogs"]').click();
    await untilEqual(() => app.$(':target')?.id, 'dogs');
    app.$('[href$="#lost-keys"]').click();
    await until(() => app.$('#lost-keys:target')?.checkVisibility());
  });

  it("keeps the inspector's button off the footer's links", async () => {
    const app = await openDemo('/plain/');
    for (const width of [360, 800]) {
      app.frame.style.width = `${width}px`;
      await until(() => app.win.innerWidth === width);
      app.win.scrollTo(0, app.doc.body.scrollHeight);
      const button = app.$('route-inspector').shadowRoot.querySelector('details');
      const { bottom } = app.$('footer a:last-of-type').getBoundingClientRect();
      expect(bottom).to.be.below(button.getBoundingClientRect().top);
    }
  });

  it("gives the plain site's error page a heading and a way to try again", async () => {
    const app = await openDemo('/plain/');
    app.router.addEventListener('navigation-error', (event) => event.preventDefault());
    app.win.fetch = () => Promise.reject(new TypeError('Offline'));
    await app.go('rooms');
    await untilEqual(() => nameOf(app.focused), 'This page did not load');
    await app.load(() => app.$('[slot=error] button').click());
    await until(() => app.text.includes('The Net Loft'));
  });

  it('passes axe-core when signed in, with its dialog open, and after a failure', async () => {
    const app = await openDemo('/sign-in?next=https://example.test/');
    app.router.viewTransitions = false;
    app.$('input').value = 'Kim';
    app.$('form').requestSubmit();
    await untilEqual(() => app.url, '/');
    await app.go('settings');
    await expectNoViolations(app);
    await app.go('orders/1040/note');
    app.$('dialog').showModal();
    await expectNoViolations(app);
    app.router.addEventListener('navigation-error', (event) => event.preventDefault());
    app.router.beforeRoute = () => Promise.reject('offline');
    await app.go('reports');
    await expectNoViolations(app);
    app.router.beforeRoute = undefined;
    app.$('#retry').click();
    await until(() => app.text.includes('Sales by customer'));
  });
});
