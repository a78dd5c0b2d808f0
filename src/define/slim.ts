import { AppRouter } from '../elements/app-router.js';
import { defineTag } from './define-tag.js';

defineTag('app-router', AppRouter);

export { AppRouter };

declare global {
  interface HTMLElementTagNameMap {
    'app-router': AppRouter;
  }
}
