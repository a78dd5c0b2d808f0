import assert from 'node:assert/strict';
import { test } from 'node:test';
import html from 'vscode-html-languageservice';
import { packageTags, read } from '../support/node/project.js';

const { 'web-types': webTypes } = JSON.parse(read('package.json'));
const TAGS = packageTags();

const data = JSON.parse(read('dist/vscode.html-custom-data.json'));
const service = html.getLanguageService({
  useDefaultDataProvider: false,
  customDataProviders: [html.newHTMLDataProvider('ours', data)],
});

/** What VS Code offers at the end of the text, with each item's description. */
function offersAfter(text) {
  const document = html.TextDocument.create('file:///index.html', 'html', 1, text);
  const { items } = service.doComplete(
    document,
    document.positionAt(text.length),
    service.parseHTMLDocument(document),
  );
  const ours = items.filter(({ label }) => !/^(!|data-)/.test(label));
  return Object.fromEntries(ours.map(({ label, documentation }) => [label, documentation?.value]));
}

test('VS Code offers every tag and attribute, each with a description', () => {
  const tags = offersAfter('<');
  assert.deepEqual(Object.keys(tags).sort(), TAGS.sort());
  assert.match(tags['nav-link'], /^A link that knows/);
  for (const tag of TAGS) {
    for (const [name, description] of Object.entries(offersAfter(`<${tag} `)))
      assert.match(description, /\w \w/, `${tag} ${name}`);
  }
  assert.match(offersAfter('<app-route ')['page-title'], /The document's title/);
  assert.equal('status' in offersAfter('<app-router '), false);
});

test('VS Code offers keywords as values, and no names of types', () => {
  const valuesAfter = (text) => Object.keys(offersAfter(text));
  assert.deepEqual(valuesAfter('<app-router mode="'), ['history', 'hash', 'memory']);
  assert.deepEqual(valuesAfter('<nav-link match="'), ['prefix', 'all', 'exact']);
  for (const attribute of ['layout', 'query', 'preload'])
    assert.deepEqual(valuesAfter(`<app-route ${attribute}="`), []);
});

test('the web-types that the package names have the same tags and keywords', () => {
  const { name, contributions } = JSON.parse(read(webTypes));
  const { elements } = contributions.html;
  assert.equal(name, 'lit-app-router');
  assert.deepEqual(elements.map((each) => each.name).sort(), TAGS.sort());
  const { attributes } = elements.find((each) => each.name === 'app-router');
  assert.equal(
    attributes.find((each) => each.name === 'mode').value.type,
    "'history' | 'hash' | 'memory'",
  );
});
