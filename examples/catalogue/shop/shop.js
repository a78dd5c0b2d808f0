const router = document.querySelector('app-router');
const PAGE_SIZE = 4;

function link(href, text, settings) {
  return Object.assign(document.createElement('nav-link'), { href, textContent: text }, settings);
}

class TeaList extends HTMLElement {
  connectedCallback() {
    this.oninput = ({ target }) => target.form.requestSubmit();
    router.addEventListener('location-changed', this.render);
    this.render();
  }

  disconnectedCallback() {
    router.removeEventListener('location-changed', this.render);
  }

  render = () => {
    const { q = '', kind, sort, page } = router.route.query;
    const found = router.route.data.teas
      .filter((tea) => tea.name.toLowerCase().includes(q.toLowerCase()))
      .filter((tea) => !kind || tea.kind === kind)
      .sort((a, b) => (sort === 'price' ? a.price - b.price : a.name.localeCompare(b.name)));

    const items = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((tea) => {
      const item = document.createElement('li');
      item.append(link(`${tea.id}`, tea.name, { relative: true }), ` ${tea.price} €`);
      return item;
    });
    this.querySelector('ul').replaceChildren(...items);

    // The page links stay while their number is the same, so the one that was pressed keeps the focus.
    const pages = this.querySelector('.pages');
    const length = Math.ceil(found.length / PAGE_SIZE);
    const pageLink = (_, at) => link(`?page=${at + 1}`, at + 1, { keepQuery: true });
    if (pages.children.length !== length)
      pages.replaceChildren(...Array.from({ length }, pageLink));
  };
}
customElements.define('tea-list', TeaList);

document.querySelector('#edit').guard = ({ notAuthorized }) => {
  if (!sessionStorage.getItem('user')) notAuthorized();
};

function signIn(form) {
  sessionStorage.setItem('user', form.elements.user.value);
  router.navigation.refresh();
}

async function save(form) {
  const body = new URLSearchParams(new FormData(form));
  const response = await fetch(form.action, { method: 'POST', body }).catch(() => undefined);
  form.querySelector('[role="alert"]').hidden = !!response?.ok;
  if (!response?.ok) return;
  await router.navigation.refresh();
  if (form.isConnected) router.navigateTo('..', { relativeTo: form });
}

router.addEventListener('submit', (event) => {
  const handle = { 'sign-in': signIn, save }[event.target.id];
  if (!handle) return;
  event.preventDefault();
  handle(event.target);
});

router.addEventListener('location-changed', ({ route }) => {
  document.documentElement.lang = route.data.text ? route.params.lang : 'en';
});
