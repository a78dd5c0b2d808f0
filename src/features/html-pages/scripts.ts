import { RouterError, warnOnce } from '../../core/errors.js';
import { withTrust, type HtmlPolicy } from './trust.js';

/** By address, each external script that has run in this document or is on its way. */
const external = new Map<string, Promise<unknown> | undefined>();
const noted = new WeakSet<Element>();
/** The names that inline scripts have declared at their top level, where they last for ever. */
const declared = new Set<string>();

// A comment, a string, a declaration with its names, or a bracket.
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|[^\\])*?\1|\b(?:const|let|class)\b\s*([\w$]+|[[{][^=]*)|[{}()]/g;

function lexicalNames(script: HTMLScriptElement): string[] {
  if (script.type === 'module' || !isCode(script)) return [];
  const names: string[] = [];
  let depth = 0;
  for (const [token, , declaration] of script.text.matchAll(TOKEN)) {
    if (token === '{' || token === '(') depth++;
    else if (token === '}' || token === ')') depth--;
    else if (declaration && depth <= 0) names.push(...(declaration.match(/[\w$]+/g) ?? []));
  }
  return names;
}

/** Call it before the address changes, which would change what a relative `src` seems to be. */
export function noteDocumentScripts(): void {
  for (const script of document.scripts) {
    if (noted.has(script)) continue;
    noted.add(script);
    if (script.src && !external.has(script.src)) external.set(script.src, undefined);
    for (const name of lexicalNames(script)) declared.add(name);
  }
}

function isCode({ type, noModule }: HTMLScriptElement): boolean {
  return !noModule && /^(|module|(text|application)\/(x-)?(java|ecma)script)$/i.test(type.trim());
}

function isDeferred({ src, defer, type }: HTMLScriptElement): boolean {
  return type === 'module' || (!!src && defer);
}

/** After the parser has finished, this call would wipe the whole document. */
export function writesDocument(script: HTMLScriptElement): boolean {
  return isCode(script) && !script.src && /document\.write(ln)?\s*\(/.test(script.text);
}

/** A script that was parsed in another document never runs, so a copy takes its place. */
function copyOf(inert: HTMLScriptElement): HTMLScriptElement {
  const script = document.createElement('script');
  for (const attribute of inert.attributes) {
    if (attribute.name !== 'src') script.setAttributeNode(attribute.cloneNode() as Attr);
  }
  script.nonce = inert.nonce;
  noted.add(script);
  return script;
}

function runExternal(
  inert: HTMLScriptElement,
  base: string,
  policy?: HtmlPolicy | null,
): Promise<unknown> | undefined {
  const src = new URL(inert.getAttribute('src')!, base).href;
  if (external.has(src)) return external.get(src);
  const script = copyOf(inert);
  withTrust(policy, 'createScriptURL', src, src, (trusted) => (script.src = trusted));
  const isInPage = inert.ownerDocument === document;
  const ended = new Promise((resolve) => {
    script.addEventListener('load', resolve);
    // The next showing tries again.
    script.addEventListener('error', () => resolve(external.delete(src)));
  });
  external.set(
    src,
    ended.then(() => (isInPage ? undefined : script.remove())),
  );
  if (isInPage) inert.replaceWith(script);
  else document.head.append(script);
  return ended;
}

function runInline(inert: HTMLScriptElement, address: string, policy?: HtmlPolicy | null): void {
  const script = copyOf(inert);
  const names = lexicalNames(inert);
  // A top-level `const` cannot be declared twice. If one has been, a block makes it this run's own.
  const code = names.some((name) => declared.has(name)) ? `{${inert.text}\n}` : inert.text;
  if (code === inert.text) for (const name of names) declared.add(name);
  withTrust(policy, 'createScript', code, address, (trusted) => (script.text = trusted));
  inert.replaceWith(script);
}

/** Runs the scripts of the page at `address` in the order of a page load, for as long as `isShown` says so. */
export async function runScripts(
  scripts: HTMLScriptElement[],
  address: string,
  isShown: () => boolean,
  policy?: HtmlPolicy | null,
): Promise<void> {
  for (const script of scripts) noted.add(script);
  const code = scripts.filter(isCode);
  for (const script of [...code.filter((each) => !isDeferred(each)), ...code.filter(isDeferred)]) {
    if (!isShown()) return;
    if (writesDocument(script)) {
      warnOnce(
        new RouterError(
          'script-skipped',
          address,
          'has a script that calls document.write()',
          'Insert nodes instead',
        ),
      );
    } else if (script.getAttribute('src')) {
      const ended = runExternal(script, address, policy);
      if (ended && !script.hasAttribute('async')) await ended;
    } else {
      runInline(script, address, policy);
    }
  }
}
