import { expect } from '@open-wc/testing';
import { ABC, open, route, router, VIEW } from '../../support/app.js';
import { expectLogs, logCount } from '../../support/console.js';
import { until } from '../../support/wait.js';

describe('the usual mistakes', () => {
  for (const [what, html, warning] of [
    [
      'a misspelt mode',
      router(ABC, 'mode="hsah"'),
      '"hsah" is not a valid mode. Write one of: history, hash, memory',
    ],
    [
      'a misspelt match',
      router(
        `${ABC}<nav-link href="a" match="whole"></nav-link><nav-link href="b" match="whole"></nav-link>`,
      ),
      'Write one of: prefix, all',
    ],
    [
      'a misspelt query type',
      router(route('/', 'Home', 'query="n:integer"') + route('/a', 'A')),
      '"n:integer" needs a key and a known type',
    ],
    [
      'a focus selector that does not parse',
      router(`${ABC}<focus-on-navigate selector="h1["></focus-on-navigate>`),
      '"h1[" is not a valid selector',
    ],
    [
      'a container selector that does not parse',
      router(ABC, 'scroll-container="##"'),
      'Write a CSS selector',
    ],
  ]) {
    it(`warns once of ${what}, and carries on`, async () => {
      const app = await open(html);
      await app.visit('/a', '/', '/a');
      expect(app.text).to.equal('A');
      expectLogs(warning);
    });
  }

  it('warns once of a missing <route-view>', async () => {
    const app = await open(`<app-router>${ABC}</app-router>`);
    await app.go('/a');
    await until(logCount);
    expectLogs('Add <route-view slot="found">');
  });

  for (const [what, inside] of [
    [
      'routes',
      `${VIEW} <app-route path="/x" redirect="/y" /> <app-route path="/y" element="x-y" /> <app-route path="/z" element="x-z" /> `,
    ],
    ['the view', `<app-route path="/x" element="x-x" /> ${VIEW} `],
  ]) {
    it(`warns once of a self-closed <app-route /> that swallowed ${what}`, async () => {
      await open(`<app-router>${inside}</app-router>`);
      expectLogs('unclosed-route: "/x"');
    });
  }
});

describe('HTML as people write it', () => {
  it('takes values in another case or with spaces around', async () => {
    const app = await open(
      `<APP-ROUTER MODE=" History " unmatched="Not-Found">${route(' /a/{n} ', '<route-param name=" N "></route-param>')}
        <app-route path="/" redirect=" /a/1 "></app-route><a href=" nowhere "></a><route-view slot="FOUND"></route-view></APP-ROUTER>`,
    );
    expect(app.text).to.equal('1');
    app.$('a').click();
    await app.shows('Not found', '/nowhere');
  });

  it('works in a legacy encoding', async () => {
    const app = await open(
      router(route('/caf&eacute;/{v}', '<route-param name="v"></route-param>', 'query="q"')),
      { charset: 'windows-1252', at: '/CAF%C3%89/%C3%BC' },
    );
    expect({ characterSet: app.doc.characterSet, text: app.text }).to.eql({
      characterSet: 'windows-1252',
      text: 'ü',
    });
    await app.go('café/x?q=é');
    expect(app.router.route.query).to.eql({ q: 'é' });
  });

  it('keeps its page when it is moved, into a shadow root too', async () => {
    const app = await open(
      `${router(`${ABC}<nav-link href="b"></nav-link><focus-on-navigate></focus-on-navigate>`)}<div></div>`,
      { at: '/a' },
    );
    const { router: element, page } = app;
    app.$('div').attachShadow({ mode: 'open' }).append(element);
    await element.settled;
    expect([element.querySelector('h1') === page, app.changes]).to.eql([true, ['/a']]);
    element.querySelector('nav-link').click();
    await app.shows('B', '/b');
    expect(app.focused.textContent).to.equal('B');
    await app.back('A', '/a');
  });

  it('rematches the URL when it is put back', async () => {
    const app = await open(router(ABC));
    const element = app.router;
    element.remove();
    expect(await element.navigateTo('/a')).to.equal('cancelled');
    app.win.history.pushState(null, '', '/b');
    app.doc.body.append(element);
    await app.shows('B', '/b');
  });

  it('leaves no listener behind when it is removed', async () => {
    const signals = [];
    const app = await open(router(ABC), {
      setup({ win, doc }) {
        for (const target of [win, doc]) {
          const add = target.addEventListener;
          target.addEventListener = (type, listener, options) => {
            signals.push([type, options?.signal]);
            add.call(target, type, listener, options);
          };
        }
        doc.body.append(doc.querySelector('app-router'));
      },
    });
    const live = () => signals.filter(([, signal]) => !signal?.aborted).map(([type]) => type);
    expect(live()).to.include.members(['popstate', 'click']);
    app.router.remove();
    expect({ live: live(), scrollRestoration: app.win.history.scrollRestoration }).to.eql({
      live: [],
      scrollRestoration: 'auto',
    });
  });
});
