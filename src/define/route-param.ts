import { RouteParam } from '../elements/route-param.js';
import { defineTag } from './define-tag.js';

defineTag('route-param', RouteParam);

export { RouteParam };

declare global {
  interface HTMLElementTagNameMap {
    'route-param': RouteParam;
  }
}
