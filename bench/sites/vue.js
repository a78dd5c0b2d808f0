import { createApp, h } from 'vue';
import { createRouter, createWebHistory, RouterLink, RouterView } from 'vue-router';
import { dataFor } from './shared.js';

const settings = {
  beforeEnter: async (to) => void Object.assign(to.meta, await dataFor(to.path)),
  props: ({ meta }) => meta,
};
const router = createRouter({
  history: createWebHistory(),
  routes: [
    { path: '/', component: () => import('./vue-page.js?home'), ...settings },
    { path: '/item', component: () => import('./vue-page.js?item'), ...settings },
  ],
});
createApp({ render: () => [h(RouterLink, { to: '/item' }, () => 'Item'), h(RouterView)] })
  .use(router)
  .mount(document.body);
