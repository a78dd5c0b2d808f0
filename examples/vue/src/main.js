import 'lit-app-router/app-router.js';
import 'lit-app-router/route-view.js';
import 'lit-app-router/nav-link.js';
import 'lit-app-router/focus-on-navigate.js';
import 'lit-app-router/app-route.js';
import 'lit-app-router/section-outlet.js';
import 'lit-app-router/section-content.js';
import { createApp, defineCustomElement } from 'vue';
import App from './App.vue';
import OrderPage from './OrderPage.vue';

customElements.define('order-page', defineCustomElement(OrderPage));
createApp(App).mount('#app');
