import { Router } from '@lit-labs/router';
import { html, LitElement } from 'lit';
import { benchmark, range, sectionOf } from './harness.js';

const even = ({ item }) => html`<even-page .item=${item}></even-page>`;
const odd = ({ item }) => html`<odd-page .item=${item}></odd-page>`;

benchmark(async ({ routes }) => {
  class BenchApp extends LitElement {
    router = new Router(
      this,
      range(routes).map((index) => ({
        path: `${sectionOf(index)}/:item`,
        render: index % 2 ? odd : even,
      })),
      { fallback: { render: () => '' } },
    );
    createRenderRoot() {
      return this;
    }
    render() {
      return this.router.outlet();
    }
  }
  customElements.define('bench-app', BenchApp);
  const app = document.body.appendChild(new BenchApp());
  await app.updateComplete;
  return {
    // As its own click handler does.
    navigate(path) {
      history.pushState({}, '', path);
      return app.router.goto(path);
    },
  };
});
