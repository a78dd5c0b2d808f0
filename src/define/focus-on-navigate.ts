import { FocusOnNavigate } from '../elements/focus-on-navigate.js';
import { defineTag } from './define-tag.js';

defineTag('focus-on-navigate', FocusOnNavigate);

export { FocusOnNavigate };

declare global {
  interface HTMLElementTagNameMap {
    'focus-on-navigate': FocusOnNavigate;
  }
}
