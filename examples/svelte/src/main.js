import 'lit-app-router';
import { mount } from 'svelte';
import App from './App.svelte';
import './OrderPage.svelte';

mount(App, { target: document.querySelector('#app') });
