import { expect } from '@open-wc/testing';
import { SCRIPT } from '../../../support/app.js';
import { expectLogs } from '../../../support/console.js';
import { start, visit, whole } from '../../../support/html-app.js';
import { frames, gate, until, untilEqual } from '../../../support/wait.js';

const colorOf = (app, selector = 'h1') => app.win.getComputedStyle(app.$(selector)).color;
const [RED, BLACK] = ['rgb(255, 0, 0)', 'rgb(0, 0, 0)'];

describe("an HTML page's stylesheets", () => {
  const SHEET = '<link rel="stylesheet" href="s.css">';

  it('are there at the swap, leave the old page alone, and go with the page', async () => {
    const app = await start(whole(`${SHEET}<style>h1 { margin: 7px }</style>`, '<h1>Page</h1>'), {
      files: { '/pages/s.css': 'h1 { color: red }' },
    });
    const load = (app.$('[path="/p"]').load = gate());
    const head = app.doc.head.innerHTML;
    const outcome = app.go('/p');
    await until(() => app.$('link')?.sheet);
    expect(colorOf(app)).to.equal(BLACK);
    (await load.call()).resolve();
    await outcome;
    expect({
      color: colorOf(app),
      marginTop: app.win.getComputedStyle(app.$('h1')).marginTop,
    }).to.eql({ color: RED, marginTop: '7px' });
    await app.go('/a');
    expect({ color: colorOf(app), innerHTML: app.doc.head.innerHTML }).to.eql({
      color: BLACK,
      innerHTML: head,
    });
  });

  it("are not added twice, and the document's own stay", async () => {
    const app = await visit(`${SHEET}<h1>Page</h1>`, {
      head: `${SCRIPT}<link rel="stylesheet" href="/pages/s.css">`,
      files: { '/pages/s.css': 'h1 { color: red }' },
    });
    await app.go('/a');
    expect({ color: colorOf(app), requests: await app.requests() }).to.eql({
      color: RED,
      requests: ['/pages/s.css', '/pages/p.html'],
    });
  });

  it('do not hold the page back for ever', async () => {
    const app = await visit(`${SHEET}Page`, { files: { '/pages/s.css': { end: 'never' } } });
    expect(app.text).to.equal('Page');
    expectLogs('stylesheet-failed');
  });

  it('go if their navigation is given up', async () => {
    const app = await start(`${SHEET}Page`, { files: { '/pages/s.css': { end: 'never' } } });
    app.go('/p');
    await until(() => app.$('link'));
    await app.go('/a');
    expect(app.$('link')).to.equal(null);
  });
});

describe("an HTML page's scripts", () => {
  const logs = (name) => `(window.log ??= []).push('${name}');`;

  it('run in order: external ones once, inline ones each time', async () => {
    const page = whole(
      `<script defer src="d.js"></script><script src="h.js"></script><script>${logs('head')}</script>`,
      `<script src="b.js"></script><script>const first = 1; ${logs('inline')}</script><script type="application/json">{}</script>
       <script nomodule src="n.js"></script><script>window.seen = first</script>`,
    );
    const files = Object.fromEntries(
      ['d', 'h', 'b'].map((name) => [`/pages/${name}.js`, logs(name)]),
    );
    const app = await visit(page, { files });
    await untilEqual(() => app.win.log, ['h', 'b', 'inline', 'd']);
    await app.visit('?q', '/a', '/p');
    await untilEqual(() => app.win.log, ['h', 'b', 'inline', 'd', 'inline']);
    expect([app.win.seen, app.$('head [src*="h.js"]')]).to.eql([1, null]);
  });

  it('may not wipe the document', async () => {
    const app = await visit('Page<script>document.write("x")</script>');
    expect(app.text).to.equal('Page');
    expectLogs('script-skipped');
  });

  const strict = (nonce) => ({
    'Content-Security-Policy': `script-src 'self' 'nonce-${nonce}' 'strict-dynamic'; require-trusted-types-for 'script'`,
  });
  const PASS = Object.fromEntries(
    ['createHTML', 'createScript', 'createScriptURL'].map((name) => [name, (text) => text]),
  );
  const startStrictly = () =>
    start(
      {
        body: `Page<script nonce="answer">${logs('vouched')}</script><script nonce="guess">${logs('guess')}</script>
          <script src="x.js"></script><script nonce="answer" src="y.js"></script>`,
        headers: strict('answer'),
      },
      {
        head: SCRIPT.replace('<script', '<script nonce="page"'),
        headers: {
          'Content-Security-Policy':
            "script-src 'self' 'nonce-page'; require-trusted-types-for 'script'",
        },
        files: { '/pages/x.js': logs('x'), '/pages/y.js': logs('y') },
      },
    );

  for (const name of ['own', 'default']) {
    it(`run under nonces and the app's ${name} Trusted Types policy, if their response vouches for them`, async () => {
      const app = await startStrictly();
      const policy = app.win.trustedTypes?.createPolicy(name, PASS);
      if (name === 'own') app.router.trustedTypesPolicy = policy;
      await app.go('/p');
      await untilEqual(() => app.win.log, ['vouched', 'y']);
      await frames();
      expect({ text: app.text, log: app.win.log }).to.eql({ text: 'Page', log: ['vouched', 'y'] });
    });
  }

  it('says what is missing under Trusted Types without a policy', async function () {
    const app = await startStrictly();
    if (!app.win.trustedTypes) return this.skip();
    expect(await app.go('/p')).to.equal('error');
    expectLogs('router.trustedTypesPolicy');
  });
});
