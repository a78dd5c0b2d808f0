import { writeAttribute } from '../../dom/attributes.js';
import { builtIn, matches } from '../../dom/built-in.js';
import { queryDeep } from '../../dom/flat-tree.js';
import { baseUri } from '../../history/document.js';

/** For each attribute that holds an address, the elements on which it counts. */
type Places = Readonly<Record<string, string>>;

const PICTURES: Places = { src: 'img,input', srcset: 'img,source', poster: 'video' };

const RESOURCES: Places = {
  ...PICTURES,
  // A script's address is guarded by Trusted Types, and resolved as it runs.
  src: ':not(app-route,script)',
  'route-src': '*',
  href: 'link,use,image',
  data: 'object',
  background: 'table,td,th',
  style: '*',
};

// A <nav-link> resolves against the router's base, in whichever document it is.
const LINKS: Places = {
  href: ':is(a,area):not(nav-link *)',
  action: 'form:not([action=""])',
  formaction: ':not([formaction=""])',
};

function absolute(address: string, base: string): string {
  // Those that start with `/` or a scheme need no base, and `#` means the page that shows.
  const isSettled = /^\s*([/#{]|[a-z][a-z\d+.-]*:)/i.test(address) || !URL.canParse(address, base);
  return isSettled ? address : new URL(address, base).href;
}

// A comment, an escape, an address without quotes, or a string with what may make it an address.
const CSS_TOKEN =
  /\/\*.*?(?:\*\/|$)|\\.|(\burl\(\s*)((?:\\.|[^"')\s\\])+)|(\burl\(\s*|@import\s*|image-set\(\s*)?(["'])((?:\\.|[^\\\n])*?)\4(?=(\s*(?:[\d.]+(?:x|dppx|dpi)\b|type\())?)/gis;

export function inCss(css: string, base: string): string {
  // An escape means nothing to the URL parser, so it passes through in disguise.
  const pinned = (address: string): string =>
    address && absolute(address.replaceAll('\\', '%5C'), base).replaceAll('%5C', '\\');
  return css.replace(CSS_TOKEN, (token, ...groups: (string | undefined)[]) => {
    const [start, bare, lead, quote, quoted, density] = groups;
    if (bare) return start + pinned(bare);
    return lead || density ? (lead ?? '') + quote + pinned(quoted!) + quote : token;
  });
}

function inAttribute(name: string, value: string, base: string): string {
  if (name === 'style') return inCss(value, base);
  // Each candidate is an address without spaces, and perhaps a size.
  if (name === 'srcset')
    return value.replace(
      /([^\s,]\S*?)(,*\s[^,]*?(?=,|$)|,+(?=\s)|$)/g,
      (_, address: string, size: string) => absolute(address, base) + size,
    );
  if (name === 'src' && !value.trim()) return value;
  const address = absolute(value, base);
  return name === 'route-src' ? address.replace(/%7[BD]/g, decodeURIComponent) : address;
}

function pin(root: ParentNode, places: Places, base: string): void {
  const entries = Object.entries(places).map(
    ([name, on]) => [name, `[${name}]:is(${on})`] as const,
  );
  for (const element of queryDeep(
    root,
    `template,${entries.map(([, selector]) => selector).join()}`,
  )) {
    // The live document's templates belong to routes, whose addresses follow the router's rules.
    if (element instanceof HTMLTemplateElement && root !== document)
      pin(element.content, places, base);
    for (const [name] of entries.filter(([, selector]) => matches(element, selector))) {
      writeAttribute(element, name, inAttribute(name, builtIn(element).getAttribute(name)!, base));
    }
  }
}

/** Makes a fetched document's images, media and stylesheets resolve against it. */
export function pinResources(page: ParentNode, base: string): void {
  pin(page, RESOURCES, base);
  for (const style of queryDeep(page, 'style')) style.textContent = inCss(style.textContent, base);
}

/** These load before the address changes, or stay for later pages. */
export function pinHeadLinks(page: Document, base: string): void {
  pin(page, { href: 'head link,link[rel~="stylesheet" i]' }, base);
}

export function pinLinks(page: ParentNode, base: string): void {
  pin(page, LINKS, base);
}

/**
 * Before the address changes, makes the live document's links and pictures keep their meaning.
 * Frames, media and stylesheets are left alone, since they would load again.
 */
export function pinLiveDocument(): void {
  const href = ':is(a:not(nav-link *),area,use,link:not([rel~="stylesheet" i]))';
  pin(document, { ...PICTURES, ...LINKS, href }, baseUri());
}
