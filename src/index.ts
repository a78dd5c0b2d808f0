// The router comes first, so that the others find it as they upgrade.
import './define/app-router.js';
import './define/app-route.js';
import './define/route-view.js';
import './define/route-param.js';
import './define/nav-link.js';
import './define/active-links.js';
import './define/focus-on-navigate.js';
import './define/page-title.js';
import './define/layout-view.js';
import './define/navigation-lock.js';
import './define/section-outlet.js';
import './define/section-content.js';
import './define/head-content.js';

export * from './classes.js';
