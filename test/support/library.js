export const settings = window.testSettings;

/** The build under test: the minified script, or the modules with coverage counters. */
export const LIBRARY_URL = `/test-server/library/${settings.build}.js`;

await new Promise((resolve, reject) => {
  const script = Object.assign(document.createElement('script'), { src: LIBRARY_URL });
  script.addEventListener('load', resolve);
  script.addEventListener('error', reject);
  document.head.append(script);
});

export const library = window.LitAppRouter;

/** A conformance file's cases, or `null` where the data is not beside the checkout. */
export async function loadCases(name) {
  return (await fetch(`/test-server/cases/${name}.json`)).json();
}
