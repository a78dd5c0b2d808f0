import '../../dist/app-router.esm.min.js';
import { benchmark, hrefsOf, range, sectionOf, tagOf } from './harness.js';

benchmark(async ({ routes, links, scrollAndFocus }) => {
  // The peers neither scroll nor move focus, so that is measured apart.
  document.body.innerHTML = `<app-router scrolling="${scrollAndFocus ? 'auto' : 'manual'}">
    <nav>${range(links)
      .map((index) => `<nav-link href="${sectionOf(index)}/linked">${index}</nav-link>`)
      .join(' ')}</nav>
    <route-view slot="found"></route-view>
    ${scrollAndFocus ? '<focus-on-navigate></focus-on-navigate>' : ''}
  </app-router>`;
  const router = document.querySelector('app-router');
  router.routes = range(routes).map((index) => ({
    path: `${sectionOf(index)}/{item}`,
    element: tagOf(index),
  }));
  await router.settled;
  return { navigate: (path) => router.navigateTo(path), activeHrefs: () => hrefsOf('.active') };
});

/** Milliseconds from inserting `count` parsed tags to the last one's page, and the work it took. */
window.timeStartUp = async (count) => {
  const template = document.createElement('template');
  const tags = range(count).map(
    (index) =>
      `<app-route path="${sectionOf(index)}/{item}" element="${tagOf(index)}"></app-route>`,
  );
  template.innerHTML = `<app-router>${tags.join('\n')}<route-view slot="found"></route-view></app-router>`;
  const router = template.content.firstChild;
  history.replaceState(null, '', `${sectionOf(count - 1)}/last`);

  const work = { builds: 0, navigations: 0 };
  router.beforeRoute = () => void work.navigations++;
  router.routes = [
    {
      path: '/counted',
      // Read once for each build of the table, when the route is not the one that matches.
      get children() {
        work.builds++;
        return [];
      },
    },
  ];
  const before = performance.now();
  document.body.append(router);
  await router.settled;
  const elapsed = performance.now() - before;

  const result = JSON.stringify({ ...work, page: router.querySelector('h1')?.textContent });
  if (result !== '{"builds":1,"navigations":1,"page":"last"}') throw new Error(result);
  router.remove();
  return elapsed;
};
