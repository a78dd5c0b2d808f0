import { expect } from '@open-wc/testing';
import { ABC, open, route, router } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';

describe('a redirect', () => {
  for (const [path, redirect, from, to] of [
    ['/z/{v:int}', '/to/{v}', '/z/01234', '/to/01234'],
    ['/z/{v:bool}/{d:datetime}', '/to/{d}/{v}', '/z/TRUE/2020-01-02', '/to/2020-01-02/TRUE'],
    ['/z/v{v:decimal}.{ext?}', '/to/{v}/{ext?}', '/z/v1.50.txt', '/to/1.50/txt'],
    ['/z/{*rest}', '/to/{*rest}', '/z/a%20b/c', '/to/a%20b/c'],
    ['/z/{v:int=5}', '/to/{v}', '/z', '/to/5'],
    ['/z', '/to#s', '/z?a=1#old', '/to?a=1#s'],
    ['/z/{n}', '/to?page={n}#{n}', '/z/a&b?page=1&x=2', '/to?page=a%26b&x=2#a%26b'],
    ['/z/{n?}', '/to?page={n}', '/z?x=2#kept', '/to?x=2#kept'],
    ['/z', '', '/z', '/'],
    ['/z', '/to?print&empty=&list=a,b', '/z?print=no&x=2', '/to?print&x=2&empty=&list=a,b'],
    ['/z/{*rest}', '/to/{*rest}', '/z/a%2Fb/c/', '/to/a%2Fb/c/'],
    ['/z/{*rest}', '/to?from={rest}', '/z/a/b', '/to?from=a%2Fb'],
  ]) {
    it(`from ${path} to "${redirect}" takes ${from} to ${to}`, async () => {
      const routes = `${ABC + route('/to/{*rest}', 'There')}<app-route path="${path}" redirect="${redirect}"></app-route>`;
      expect((await open(router(routes), { at: from })).url).to.equal(to);
    });
  }
});

describe('redirect() in a loader', () => {
  it('acts at once, whatever the loader does next, and leaves one entry', async () => {
    const app = await open(router(ABC));
    app.$('[path="/a"]').load = ({ redirect }) => redirect('b?x=1') ?? Promise.reject('ignored');
    app.$('[path="/b"]').load = async ({ redirect }) => {
      await null;
      redirect('c');
      await new Promise(() => {});
    };
    expect(await app.go('a')).to.equal('found');
    await app.shows('C', '/c');
    await app.back('Home', '/');
  });

  it('refuses a script URL and a loop', async () => {
    const app = await open(router(ABC));
    app.$('[path="/a"]').load = ({ redirect }) => redirect('javascript:alert(1)');
    app.$('[path="/b"]').load = ({ redirect }) => redirect('b');
    expect({ outcome: await app.go('a'), text: app.text }).to.eql({
      outcome: 'error',
      text: 'Home',
    });
    await app.go('b');
    expectLogs('unsafe-url', 'redirect-loop');
  });
});
