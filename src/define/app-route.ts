import { AppRoute } from '../elements/app-route.js';
import { defineTag } from './define-tag.js';

defineTag('app-route', AppRoute);

export { AppRoute };

declare global {
  interface HTMLElementTagNameMap {
    'app-route': AppRoute;
  }
}
