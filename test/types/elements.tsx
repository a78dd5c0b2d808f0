import type { AppRouter, NavLink } from 'lit-app-router';
import 'lit-app-router/react';

export const router: AppRouter = document.createElement('app-router');
export const link: NavLink | null = document.querySelector('nav-link');

router.addEventListener('location-changed', (event) => event.route.params);
document.addEventListener('navigation-error', (event) => event.error.code);
window.addEventListener('active-changed', (event) => event.active);
// @ts-expect-error There is no such mode.
router.mode = 'hsah';
// @ts-expect-error Only the router sets its status.
router.status = 'found';

export const tree = (
  <app-router mode="hash" onlocation-changed={(event) => event.route.path}>
    <nav-link href="a" match="all" active-class="on" keepScroll className="own" />
    {/* @ts-expect-error There is no such way to match. */}
    <nav-link match="whole" />
    <nav-link match="exact" />
    <section-outlet name="tools">None</section-outlet>
    <section-content name="tools">Save</section-content>
    <head-content />
    <route-view slot="found" default-layout="main-layout" />
  </app-router>
);
