import 'lit-app-router';
import { createApp, defineCustomElement } from 'vue';
import App from './App.vue';
import OrderPage from './OrderPage.vue';

customElements.define('order-page', defineCustomElement(OrderPage));
createApp(App).mount('#app');
