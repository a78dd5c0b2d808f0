import { LayoutView } from '../elements/layout-view.js';
import { defineTag } from './define-tag.js';

defineTag('layout-view', LayoutView);

export { LayoutView };

declare global {
  interface HTMLElementTagNameMap {
    'layout-view': LayoutView;
  }
}
