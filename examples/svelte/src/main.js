import 'lit-app-router/app-router.js';
import 'lit-app-router/route-view.js';
import 'lit-app-router/nav-link.js';
import 'lit-app-router/focus-on-navigate.js';
import 'lit-app-router/app-route.js';
import 'lit-app-router/section-outlet.js';
import 'lit-app-router/section-content.js';
import { mount } from 'svelte';
import App from './App.svelte';
import './OrderPage.svelte';

mount(App, { target: document.querySelector('#app') });
