import { SectionOutlet } from '../elements/section-outlet.js';
import { defineTag } from './define-tag.js';

defineTag('section-outlet', SectionOutlet);

export { SectionOutlet };

declare global {
  interface HTMLElementTagNameMap {
    'section-outlet': SectionOutlet;
  }
}
