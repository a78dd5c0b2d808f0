// Writes the editors' descriptions of the tags, from the manifest.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getWebTypesData } from 'custom-element-jet-brains-integration';
import { getVsCodeHtmlCustomData } from 'custom-element-vs-code-integration';
import { root } from './shell.mjs';

const read = (/** @type {string} */ file) => readFileSync(join(root, file), 'utf8');
const KEYWORDS = /'[\w-]+'(?: \| '[\w-]+')+/;

/** The manifest gives a type by its name, and an editor needs the keywords that it stands for. */
function keywordTypes() {
  const files = readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' });
  const source = files.filter((file) => file.endsWith('.ts')).map((file) => read(`src/${file}`));
  const aliases = source.join('').matchAll(new RegExp(`type (\\w+) = (${KEYWORDS.source});`, 'g'));
  return new Map([...aliases].map(([, name, keywords]) => [name, keywords]));
}

const aliases = keywordTypes();
const manifest = JSON.parse(read('custom-elements.json'), (key, value) => {
  if (key !== 'attributes') return value;
  // The router writes these, and an author never does.
  const written = value.filter(
    (/** @type {any} */ { description }) => !/^Set by/.test(description),
  );
  return written.map((/** @type {any} */ attribute) => {
    const declared = attribute.type?.text ?? '';
    const keywords = aliases.get(declared) ?? KEYWORDS.exec(declared)?.[0];
    const text = keywords ?? (declared.startsWith('boolean') ? 'boolean' : 'string');
    return { ...attribute, type: { text } };
  });
});

const options = { hideMethodDocs: true, hideLogs: true };
writeFileSync(
  join(root, 'dist/vscode.html-custom-data.json'),
  getVsCodeHtmlCustomData(manifest, options),
);
writeFileSync(join(root, 'dist/web-types.json'), getWebTypesData(manifest, options));
