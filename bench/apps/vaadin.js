import { Router } from '@vaadin/router';
import { benchmark, range, sectionOf, tagOf } from './harness.js';

benchmark(async ({ routes }) => {
  const router = new Router(document.body.appendChild(document.createElement('main')));
  await router.setRoutes([
    { path: '/', component: 'div' },
    ...range(routes).map((index) => ({
      path: `${sectionOf(index)}/:item`,
      component: tagOf(index),
    })),
  ]);
  return { navigate: (path) => router.render(path, true) };
});
