// Generates route tables whose parents share their paths, and edits them while it navigates.
import { expect } from '@open-wc/testing';
import { open, router } from '../../support/app.js';
import { settings } from '../../support/library.js';
import { randomFrom } from '../../support/random.js';

const RUNS = settings.isLong ? 300 : 12;
const STEPS = 30;
const PARENT_PATHS = ['', '', 'app', 'app', 'x'];

/** A model's route has a `name`, which its loader returns, and a `level`, which is its metadata. */
function createModel(pick) {
  let count = 0;
  const leaf = () => ({ name: `r${++count}`, path: `p${count}`, level: 0 });
  const group = (depth) => ({
    name: `r${++count}`,
    path: pick(PARENT_PATHS),
    level: 0,
    children: [
      leaf(),
      ...Array.from({ length: pick([0, 1, 2]) }, () =>
        depth && pick([0, 1]) ? group(depth - 1) : leaf(),
      ),
    ],
  });
  const model = {
    code: [group(1), group(1), group(2)],
    tags: [group(1), group(2)],
    classes: [leaf(), leaf()],
  };
  const chainsIn = (routes, above = []) =>
    routes.flatMap((each) =>
      each.children ? chainsIn(each.children, [...above, each]) : [[...above, each]],
    );
  const chains = () => chainsIn(Object.values(model).flat());

  const edit = () => {
    const source = pick(['code', 'code', 'tags']);
    const chain = pick(chainsIn(model[source]));
    const at = pick([...chain.keys()]);
    const siblings = chain[at - 1]?.children ?? model[source];
    const other = pick(chainsIn(model[source])).at(-2);
    const remove = (list, route) => list.length > 1 && list.splice(list.indexOf(route), 1);
    pick([
      () => {},
      () => chain[at].level++,
      () => siblings.reverse(),
      () => siblings.unshift(group(1)),
      () => siblings.push(leaf()),
      () => remove(siblings, chain[at]),
      () =>
        other &&
        at === chain.length - 1 &&
        remove(siblings, chain[at]) &&
        other.children.push(chain[at]),
      () => model.classes.push(leaf()),
    ])();
  };
  return { model, chains, edit };
}

const urlOf = (chain) =>
  `/${chain
    .map(({ path }) => path)
    .filter(Boolean)
    .join('/')}`;

/** Gives the router the model. Definitions are made anew each time, and tags are updated in place. */
function renderer(app, model) {
  const { doc, router } = app;
  app.loads = 0;
  const settingsOf = ({ name, path, level, children }) => ({
    path,
    element: children ? undefined : 'x-page',
    // Groups differ in nothing but what their loaders return, until a level is raised.
    meta: level ? { [name]: level } : {},
    load: () => (app.loads++, { [name]: true }),
  });
  const toDefinition = (route) => ({
    ...settingsOf(route),
    children: route.children?.map(toDefinition),
  });
  const made = new Map();
  const once = (route, make) => made.get(route) ?? made.set(route, make()).get(route);
  const renderTags = (parent, routes) => {
    const tags = routes.map((route) => {
      const tag = Object.assign(
        once(route, () => doc.createElement('app-route')),
        settingsOf(route),
      );
      renderTags(tag, route.children ?? []);
      return tag;
    });
    if (
      tags.length !== parent.children.length ||
      tags.some((tag, at) => tag !== parent.children[at])
    )
      parent.replaceChildren(...tags);
  };
  const toClass = (route) =>
    once(route, () =>
      app.define(`x-${route.name}`, () => '', { routes: route.path, load: settingsOf(route).load }),
    );
  app.define('x-page');
  return () => {
    router.routes = model.code.map(toDefinition);
    renderTags(app.$('#tags'), model.tags);
    router.addPages(...model.classes.map(toClass));
  };
}

function stateOf({ router: { route, status }, page }) {
  if (status !== 'found') return { status };
  const onPage = Object.keys(page).filter((key) => /^r\d/.test(key) && page[key]);
  return {
    status,
    data: Object.keys(route.data).sort(),
    onPage: onPage.sort(),
    meta: { ...route.meta },
  };
}

function expectedAt(chain) {
  if (!chain) return { status: 'not-found' };
  const names = chain.map(({ name }) => name).sort();
  const meta = Object.fromEntries(
    chain.filter(({ level }) => level).map(({ name, level }) => [name, level]),
  );
  return { status: 'found', data: names, onPage: names, meta };
}

async function openModel(model, at) {
  let render;
  const app = await open(router('<div id="tags"></div>'), {
    at,
    writes: STEPS,
    setup: (app) => (render = renderer(app, model))(),
  });
  return { app, render };
}

describe('generated route tables', () => {
  for (let run = 0; run < RUNS; run++) {
    const seed = settings.seed * 1000 + run;
    it(`give every page its own route's data and metadata, with seed ${seed}`, async () => {
      const pick = randomFrom(seed * 7919);
      const { model, chains, edit } = createModel(pick);
      const { app, render } = await openModel(model, urlOf(pick(chains())));
      const goAnywhere = () => app.go(urlOf(pick(chains())));
      const editAndRender = () => (edit(), render());

      for (let step = 0; step < STEPS; step++) {
        await pick([
          goAnywhere,
          goAnywhere,
          editAndRender,
          () => (editAndRender(), goAnywhere()),
          // The routes change while the navigation is under way.
          () => Promise.all([goAnywhere(), Promise.resolve().then().then().then(editAndRender)]),
        ])();
        await app.router.settled;
        const chain = chains().find((each) => urlOf(each) === app.url);
        expect(stateOf(app), `step ${step}`).to.eql(expectedAt(chain));

        const { loads } = app;
        render();
        await app.router.settled;
        expect(app.loads, `loads after a second render, in step ${step}`).to.equal(loads);
      }

      const [state, at] = [stateOf(app), app.url];
      expect(stateOf((await openModel(model, at)).app), 'a direct visit').to.eql(state);
    });
  }
});
