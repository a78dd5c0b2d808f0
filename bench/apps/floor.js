import { benchmark, hrefsOf, range, sectionOf, tagOf } from './harness.js';

// No router: the least that any of them must do.
benchmark(({ links }) => {
  const anchors = range(links).map((index) => `<a href="${sectionOf(index)}/linked">${index}</a>`);
  document.body.innerHTML = `<nav>${anchors.join(' ')}</nav><main></main>`;
  const [nav, main] = document.body.children;
  let active;
  return {
    navigate(path) {
      const [, index, item] = /(\d+)\/(.*)/.exec(path);
      history.pushState(null, '', path);
      main.replaceChildren(Object.assign(document.createElement(tagOf(index)), { item }));
      active?.classList.remove('active');
      active = nav.children[index];
      active?.classList.add('active');
    },
    activeHrefs: () => hrefsOf('.active'),
  };
});
