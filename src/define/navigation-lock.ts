import { NavigationLock } from '../elements/navigation-lock.js';
import { defineTag } from './define-tag.js';

defineTag('navigation-lock', NavigationLock);

export { NavigationLock };

declare global {
  interface HTMLElementTagNameMap {
    'navigation-lock': NavigationLock;
  }
}
