import { expect } from '@open-wc/testing';
import { ABC, LIT, open, router, SCRIPT } from '../support/app.js';
import { expectLogs } from '../support/console.js';
import { until, untilEqual } from '../support/wait.js';

const OWN = '<meta name="description" content="Site"><link rel="canonical" href="/site">';
const head = (html) => `<head-content>${html}</head-content>`;
const describes = (text) => `<meta name="description" content="${text}">`;
const page = (path, html, attributes = '') =>
  `<app-route path="${path}" ${attributes}><template>${html}</template></app-route>`;
/** Anywhere in the document, so that a second one in the body would show. */
const all = (app, selector, name = 'content') =>
  [...app.doc.querySelectorAll(selector)].map((each) => each.getAttribute(name));

describe('<head-content>', () => {
  it('puts its elements in the head while its page shows, and then leaves the head as it was', async () => {
    const html = `${describes('P')}<link rel="canonical" href="/p"><meta property="og:title" content="P">
      <style>h1 { color: red }</style><script type="application/ld+json">{"a": 1}</script>`;
    const app = await open(router(ABC + page('/p', `<h1>P</h1>${head(html)}`)), {
      head: OWN + SCRIPT,
    });
    const before = [...app.doc.head.childNodes];
    await app.go('/p');
    expect(all(app, 'meta')).to.eql(['P', 'P']);
    expect(all(app, 'link', 'href')).to.eql(['/p']);
    expect(app.$('head > script[type]').text).to.equal('{"a": 1}');
    expect(app.win.getComputedStyle(app.$('h1')).color).to.equal('rgb(255, 0, 0)');
    expect(app.text).to.equal('P');
    await app.go('/a');
    expect([...app.doc.head.childNodes]).to.have.ordered.members(before);
  });

  it('adds up, lets the latest win where one counts, and gives back in any order', async () => {
    const part = (n) => head(`${describes(n)}<link rel="alternate" href="/${n}">`);
    const app = await open(part(1) + part(2) + part(3), { head: OWN + SCRIPT });
    const [first, second, third] = app.doc.querySelectorAll('head-content');
    const read = () => `${all(app, 'meta')} ${all(app, '[rel=alternate]', 'href')}`;
    expect(read()).to.equal('3 /1,/2,/3');
    for (const [change, expected] of [
      [() => second.remove(), '3 /1,/3'],
      [() => third.remove(), '1 /1'],
      [() => app.doc.body.prepend(second), '2 /1,/2'],
      [() => (first.remove(), second.remove()), 'Site '],
    ]) {
      change();
      await untilEqual(read, expected);
    }
  });

  it("follows a Lit page's bindings and lists, and leaves what has not changed in place", async () => {
    const app = await open('<x-lit></x-lit>', { head: SCRIPT + LIT });
    const { html, LitElement } = app.win.Lit;
    class Page extends LitElement {
      static properties = { tags: {} };
      render() {
        const { tags = [] } = this;
        return html`<head-content
          ><link rel="author" href="/me" /><meta name="description" content=${tags.join('+')} />
          ${tags.map((tag) => html`<meta property="article:tag" content=${tag} />`)}</head-content
        >`;
      }
    }
    app.win.customElements.define('x-lit', Page);
    const link = await until(() => app.$('head link'));
    for (const tags of [['a', 'b'], ['c'], []]) {
      app.$('x-lit').tags = tags;
      await untilEqual(() => all(app, 'head meta'), [tags.join('+'), ...tags]);
    }
    expect(app.$('head link')).to.equal(link);
  });

  for (const [kind, route] of Object.entries({
    template: (html) => page('/p/{name}', html),
    file: () => '<app-route path="/p/{name}" src="p.html"></app-route>',
  })) {
    it(`keeps text from an address as text, and runs no script, in a ${kind}`, async () => {
      const html =
        head(`<meta name="description" route-content="About {name}"><link rel="canonical" route-href="/c/{name}">
        <meta http-equiv="refresh" route-content="0;url={name}"><script>window.hasRun = true</script>`);
      const app = await open(router(ABC + route(html)), { files: { '/p.html': html } });
      for (const text of ['"><img src=x onerror=alert(1)>', 'plain']) {
        await app.go(`/p/${encodeURIComponent(text)}`);
        expect(all(app, 'head meta')).to.eql([`About ${text}`, null]);
        expect(decodeURIComponent(all(app, 'head link', 'href'))).to.equal(`/c/${text}`);
      }
      expect([app.$('img'), app.win.hasRun]).to.eql([null, undefined]);
      expectLogs('"<script>" is left out of the head');
    });
  }

  it('counts only while the router shows the slot that it is in', async () => {
    const app = await open(
      router(`${ABC}<div slot="not-found">${head('<meta name="robots" content="noindex">')}</div>`),
    );
    for (const [address, expected] of [
      ['/a', []],
      ['/nowhere', ['noindex']],
      ['/b', []],
    ]) {
      await app.go(address);
      expect(all(app, 'meta')).to.eql(expected);
    }
  });
});
