// Server-rendered pages and layouts of the usual size, and ones that are ten times as large.
import { measureOnSite } from './router-site.mjs';
import { siteLayout } from './site-layout.mjs';

const SIZES = {
  'A layout of 300 links': 'layout/300',
  'A layout of 3,000 links': 'layout/3000',
  '0.5 MB, 200 head elements, 200 fields': 'page/200',
  '5 MB, 2,000 head elements, 2,000 fields': 'page/2000',
};

/** @param {string} name A path such as `/page/200/next`. */
function pageOf(name) {
  const [, kind, size] = name.split('/');
  const count = kind === 'page' ? Number(size) : 1;
  const layout = kind === 'layout' ? siteLayout(name, Number(size)) : '';
  const repeat = (/** @type {(at: number) => string} */ write) =>
    Array.from({ length: count }, (_, at) => write(at)).join('');
  return `<!doctype html><link rel="icon" href="data:,"><script src="/router.js"></script>
    ${repeat((at) => `<meta name="m${at}" content="${at % 2 ? name : 'shared'}">`)}
    <body>${layout}<app-router><app-route path="/{*rest}" html></app-route><route-view slot="found"><h1>${name}</h1>
    ${repeat((at) => `<p><input name="f${at}"> <a href="${at}">Link</a> ${'Some text. '.repeat(220)}</p>`)}`;
}

/** Runs in the page. */
const CLICK_AND_BACK = `(async () => {
  const router = document.querySelector('app-router');
  for (const field of document.querySelectorAll('input')) field.value = 'typed';
  const start = performance.now();
  await router.navigateTo(location.pathname + '/next');
  history.back();
  await new Promise((resolve) => router.addEventListener('navigation-end', resolve, { once: true }));
  const elapsed = performance.now() - start;
  if (document.querySelector('p:last-child input').value !== 'typed') throw new Error('A field is lost');
  return elapsed;
})()`;

/** @param {import('./app-host.mjs').Host} host */
export function measureLargePages(host) {
  return measureOnSite(host, pageOf, SIZES, CLICK_AND_BACK);
}
