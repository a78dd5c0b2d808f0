import { newTab } from './browser.js';
import { filesIn, folderWith, read, serveApp } from './project.js';

export const recipes = filesIn('docs/recipes.md');

/** A folder whose `index.html` is the recipes' first lines and then `markup`. */
function siteWith(markup, files) {
  return folderWith({
    'index.html': recipes['start.html'] + markup,
    'app-router.dev.js': read('dist/app-router.dev.js'),
    ...files,
  });
}

export async function openRecipe(t, markup, path = '/', files = {}) {
  const tab = await newTab(t);
  await tab.goto((await serveApp(t, siteWith(markup, files))) + path);
  return tab;
}
