// Morphs a form in which every field differs, and patches a deep layout, at growing sizes.
import { measureOnSite } from './router-site.mjs';

/** For each title: where the form is, its number of fields, and how deep they are nested. */
const SIZES = {
  'A morphed form of 100 fields': 'view/100/1',
  'A morphed form of 1,000 fields': 'view/1000/1',
  'A morphed form of 4,000 fields': 'view/4000/1',
  'A layout of 100 fields, 15 levels deep': 'layout/100/15',
  'A layout of 1,000 fields, 15 levels deep': 'layout/1000/15',
  'A layout of 1,000 fields, 150 levels deep': 'layout/1000/150',
};

/** @param {string} url A URL such as `/view/100/1?next`. */
function pageOf(url) {
  const [, place, count, depth, version = ''] = url.split(/[/?]/);
  const fields = Array.from(
    { length: Number(count) },
    (_, at) => `<p><label>Field ${at} <input name="f${at}" value="${version}"></label></p>`,
  );
  const form = `${'<div>'.repeat(Number(depth))}<form method="post" action="/save">${fields.join('')}</form>${'</div>'.repeat(Number(depth))}`;
  return `<!doctype html><link rel="icon" href="data:,"><script src="/router.js"></script>
    <body>${place === 'layout' ? form : ''}<app-router><app-route path="/{*rest}" html morph></app-route>
    <route-view slot="found"><h1>Page</h1>${place === 'view' ? form : ''}`;
}

/** Runs in the page. The first navigation also reads the first page, so the second one is timed. */
const MORPH = `(async () => {
  const router = document.querySelector('app-router');
  await router.navigateTo('?first');
  for (const field of document.querySelectorAll('input')) field.value = 'typed';
  document.querySelector('input').focus();
  const start = performance.now();
  if ((await router.navigateTo('?second')) !== 'found') throw new Error('The page was not swapped in');
  const elapsed = performance.now() - start;
  if (document.querySelector('p:last-child input').value !== 'second') throw new Error('A field is stale');
  return elapsed;
})()`;

/** @param {import('./app-host.mjs').Host} host */
export function measureMorph(host) {
  return measureOnSite(host, pageOf, SIZES, MORPH);
}
