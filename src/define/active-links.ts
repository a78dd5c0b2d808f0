import { ActiveLinks } from '../elements/active-links.js';
import { defineTag } from './define-tag.js';

defineTag('active-links', ActiveLinks);

export { ActiveLinks };

declare global {
  interface HTMLElementTagNameMap {
    'active-links': ActiveLinks;
  }
}
