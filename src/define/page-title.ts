import { PageTitle } from '../elements/page-title.js';
import { defineTag } from './define-tag.js';

defineTag('page-title', PageTitle);

export { PageTitle };

declare global {
  interface HTMLElementTagNameMap {
    'page-title': PageTitle;
  }
}
