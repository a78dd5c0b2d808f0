// An ordinary server-rendered site. Nothing in this file knows about the router, except its script's URL.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { bookForm, bookList, notFound } from './pages.js';

const script = readFileSync(new URL('../../dist/app-router.min.js', import.meta.url));
const styles = readFileSync(new URL('site.css', import.meta.url));

const books = [
  { title: 'Middlemarch', year: '1871' },
  { title: 'Moby-Dick', year: '1851' },
  { title: 'Persuasion', year: '1817' },
];

function validate({ title, year }) {
  const errors = {};
  if (!title) errors.title = 'Enter a title.';
  else if (books.some((book) => book.title === title))
    errors.title = 'This book is listed already.';
  if (!/^\d{4}$/.test(year)) errors.year = 'Enter a year with four digits.';
  return errors;
}

function showList(request, url) {
  const query = url.searchParams.get('q') ?? '';
  const found = books.filter(({ title }) => title.toLowerCase().includes(query.toLowerCase()));
  // The message is shown once. Its response clears the cookie, and `no-store` makes Back ask again.
  const isAdded = /(^|; )added=1/.test(request.headers.cookie ?? '');
  return {
    body: bookList(found, query, isAdded ? 'The book was added.' : ''),
    headers: isAdded
      ? { 'Set-Cookie': 'added=; Path=/; Max-Age=0', 'Cache-Control': 'no-store' }
      : {},
  };
}

async function addBook(request) {
  const fields = new URLSearchParams(await text(request));
  const book = { title: fields.get('title')?.trim() ?? '', year: fields.get('year')?.trim() ?? '' };
  const errors = validate(book);
  if (Object.keys(errors).length) return { status: 422, body: bookForm(book, errors) };
  books.push(book);
  return { status: 303, headers: { Location: '/', 'Set-Cookie': 'added=1; Path=/' } };
}

const handlers = {
  'GET /': showList,
  'GET /new': () => ({ body: bookForm({ title: '', year: '' }, {}) }),
  'POST /new': addBook,
  'GET /app-router.js': () => ({ body: script, headers: { 'Content-Type': 'text/javascript' } }),
  'GET /site.css': () => ({ body: styles, headers: { 'Content-Type': 'text/css' } }),
};

const server = createServer(async (request, response) => {
  const url = new URL(`http://localhost/${request.url.slice(1)}`);
  const handle = handlers[`${request.method} ${url.pathname}`];
  const result = handle ? await handle(request, url) : { status: 404, body: notFound() };
  const headers = { 'Content-Type': 'text/html; charset=utf-8', 'Cache-Control': 'no-cache' };
  response.writeHead(result.status ?? 200, { ...headers, ...result.headers }).end(result.body);
});

server.listen(process.env.PORT ?? 3000, '127.0.0.1', () =>
  console.log(`http://127.0.0.1:${server.address().port}`),
);
