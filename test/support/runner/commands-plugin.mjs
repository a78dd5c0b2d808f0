const sessions = new WeakMap();

async function send(page, method) {
  if (!sessions.has(page)) sessions.set(page, await page.createCDPSession());
  await sessions.get(page).send(method);
}

const COMMANDS = {
  click: (browser, page, point) => (page?.mouse ?? browser).click(...point),

  move: (browser, page, point) => (page?.mouse ?? browser).move(...point),

  async drag(browser, page, [from, to]) {
    if (!page) return browser.click(...from, to);
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to);
    await page.mouse.up();
  },

  async press(browser, page, keys) {
    if (!page) return browser.press(keys);
    for (const key of keys) await page.keyboard.down(key);
    for (const key of keys.toReversed()) await page.keyboard.up(key);
  },

  // At its limit of 50 entries, Chromium drops those made without a gesture first: a test's own.
  'clear-history': (browser, page) => send(page, 'Page.resetNavigationHistory'),

  'clear-cache': (browser, page) => send(page, 'Network.clearBrowserCache'),
};

/** What a test cannot do from inside its page, such as real key presses and clicks. */
export const commandsPlugin = {
  name: 'commands',
  async executeCommand({ command, payload, session: { id, browser } }) {
    if (!COMMANDS[command]) return undefined;
    await COMMANDS[command](browser, browser.getPage?.(id), payload);
    return true;
  },
};
