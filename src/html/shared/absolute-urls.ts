import { writeAttribute } from '../../dom/attributes.js';
import { builtIn, matches } from '../../dom/built-in.js';
import { queryDeep } from '../../dom/flat-tree.js';

/** For each attribute that holds a URL, the elements on which it counts. */
type Places = Readonly<Record<string, string>>;

const PICTURES: Places = { src: 'img,input', srcset: 'img,source', poster: 'video' };

const RESOURCES: Places = {
  ...PICTURES,
  // A script's URL is guarded by Trusted Types, and resolved as it runs.
  src: ':not(app-route,script)',
  'route-src': '*',
  href: 'link,use,image,feImage',
  'xlink:href': 'svg :not(a,script)',
  data: 'object',
  background: 'table,td,th',
  style: '*',
};

// A <nav-link> resolves against the router's base, in whichever document it is.
const LINKS: Places = {
  href: ':not(link,base,nav-link,nav-link *)',
  'xlink:href': 'svg a',
  action: 'form:not([action=""])',
  formaction: ':not([formaction=""])',
};

function absolute(url: string, base: string): string {
  // Those that start with `/` or a scheme need no base, and `#` means the page that shows.
  const isSettled = /^\s*([/#{]|[a-z][a-z\d+.-]*:)/i.test(url) || !URL.canParse(url, base);
  return isSettled ? url : new URL(url, base).href;
}

// A comment, an escape, a URL without quotes, or a string with what may make it a URL.
const CSS_TOKEN =
  /\/\*.*?(?:\*\/|$)|\\.|(\burl\(\s*)((?:\\.|[^"')\s\\])+)|(\burl\(\s*|@import\s*|image-set\(\s*)?(["'])((?:\\.|[^\\\n])*?)\4(?=(\s*(?:[\d.]+(?:x|dppx|dpi)\b|type\())?)/gis;

export function inCss(css: string, base: string): string {
  // The URL parser would read a CSS escape as a slash, so the backslash is encoded meanwhile.
  const resolved = (url: string): string =>
    url && absolute(url.replaceAll('\\', '%5C'), base).replaceAll('%5C', '\\');
  return css.replace(CSS_TOKEN, (token, ...groups: (string | undefined)[]) => {
    const [start, bare, lead, quote, quoted, density] = groups;
    if (bare) return start + resolved(bare);
    return lead || density ? (lead ?? '') + quote + resolved(quoted!) + quote : token;
  });
}

export function inAttribute(name: string, value: string, base: string): string {
  if (name === 'style') return inCss(value, base);
  // Each candidate is a URL without spaces, and perhaps a size.
  if (name === 'srcset')
    return value.replace(
      /([^\s,]\S*?)(,*\s[^,]*?(?=,|$)|,+(?=\s)|$)/g,
      (_, url: string, size: string) => absolute(url, base) + size,
    );
  if (name === 'src' && !value.trim()) return value;
  const url = absolute(value, base);
  return name === 'route-src' ? url.replace(/%7[BD]/g, decodeURIComponent) : url;
}

function makeAbsolute(root: ParentNode, places: Places, base: string): void {
  // Most URLs need no change, and a selector skips those much faster than a loop would.
  const skip = (name: string): string =>
    /^(style|srcset)$/.test(name)
      ? ''
      : `:not([${name}^="/"],[${name}^="#"],[${name}^="https:"],[${name}^="http:"])`;
  // Only a namespace selector could name `xlink:href`, and happy-dom throws for those.
  const entries = Object.entries(places).map(
    ([name, on]) => [name, name.includes(':') ? on : `[${name}]${skip(name)}:is(${on})`] as const,
  );
  for (const element of queryDeep(
    root,
    `template,${entries.map(([, selector]) => selector).join()}`,
  )) {
    // The live document's templates belong to routes, whose URLs are relative to the router's base.
    if (element instanceof HTMLTemplateElement && root !== document)
      makeAbsolute(element.content, places, base);
    for (const [name, selector] of entries) {
      const value = builtIn(element).getAttribute(name);
      if (value !== null && matches(element, selector))
        writeAttribute(element, name, inAttribute(name, value, base));
    }
  }
}

/** Makes a fetched document's images, media and stylesheets resolve against `base` wherever they go. */
export function makeResourcesAbsolute(page: ParentNode, base: string): void {
  makeAbsolute(page, RESOURCES, base);
  for (const style of queryDeep(page, 'style')) style.textContent = inCss(style.textContent, base);
}

export function makeLinksAbsolute(page: ParentNode, base: string): void {
  makeAbsolute(page, LINKS, base);
}

/**
 * An action that is missing, empty or only a fragment means the document's URL. This writes `url`
 * into each such action, and returns the functions that undo that.
 */
export function makeActionsAbsolute(root: ParentNode, url: string | URL): (() => void)[] {
  return queryDeep(root, 'form,[formaction]')
    .map(builtIn)
    .flatMap((element) => {
      const name = element.localName === 'form' ? 'action' : 'formaction';
      const action = element.getAttribute(name);
      if (!/^\s*(#|$)/.test(action ?? '')) return [];
      element.setAttribute(name, new URL(action ?? '', url).href);
      return () => writeAttribute(element, name, action);
    });
}

/** For an element that goes into the document before the URL changes, or may stay for later pages. */
export function makeStylesheetAbsolute(element: Element, base: string): void {
  if (element.matches('link[href]'))
    writeAttribute(element, 'href', absolute(element.getAttribute('href')!, base));
  else if (element.localName === 'style' && /@import/i.test(element.textContent))
    element.textContent = inCss(element.textContent, base);
}

/**
 * Makes the live document's links and the layout's images keep their meaning under another URL.
 * Frames, media and stylesheets are left alone, because they would load again.
 */
export function makeDocumentAbsolute(base: string): void {
  const href = `${LINKS.href},link:not([rel~="stylesheet" i])`;
  const pictures = Object.entries(PICTURES).map(([name, on]) => [
    name,
    `:is(${on}):not(route-view *)`,
  ]);
  makeAbsolute(document, { ...Object.fromEntries(pictures), ...LINKS, href }, base);
}
