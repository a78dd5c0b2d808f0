// Random, overlapping use, checked after each step against `support/model.js`.
import { expect } from '@open-wc/testing';
import { open, router } from '../../support/app.js';
import { settings } from '../../support/library.js';
import { BODY, Model, OPTIONAL_ROUTE, PATHS } from '../../support/model.js';
import { randomFrom } from '../../support/random.js';
import { until, untilEqual } from '../../support/wait.js';

const STEPS = settings.isLong ? 33_350 : 150;
// Browsers keep about 50 entries for a tab, so a fresh page takes over before there are that many.
const STEPS_PER_PAGE = 25;

/** One page's life: each action does something to the app, and the same to the model. */
class Run {
  log = [];
  asked = 0;
  answer = () => true;
  /** Called once, the next time that a navigation has passed the locks. */
  onResolving;

  constructor(mode, pick) {
    Object.assign(this, { mode, pick, model: new Model(mode) });
  }

  async open() {
    this.app = await open(router(BODY, `mode="${this.mode}" navigating-delay="1"`), {
      writes: this.mode === 'memory' ? 0 : 70,
      setup: (app) => this.setUp(app),
    });
  }

  later = (value) => new Promise((resolve) => setTimeout(resolve, this.pick([0, 1, 4]), value));

  setUp(app) {
    const { later } = this;
    app.$('[path="/slow"]').load = () => later();
    app.$('[path="/failing"]').load = () => later().then(() => Promise.reject('failed'));
    app.$('[path="failing"]').load = app.$('[path="/failing"]').load;
    app.$('[path="elsewhere"]').load = ({ redirect }) => later().then(() => redirect('diverted'));
    app.$('[path="/diverted"]').guard = () => later('slow');
    app.$('[path="/closed"]').guard = () => later(false);
    app.doc.addEventListener('navigation-error', (event) => event.preventDefault());
    app.navigation.onLocationChanging(() => ++this.asked && this.answer());
    app.router.beforeRoute = () => {
      const { onResolving } = this;
      this.onResolving = undefined;
      return onResolving && later().then(onResolving);
    };
    if (this.model.hasOptionalRoute) app.router.insertAdjacentHTML('beforeend', OPTIONAL_ROUTE);
  }

  choose(options) {
    const option = this.pick(options);
    this.log.push(String(option));
    return option;
  }

  /** Decides how the lock answers next, and says whether that is a yes. */
  consent(options = ['yes', 'yes', 'yes', 'yes later', 'no', 'no later']) {
    const choice = this.choose(options);
    const isAllowed = choice.startsWith('yes');
    this.isLate = choice.endsWith('later');
    this.answer = () => (this.isLate ? this.later(isAllowed) : isAllowed);
    return isAllowed;
  }

  pathOf = (url) => (this.mode === 'hash' ? url.hash.slice(1) || '/' : url.pathname);

  async agree() {
    const { app, model, mode } = this;
    const view = () => ({
      url: this.pathOf(mode === 'memory' ? new URL(app.navigation.uri) : app.win.location),
      text: app.text,
      title: app.doc.title,
      active: [...app.doc.querySelectorAll('nav-link[active]')].map(({ href }) => href),
    });
    await app.router.settled;
    await untilEqual(view, model.view);
    await app.router.settled;
    expect(app.router.status).not.to.equal('navigating');

    const { navigation } = app.win;
    if (mode === 'memory' || !navigation) return;
    await untilEqual(
      () => [
        navigation.entries().map(({ url }) => this.pathOf(new URL(url))),
        navigation.currentEntry.index,
      ],
      [model.entries.map(({ path }) => path), model.index],
    );
  }

  /** Starts a navigation that waits for a timer, so that the next action supersedes it. */
  async interrupted(action) {
    const target = this.choose([
      null,
      null,
      '/slow',
      '/failing',
      '/diverted',
      '/closed',
      '/a/failing',
      '/a/elsewhere',
    ]);
    this.answer = () => true;
    const older = target ? this.app.go(target) : 'superseded';
    for (let tick = this.pick([0, 5, 50]); target && tick; tick--) await null;
    action();
    expect(await older).to.equal('superseded');
  }

  /** Has something else start while the next move is resolved. Gives what it does to the model. */
  overlap() {
    const { app, model } = this;
    const [act, apply] = {
      nothing: [],
      refresh: [() => void app.navigation.refresh()],
      notFound: [() => void app.navigation.notFound(), () => (model.isForcedMissing = true)],
      push: [() => void app.go('/a'), () => model.visit('/a')],
    }[this.choose(['nothing', 'nothing', 'refresh', 'notFound', 'push'])];
    this.onResolving = act;
    return apply;
  }

  async move(delta, isAllowed, canOverlap) {
    const { app, model, asked } = this;
    const changes = app.changes.length;
    // A move between two entries with one URL asks nobody.
    const isSameUrl = model.entries[model.index + delta].path === model.path;
    const applyOverlap = canOverlap && isAllowed && !isSameUrl ? this.overlap() : undefined;
    app.navigation.go(delta);
    await until(() => (isSameUrl ? app.changes.length > changes : this.asked > asked));
    if (isSameUrl || isAllowed) model.travel(delta);
    else model.undo(delta);
    applyOverlap?.();
  }

  actions = {
    visit: () =>
      this.interrupted(() => {
        const [how, target] = [this.choose(['click', 'push', 'replace']), this.choose(PATHS)];
        if (this.consent()) this.model.visit(target, how === 'replace');
        if (how === 'click') this.app.$(`nav-link[href="${target}"]`).click();
        else this.app.go(target, { replace: how === 'replace' });
      }),
    travel: async () => {
      const { entries, index, entry } = this.model;
      const delta = this.choose([-2, -1, 1, 2].filter((each) => entries[index + each]));
      if (!delta) return;
      // A late yes across another script's entry adds entries, which the manual owns up to.
      const isHidden = entries[index + delta].series !== entry.series;
      await this.move(delta, this.consent(isHidden ? ['yes', 'no', 'no later'] : undefined), true);
    },
    refresh: () => {
      this.app.navigation.refresh();
      this.model.isForcedMissing = false;
    },
    notFound: () => {
      this.app.navigation.notFound();
      this.model.isForcedMissing = true;
    },
    moveRouter: () => this.app.doc.body.prepend(this.app.router),
    changeRoutes: () => {
      const { app, model } = this;
      if (model.hasOptionalRoute) app.$('[path="/optional"]').remove();
      else app.router.insertAdjacentHTML('beforeend', OPTIONAL_ROUTE);
      model.hasOptionalRoute = !model.hasOptionalRoute;
      if (model.path === '/optional') model.isForcedMissing = false;
    },
    reload: async () => {
      if (this.mode === 'memory') return;
      await this.app.load(() => this.app.win.location.reload());
      this.model.isForcedMissing = false;
    },
    foreignEntry: async () => {
      if (this.mode === 'memory') return;
      this.app.win.history.pushState({ theirs: true }, '');
      this.model.pushForeign();
      // The router learns of the entry when it next runs.
      this.actions.refresh();
    },
  };

  async run() {
    const { model } = this;
    const names = [...Object.keys(this.actions), ...Array(4).fill(['visit', 'travel']).flat()];
    await this.open();
    for (let step = 0; step < STEPS_PER_PAGE; step++) {
      this.log.push('\n');
      await this.actions[this.choose(names)]();
      await this.agree();
    }

    // The entries themselves: walk to the first, and from there to the last.
    this.answer = () => true;
    if (model.index) await this.move(-model.index, true);
    await this.agree();
    while (model.index < model.entries.length - 1) {
      await this.move(1, true);
      await this.agree();
    }
  }
}

describe('the model', () => {
  for (const mode of ['history', 'hash', 'memory']) {
    it(`agrees with the router over ${STEPS} random steps in ${mode} mode`, async function () {
      this.timeout(STEPS * 1000);
      const pick = randomFrom(settings.seed);
      for (let done = 0; done < STEPS; done += STEPS_PER_PAGE) {
        const run = new Run(mode, pick);
        await run.run().catch((error) => {
          throw new Error(
            `${error.message}\nSeed ${settings.seed}, from step ${done}:${run.log.join(' ')}`,
          );
        });
      }
    });
  }
});
