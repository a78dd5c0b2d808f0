import { SectionContent } from '../elements/section-content.js';
import { defineTag } from './define-tag.js';

defineTag('section-content', SectionContent);

export { SectionContent };

declare global {
  interface HTMLElementTagNameMap {
    'section-content': SectionContent;
  }
}
