import { folderWith, read } from './project.js';

/** A folder with a small app, whose item page uses every tag that could hold on to it. */
export function appWith(attributes = '', script = '<script src="/router.js"></script>') {
  return folderWith({
    'router.js': read('dist/app-router.min.js'),
    'router.esm.js': read('dist/app-router.esm.min.js'),
    'other.html': '<!doctype html><h1>Elsewhere</h1>',
    'index.html': `<!doctype html><title>App</title>${script}
      <app-router ${attributes}>
        <nav-link href="item/1">First</nav-link> <a href="/other.html" rel="external">Away</a>
        <app-route path="/"><template><h1>Home</h1></template></app-route>
        <app-route path="/item/{n:int}" element="x-item" page-title="Item {n}" recreate></app-route>
        <route-view slot="found"></route-view>
        <focus-on-navigate></focus-on-navigate>
      </app-router>
      <script>
        customElements.define('x-item', class extends HTMLElement {
          connectedCallback() {
            this.innerHTML = '<h1>Item ' + this.n + '</h1><nav-link href="">Up</nav-link><page-title>T</page-title>' +
              '<route-param name="n"></route-param><route-view></route-view><p style="height: 3000px">';
          }
        });
      </script>`,
  });
}
