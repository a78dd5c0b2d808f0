import '../../dist/app-router.esm.min.js';
import { benchmark, hrefsOf, range, sectionOf, tagOf } from './harness.js';

benchmark(async ({ routes, links, withFocus, isRelative }) => {
  const link = (index) =>
    isRelative
      ? `<nav-link relative href="${sectionOf(index).slice(1)}/linked">${index}</nav-link>`
      : `<nav-link href="${sectionOf(index)}/linked">${index}</nav-link>`;
  const menu = `<nav>${range(links).map(link).join(' ')}</nav>`;
  document.body.innerHTML = `<app-router>
    ${isRelative ? '' : menu}
    <route-view slot="found"></route-view>
    ${withFocus ? '<focus-on-navigate></focus-on-navigate>' : ''}
  </app-router>`;
  const router = document.querySelector('app-router');
  const children = range(routes).map((index) => ({
    path: `${sectionOf(index)}/{item}`,
    element: tagOf(index),
  }));
  // A relative link belongs to a page, so those are in a parent of all routes.
  class MenuPage extends HTMLElement {
    connectedCallback() {
      this.innerHTML = `${menu}<route-view></route-view>`;
    }
  }
  customElements.define('menu-page', MenuPage);
  router.routes = isRelative ? [{ path: '/', element: MenuPage, children }] : children;
  await router.settled;
  return {
    navigate: (path) => router.navigateTo(path),
    activeHrefs: () => hrefsOf('.active').map((href) => (isRelative ? `/${href}` : href)),
    scrollsItself: true,
  };
});

/** Inserts `count` parsed tags, and gives the milliseconds and the work until the last one's page. */
async function startUp(count) {
  const template = document.createElement('template');
  const tags = range(count).map(
    (index) =>
      `<app-route path="${sectionOf(index)}/{item}" element="${tagOf(index)}"></app-route>`,
  );
  template.innerHTML = `<app-router>${tags.join('\n')}<route-view slot="found"></route-view></app-router>`;
  const router = template.content.firstChild;
  history.replaceState(null, '', `${sectionOf(count - 1)}/last`);

  const work = { tableReads: 0, navigations: 0 };
  router.beforeRoute = () => void work.navigations++;
  router.routes = [
    {
      path: '/counted',
      // Only a build of the table reads this, since the route is not the one that matches.
      get children() {
        work.tableReads++;
        return [];
      },
    },
  ];
  const before = performance.now();
  document.body.append(router);
  await router.settled;
  const elapsed = performance.now() - before;

  const page = router.querySelector('h1')?.textContent;
  router.remove();
  return { elapsed, page, ...work };
}

window.timeStartUp = async (count) => {
  const single = await startUp(1);
  const { elapsed, page, navigations, tableReads } = await startUp(count);
  if (page !== 'last' || navigations !== 1 || tableReads !== single.tableReads) {
    throw new Error(
      `${navigations} navigations and ${tableReads} reads of the table led to ${page}`,
    );
  }
  return elapsed;
};

/** Milliseconds from Back to a list of 2,000 rows that is laid out. */
window.timeBackToList = async (keepAlive) => {
  const rows = range(2000).map(
    (row) => `<tr><td><a href="/row/${row}">Row ${row}</a><td>${row * 7}<td>open`,
  );
  if (!customElements.get('list-page')) {
    customElements.define(
      'list-page',
      class extends HTMLElement {
        connectedCallback() {
          if (!this.firstChild) this.innerHTML = `<table>${rows.join('')}</table>`;
        }
      },
    );
  }
  history.replaceState(null, '', '/list');
  document.body.innerHTML = '<app-router><route-view slot="found"></route-view></app-router>';
  const router = document.body.firstChild;
  router.routes = [
    { path: '/list', element: 'list-page', keepAlive },
    { path: '/other', element: 'odd-page' },
  ];
  await router.settled;
  const list = router.querySelector('table');
  await router.navigateTo('/other');

  const before = performance.now();
  history.back();
  await new Promise((resolve) => router.addEventListener('navigation-end', resolve));
  document.body.getBoundingClientRect();
  const elapsed = performance.now() - before;
  if (list.isConnected !== keepAlive) throw new Error('The wrong list shows');
  return elapsed;
};
