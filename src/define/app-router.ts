import { AppRouter } from '../elements/shared/all-features.js';
import { defineTag } from './define-tag.js';

defineTag('app-router', AppRouter);

export { AppRouter };

declare global {
  interface HTMLElementTagNameMap {
    'app-router': AppRouter;
  }
}
