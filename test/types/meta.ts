import { defineRoute, routerOf } from 'lit-app-router';

declare module 'lit-app-router' {
  interface RouteMeta {
    role?: 'admin' | 'clerk';
  }
}

const router = routerOf()!;
router.guard = ({ meta }) => meta.role?.startsWith('a');
router.route?.matches.map(({ meta, href }): string => meta.role ?? href);
router.addEventListener(
  'navigation-end',
  ({ outcome, url }) => outcome === 'found' && url.pathname,
);

defineRoute({ path: '/', meta: { role: 'admin' }, load: ({ redirect }) => redirect('a') });
// @ts-expect-error No such role.
defineRoute({ path: '/', meta: { role: 'guest' } });
