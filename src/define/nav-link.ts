import { NavLink } from '../elements/nav-link.js';
import { defineTag } from './define-tag.js';

defineTag('nav-link', NavLink);

export { NavLink };

declare global {
  interface HTMLElementTagNameMap {
    'nav-link': NavLink;
  }
}
