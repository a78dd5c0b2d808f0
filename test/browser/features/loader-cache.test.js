import { expect } from '@open-wc/testing';
import { open, route, router } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { settings } from '../../support/library.js';
import { goBack, inEveryPlace } from '../../support/places.js';
import { randomFrom } from '../../support/random.js';
import { frames, gate, until } from '../../support/wait.js';

const HOME = route('/', 'Home');

/** Adds the route /p/{id}, whose page shows the number of the run that it has its data from. */
function addCounted(app, more) {
  let runs = 0;
  const element = app.define('x-p', ({ run, q = '' }) => `${run}${q}`);
  app.router.routes = [
    { path: '/p/{id}', query: 'q, page:int=1', element, load: () => ({ run: ++runs }), ...more },
  ];
}

async function textsAt(app, ...urls) {
  const texts = [];
  for (const url of urls) texts.push(await app.go(url).then(() => app.text));
  return texts.join(' ');
}

function passTime(app, seconds) {
  const { now } = app.win.Date;
  app.win.Date.now = () => now() + seconds * 1000;
}

inEveryPlace('a cached loader', (start) => {
  it('with load-on runs for a listed key, a parameter and refresh(), and the page gets every value', async () => {
    const app = await start(HOME, '');
    addCounted(app, { loadOn: 'page' });
    expect(
      await textsAt(app, 'p/1', 'p/1?q=a&utm=1', 'p/1?page=1', 'p/1?page=2', 'p/2?page=2'),
    ).to.equal('1 1a 1 2 3');
    await app.navigation.refresh();
    expect(app.text).to.equal('4');
  });

  it('with max-age serves later visits and Back, until its time is over', async () => {
    const app = await start(HOME, '');
    addCounted(app, { maxAge: 30 });
    expect(await textsAt(app, 'p/1', 'p/2', 'p/1?q=a', 'p/1', '')).to.equal('1 2 3a 1 Home');
    await goBack(app);
    expect(app.text).to.equal('1');
    passTime(app, 31);
    expect(await textsAt(app, 'p/2')).to.equal('4');
  });
});

describe('load-on and max-age', () => {
  const start = async (more, content = '', attributes = '') => {
    const app = await open(router(HOME + content, attributes));
    addCounted(app, more);
    return app;
  };

  it('work on a tag, where the keys of json always count', async () => {
    const tag = route('/j', 'J', 'query="q, tab" json="api?q={q}" load-on="" max-age="30"');
    const app = await open(router(HOME + tag), { files: { '/api': { body: '{}' } } });
    await app.visit('/j?q=a', '/j?q=a&tab=2', '/j?q=b', '/', '/j?q=a&utm=1');
    expect(await app.requests()).to.eql(['/api?q=a', '/api?q=b']);
  });

  it('work as static fields', async () => {
    const app = await open(router(HOME));
    let runs = 0;
    const statics = { loadOn: [], maxAge: 30, load: () => ({ run: ++runs }) };
    app.router.routes = [{ path: '/p', element: app.define('x-p', ({ run }) => run, statics) }];
    expect(await textsAt(app, '/p', '/p?a', '/', '/p?b')).to.equal('1 1 Home 1');
  });

  it('never show data to a visitor whom a guard refuses', async () => {
    let isAllowed = true;
    const app = await start({
      maxAge: 30,
      loadOn: '',
      guard: ({ notAuthorized }) => isAllowed || notAuthorized(),
    });
    await app.go('/p/1');
    isAllowed = false;
    expect(await textsAt(app, '/p/1?q=a', '/p/1')).not.to.include('1');
  });

  it('store no failure', async () => {
    let runs = 0;
    const app = await start({
      maxAge: 30,
      load: ({ notFound }) => (++runs > 1 ? { run: runs } : notFound()),
    });
    expect(await app.go('/p/1')).to.equal('not-found');
    expect(await textsAt(app, '/', '/p/1')).to.equal('Home 2');
  });

  it('store no run that began before a submit', async () => {
    const load = gate();
    const app = await start(
      { maxAge: 30, load },
      '<form method="post" onsubmit="return false"></form>',
    );
    const going = app.go('/p/1');
    await until(() => load.calls.length);
    app.$('form').requestSubmit();
    load.calls[0].resolve({ run: 1 });
    await going;
    await app.go('/');
    app.go('/p/1');
    await until(() => load.calls.length === 2);
  });

  it('keep their results over a GET form that the router handles', async () => {
    const app = await start({ maxAge: 30 }, '<form action="/"></form>', 'forms');
    await app.go('/p/1');
    app.$('form').requestSubmit();
    await app.shows('Home');
    expect(await textsAt(app, '/p/1')).to.equal('1');
  });

  it('keep 50 results', async () => {
    const app = await open(router(HOME, 'mode="memory"'));
    addCounted(app, { maxAge: 300 });
    for (let id = 1; id <= 51; id++) await app.go(`/p/${id}`);
    expect(await textsAt(app, '/p/2', '/p/1')).to.equal('2 52');
  });

  it('start no preload for a result that is stored', async () => {
    const app = await start({ maxAge: 30, preload: true }, '<a href="/p/1"></a>', 'prefetch');
    await app.visit('/p/1', '/');
    app.$('a').dispatchEvent(new app.win.PointerEvent('pointerdown', { bubbles: true }));
    await frames();
    expect(await textsAt(app, '/p/1', '/p/2')).to.equal('1 2');
  });

  it('name a max-age that is no number', async () => {
    const app = await start({ maxAge: '30s' });
    expect(await textsAt(app, '/p/1', '/', '/p/1')).to.equal('1 Home 2');
    expectLogs('Write a number of seconds');
  });
});

describe('the loader cache, against a model', () => {
  for (let walk = 0; walk < (settings.isLong ? 100 : 8); walk++) {
    const seed = settings.seed * 1000 + walk;
    it(`runs the loader just when the model does, with seed ${seed}`, async () => {
      const pick = randomFrom(seed * 7919);
      const [loadOn, maxAge] = [[undefined, '', 'page', 'q page'][walk % 4], walk % 8 < 4 ? 30 : 0];
      const app = await open(router(HOME, 'mode="memory"'));
      addCounted(app, { loadOn, maxAge });
      const stored = new Map();
      const steps = [];
      let [now, runs, shown] = [0, 0, undefined];
      const visit = (place) => {
        const key = [
          place.id,
          ...(loadOn ?? 'q page').split(' ').map((name) => place[name]),
        ].join();
        const old = stored.get(key);
        if (loadOn !== undefined && shown?.key === key) shown = { ...shown, place };
        else if (old && now - old.at < maxAge) shown = { key, place, run: old.run };
        else stored.set(key, { at: now, run: (shown = { key, place, run: ++runs }).run });
      };

      for (let step = 0; step < 60; step++) {
        const action = pick(['visit', 'visit', 'visit', 'visit', 'home', 'wait', 'refresh']);
        if (action === 'visit') {
          const place = { id: pick([1, 2]), q: pick(['a', 'b']), page: pick([1, 2]) };
          const url = `/p/${place.id}?q=${place.q}&page=${place.page}`;
          if (app.navigation.uri.endsWith(url)) continue;
          steps.push(url);
          visit(place);
          await app.go(url);
        } else if (action === 'home') {
          shown = undefined;
          await app.go('/');
        } else if (action === 'wait') {
          now += 20;
          passTime(app, 20);
        } else {
          const place = shown?.place;
          stored.clear();
          shown = undefined;
          if (place) visit(place);
          await app.navigation.refresh();
        }
        steps.push(action);
        expect(app.text, steps.join(' ')).to.equal(shown ? `${shown.run}${shown.place.q}` : 'Home');
      }
    });
  }
});
