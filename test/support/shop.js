// A shop in the shape of Blazor's reference app, written as its author would.
const { html, LitElement, nothing } = window.Lit;
const { RouteController, routerOf } = window.LitAppRouter;

const BRANDS = { 1: 'Fell', 2: 'Tarn' };
const ITEMS = ['Axe', 'Boots', 'Compass', 'Drybag', 'Earmuffs'].map((name, at) => ({
  id: at + 1,
  name,
  brand: (at % 2) + 1,
}));
const PAGE_SIZE = 2;

const header = (title, subtitle) => html`
  <page-title>${title} | Shop</page-title>
  <section-content name="title">${title}</section-content>
  <section-content name="subtitle">${subtitle}</section-content>
`;

class ShopLayout extends LitElement {
  render() {
    return html`
      <nav-link href="basket">Basket</nav-link>
      <h1><section-outlet name="title"></section-outlet></h1>
      <p><section-outlet name="subtitle"></section-outlet></p>
      <main><slot></slot></main>
    `;
  }
}

class CataloguePage extends LitElement {
  static routes = ['/'];
  static query = 'page:int, brand:int';
  static properties = { page: {}, brand: {} };
  #route = new RouteController(this);

  render() {
    const { page = 1, brand } = this;
    const items = ITEMS.filter((item) => !brand || item.brand === brand);
    const pages = Array.from({ length: Math.ceil(items.length / PAGE_SIZE) }, (_, at) => at + 1);
    const hrefOf = (number) =>
      this.#route.navigation.href('/', {}, { brand, page: number > 1 ? number : null });
    return html`
      ${header('Catalogue', BRANDS[brand] ?? 'All brands')}
      ${items.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map(({ id, name }) => html`<a href="item/${id}">${name}</a> `)}
      ${pages.map((number) => html`<nav-link href=${hrefOf(number)} match="exact">${number}</nav-link> `)}
    `;
  }
}

class ItemPage extends LitElement {
  static routes = ['/item/{itemId:int}'];
  static properties = { itemId: {}, item: { state: true } };

  async willUpdate(changed) {
    if (!changed.has('itemId')) return;
    await window.catalogueService();
    this.item = ITEMS.find(({ id }) => id === this.itemId);
    if (!this.item) routerOf(this).navigation.notFound();
  }

  render() {
    const { item } = this;
    return item
      ? html`${header(item.name, BRANDS[item.brand])}
          <head-content><meta name="description" content="Buy ${item.name}" /></head-content>`
      : nothing;
  }
}

class BasketPage extends LitElement {
  static routes = ['/basket'];
  static guard = () => !!window.user || 'sign-in';

  render() {
    return header('Basket', `Of ${window.user}`);
  }
}

class SignInPage extends LitElement {
  static routes = ['/sign-in'];

  render() {
    return header('Sign in', '');
  }
}

class MissingPage extends LitElement {
  render() {
    return header('Not found', '');
  }
}

const PAGES = { CataloguePage, ItemPage, BasketPage, SignInPage, MissingPage, ShopLayout };
for (const [name, type] of Object.entries(PAGES))
  customElements.define(name.replace(/\B[A-Z]/g, '-$&').toLowerCase(), type);
routerOf().addPages(PAGES);
