const escape = (text) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

// `router-submit` sends POST forms without a page load, and `forms` does the same for GET forms.
// `morph` updates a page in place, so that the search box keeps its text, caret and focus.
const layout = (title, content) => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width">
    <title>${title} · Reading list</title>
    <link rel="icon" href="data:,">
    <link rel="stylesheet" href="/site.css">
    <script src="/app-router.js" defer></script>
  </head>
  <body>
    <nav><a href="/">Books</a> <a href="/new">Add a book</a></nav>
    <main>
      <app-router forms>
        <app-route path="/{*rest}" html morph></app-route>
        <route-view slot="found"><h1>${title}</h1>${content}</route-view>
        <focus-on-navigate></focus-on-navigate>
      </app-router>
    </main>
  </body>
</html>`;

export function bookList(books, query, message) {
  const items = books.map(({ title, year }) => `<li>${escape(title)} (${escape(year)})</li>`);
  return layout(
    'Books',
    `${message && `<p role="status">${message}</p>`}
    <form action="/" role="search" replace oninput="if (window.LitAppRouter) this.requestSubmit()">
      <label for="q">Search</label>
      <input id="q" name="q" type="search" value="${escape(query)}">
      <button>Find</button>
    </form>
    ${items.length ? `<ul>${items.join('')}</ul>` : '<p>No book matches.</p>'}`,
  );
}

function field(name, label, value, error) {
  const state = error ? `aria-invalid="true" aria-describedby="${name}-error"` : '';
  return `<p>
    <label for="${name}">${label}</label>
    <input id="${name}" name="${name}" value="${escape(value)}" ${state}>
    ${error ? `<strong id="${name}-error">${error}</strong>` : ''}
  </p>`;
}

export function bookForm({ title, year }, errors) {
  return layout(
    'Add a book',
    `${Object.keys(errors).length ? '<p role="alert">The book was not added.</p>' : ''}
    <form method="post" router-submit>
      ${field('title', 'Title', title, errors.title)}
      ${field('year', 'Year', year, errors.year)}
      <button>Add</button>
    </form>`,
  );
}

export const notFound = () => layout('Not found', '<p>There is no such page.</p>');
