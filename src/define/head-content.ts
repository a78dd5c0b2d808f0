import { HeadContent } from '../elements/head-content.js';
import { defineTag } from './define-tag.js';

defineTag('head-content', HeadContent);

export { HeadContent };

declare global {
  interface HTMLElementTagNameMap {
    'head-content': HeadContent;
  }
}
