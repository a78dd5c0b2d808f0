import { RouteView } from '../elements/route-view.js';
import { defineTag } from './define-tag.js';

defineTag('route-view', RouteView);

export { RouteView };

declare global {
  interface HTMLElementTagNameMap {
    'route-view': RouteView;
  }
}
