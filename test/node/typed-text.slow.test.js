// Walks at random through a site with state, and checks what becomes of every text that it types.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { newTab, untilEqual } from '../support/node/browser.js';
import { NotesSite } from '../support/node/notes-site.js';
import { serve } from '../support/node/project.js';
import { randomFrom } from '../support/random.js';

const [WALKS, STEPS] = process.env.LONG ? [50, 200] : [2, 60];
const REPLIES = [
  'list',
  'edit',
  'archive',
  'empty',
  'invalid',
  'crash',
  'forbidden',
  'crashAfterSaving',
];

/** These run in the page. */
const onScreen = () =>
  [...document.forms].map(({ dataset, elements }) => ({
    id: Number(dataset.id),
    note: elements.note.value,
    isEcho: elements.note.value === elements.note.defaultValue,
  }));
const settle = async () => {
  await document.querySelector('app-router').settled;
  for (const { shadowRoot } of document.body.children) shadowRoot?.querySelector('dialog')?.close();
};
const travel = (delta) =>
  new Promise((resolve) => {
    addEventListener('navigation-end', resolve, { once: true });
    history.go(delta);
  });

class Walk {
  log = [];
  #texts = 0;

  constructor(tab, site, pick, morphs) {
    Object.assign(this, { tab, site, pick, morphs });
  }

  async run() {
    const actions = ['type', 'type', 'type', 'save', 'save', 'link', 'back', 'jump', 'refresh'];
    for (let step = 0; step < STEPS; step++) {
      const action = this.pick(actions);
      const before = await this.screen();
      const { length } = this.site.posts;
      this.log.push(action);
      const mayDiscard = await this[action](before.length ? this.pick(before) : undefined);
      await this.tab.evaluate(settle);
      assert.ok(
        this.site.posts.length - length <= (action === 'save' ? 1 : 0),
        'A POST was sent twice',
      );
      await this.checkRecords();
      // The server has put a rejected text into its field, so its next value replaces that, except in a refresh.
      const typed = before.filter(({ isEcho }) => !isEcho || !/link|save/.test(action));
      if (!mayDiscard) await this.checkNothingIsLost(typed, action === 'back' ? 1 : -1);
    }
  }

  screen() {
    return this.tab.evaluate(onScreen);
  }

  async checkRecords() {
    for (const { id, note } of [...this.site.posts, ...(await this.screen())])
      assert.ok(!note || note.startsWith(`for-${id}-`), `Record ${id} has got "${note}"`);
  }

  /** A text counts as lost if it is not saved, and is neither on the screen nor in the entry that was left. */
  async checkNothingIsLost(before, delta) {
    const missingFrom = (forms, texts) =>
      texts.filter(
        ({ id, note }) =>
          note &&
          this.site.notes.has(id) &&
          !this.site.posts.some((post) => post.note === note && post.isSaved) &&
          !forms.some((form) => form.note === note),
      );
    const missing = missingFrom(await this.screen(), before);
    if (!missing.length) return;
    await this.tab.evaluate(travel, delta);
    assert.deepEqual(missingFrom(await this.screen(), missing), []);
    await this.checkRecords();
    await this.tab.evaluate(travel, -delta);
  }

  // Each action returns whether it discards text as the browser would, as a reload does.

  async type(form) {
    if (!form) return true;
    await this.tab.$eval(`[data-id="${form.id}"] [name=note]`, (field) => field.select());
    await this.tab.keyboard.sendCharacter(`for-${form.id}-${++this.#texts}`);
    return true;
  }

  async save(form) {
    if (!form) return false;
    const { site, tab } = this;
    const { length } = site.posts;
    let open;
    site.gate = new Promise((resolve) => (open = resolve));
    site.reply = this.pick(REPLIES);
    const meanwhile = this.pick(['', '', 'click', 'jump', 'refresh']);
    this.log.push(`(${form.id} ${site.reply} ${meanwhile})`);
    const { pathname } = new URL(tab.url());
    const click = () =>
      tab.$eval(
        `[data-id="${form.id}"]`,
        (sent) => (sent.querySelector('button').click(), sent.ariaBusy),
      );
    // After an error that may have come after the save, the form is held back until it is edited.
    if (!(await click())) return false;
    await untilEqual(async () => site.posts.length, length + 1);
    if (meanwhile === 'click') await click();
    if (meanwhile === 'jump') await this.jump();
    if (meanwhile === 'refresh')
      await tab.$eval('app-router', ({ navigation }) => void navigation.refresh());
    open();
    await tab.evaluate(settle);
    if (site.reply === 'crashAfterSaving') await click();

    const { note } = site.posts.at(-1);
    const isOnScreen = (await this.screen()).some((each) => each.note === note);
    assert.ok(site.posts.at(-1).isSaved || isOnScreen, 'The text that was sent is gone');
    // A page that takes the place of this one in its entry may lack the other rows, or replace them.
    const target = { list: '/list', archive: '/list', edit: `/edit/${form.id}` }[site.reply];
    const isReplaced = target === pathname || (site.reply === 'empty' && meanwhile === 'refresh');
    return site.reply === 'invalid' || (isReplaced && !this.morphs);
  }

  async link(form) {
    const href = form && this.pick([true, false]) ? `/edit/${form.id}` : '/list';
    const isReload = new URL(this.tab.url()).pathname === href;
    await this.tab.$eval(`[href="${href}"]`, (link) => link.click());
    return isReload && !this.morphs;
  }

  async back() {
    if (await this.tab.evaluate('navigation.currentEntry.index'))
      await this.tab.evaluate(travel, -1);
    return false;
  }

  async jump() {
    await this.tab.$eval('app-router', (router) => router.navigateTo('#end'));
    return false;
  }

  async refresh() {
    await this.tab.$eval('app-router', ({ navigation }) => navigation.refresh());
    return !this.morphs;
  }
}

for (const route of ['', 'morph']) {
  for (let count = 0; count < WALKS; count++) {
    const seed = Number(process.env.SEED ?? 1) * 1000 + count;
    test(`typed text is never lost, repeated or misdirected${route && ' under morph'}, with seed ${seed}`, async (t) => {
      const [site, logs] = [new NotesSite(route), []];
      const tab = await newTab(t, logs);
      await tab.goto(`${await serve(t, site.handle)}/list`);
      const walk = new Walk(tab, site, randomFrom(seed * 7919), !!route);
      await walk.run().catch((error) => {
        throw new Error(`${error.message}\nAfter: ${walk.log.join(' ')}`, { cause: error });
      });
      assert.ok(site.posts.length, 'The walk has sent nothing');
      // The dialog shows an error page in a frame, where the browser blocks that page's script.
      assert.deepEqual(
        logs.filter((log) => !/submit-failed|^Blocked script.*srcdoc/.test(log)),
        [],
      );
    });
  }
}
