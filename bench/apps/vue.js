import { createApp, h, nextTick } from 'vue';
import { createRouter, createWebHistory, RouterLink, RouterView } from 'vue-router';
import { benchmark, hrefsOf, range, sectionOf, tagOf } from './harness.js';

benchmark(async ({ routes, links }) => {
  const pages = [0, 1].map((index) => ({
    props: ['item'],
    render: ({ item }) => h(tagOf(index), { item }),
  }));
  const router = createRouter({
    history: createWebHistory(),
    scrollBehavior: (to, from, saved) => saved ?? { top: 0 },
    routes: range(routes).map((index) => ({
      path: `${sectionOf(index)}/:item`,
      component: pages[index % 2],
      props: true,
    })),
  });
  const link = (index) => h(RouterLink, { to: `${sectionOf(index)}/linked` }, () => index);
  createApp({
    render: () => [
      h(
        'nav',
        range(links).flatMap((index) => [link(index), ' ']),
      ),
      h(RouterView),
    ],
  })
    .use(router)
    .mount(document.body);
  await router.isReady();
  return {
    // It scrolls a tick after the navigation.
    navigate: (path) =>
      router
        .push(path)
        .then(() => nextTick())
        .then(() => nextTick()),
    scrollsItself: true,
    activeHrefs: () => hrefsOf('.router-link-active'),
  };
});
