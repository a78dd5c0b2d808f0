// Finds markup in a place where the router does not look for it.
import { keyword } from '../../core/keywords.js';
import { builtIn, matches } from '../../dom/built-in.js';
import type { Mistake } from '../mistakes.js';
import { TAGS } from '../other-routers.js';
import { bare, didYouMean, meant } from '../spelling.js';
import { shorten } from '../wording.js';
import { EMPTY_TAGS } from './unclosed.js';

const BOUNDARIES = ['not-found', 'not-authorized', 'error', 'navigating'];
const STATUSES = ['found', ...BOUNDARIES];
const OUR_TAGS = [
  'app-router',
  'app-route',
  'route-view',
  'route-param',
  'route-inspector',
  'nav-link',
  'active-links',
  'focus-on-navigate',
  'page-title',
  'layout-view',
  'navigation-lock',
  'section-outlet',
  'section-content',
  'head-content',
];

function slotOf(element: Element): string {
  return keyword(builtIn(element).getAttribute('slot'));
}

function unknownSlot(element: Element, known: readonly string[]): Mistake {
  const slot = slotOf(element);
  return {
    code: 'ignored-markup',
    text: `slot="${slot}"`,
    problem: `is no slot of <${element.parentElement!.localName}>`,
    fix: didYouMean(slot, known) ?? `Write one of: ${known.join(', ')}`,
    element,
  };
}

/** Whether the element's `slot` may be meant for its parent, as `error` is on many form controls. */
function mayBeParents(element: Element): boolean {
  const { localName, shadowRoot } = builtIn(element.parentElement!);
  if (!shadowRoot) return localName.includes('-');
  const slot = slotOf(element);
  return slot === 'error' || !!shadowRoot.querySelector(`slot[name="${slot}"]`);
}

export function* checkSlots(router: Element): Iterable<Mistake> {
  for (const element of [...router.querySelectorAll('[slot]')].map(builtIn)) {
    const slot = slotOf(element);
    const parent = builtIn(element.parentElement!);
    const mistake = { code: 'ignored-markup', text: `slot="${slot}"`, element } as const;
    if (!STATUSES.includes(slot)) {
      if (slot && parent === router) yield unknownSlot(element, STATUSES);
    } else if (parent === router && element.localName === 'template') {
      yield {
        ...mistake,
        problem: 'is on a <template> of the router, which shows nothing',
        fix: 'Use a <div>. Only an <app-route> takes templates',
      };
    } else if (!parent.matches(`${router.localName},${EMPTY_TAGS}`) && !mayBeParents(element)) {
      yield {
        ...mistake,
        problem: `is inside <${parent.localName}>, and only counts on a direct child of the router`,
        fix: !BOUNDARIES.includes(slot)
          ? `Move slot="${slot}" to the wrapper that is the router's child`
          : `Make this element the router's child. To show it inside a wrapper, use ${slot}-page on the router`,
      };
    }
  }
}

function* checkTemplate(
  { content }: HTMLTemplateElement,
  tag: Element,
  path: string,
): Iterable<Mistake> {
  const mistake = {
    code: 'ignored-markup',
    problem: `is inside the <template> of "${path}", where it does nothing`,
    element: tag,
  } as const;
  const child = content.querySelector(`${tag.localName}:not(app-router *)`);
  if (child) {
    const text = `<${tag.localName} path="${child.getAttribute('path') ?? ''}">`;
    yield { ...mistake, text, fix: 'Put a child route after the </template>' };
  }
  if (content.querySelector('title:not(svg *)'))
    yield {
      ...mistake,
      text: '<title>',
      fix: 'Put "page-title" on the route, or write <page-title>',
    };
}

/** Checks the children of an `<app-route>`. `showsOther` means that an attribute names its page. */
export function* checkRouteContent(
  tag: Element,
  path: string,
  showsOther: boolean,
): Iterable<Mistake> {
  const templates = [...tag.children].filter(({ localName }) => localName === 'template');
  const pages = templates.filter((template) => !BOUNDARIES.includes(slotOf(template)));
  for (const [at, element] of pages.entries()) {
    if (!['', 'found'].includes(slotOf(element))) {
      yield unknownSlot(element, BOUNDARIES);
    } else if (at || showsOther) {
      yield {
        code: 'ignored-markup',
        text: path,
        problem: `has ${at ? 'a second <template>' : 'a <template> beside its "element" or "src"'}, which never shows`,
        fix: 'Give a route one page',
        element,
      };
    }
    yield* checkTemplate(element as HTMLTemplateElement, tag, path);
  }

  const isStray = (node: Node): boolean =>
    node instanceof Element
      ? !node.matches(`template,script,${tag.localName}`) && !node.querySelector(tag.localName)
      : node.nodeType === Node.TEXT_NODE && !!node.textContent!.trim();
  const stray = [...tag.childNodes].map(builtIn).find(isStray);
  // A route that contains the router's view was left unclosed, which the router reports itself.
  if (!stray || tag.querySelector('[slot="found"]')) return;
  const slot = stray instanceof Element ? slotOf(stray) : '';
  const start = BOUNDARIES.includes(slot) ? `<template slot="${slot}">` : '<template>';
  yield {
    code: 'empty-page',
    text: shorten(((stray as Element).outerHTML ?? stray.textContent).trim()),
    problem: `stands directly in the route "${path}", where it never shows`,
    fix: `Wrap the content of an <app-route> in ${start}…</template>`,
    element: tag,
  };
}

/** Checks whether an HTML file was written like a framework's single-file component. */
export function* checkWrappedPage(content: ParentNode): Iterable<Mistake> {
  const [element, ...others] = [...content.children].filter(
    (child) => !matches(child, 'script,style'),
  );
  if (element?.localName !== 'template' || others.length || element.hasAttributes()) return;
  yield {
    code: 'empty-page',
    text: shorten(element.outerHTML),
    problem: 'is all of a page, and a <template> shows nothing',
    fix: 'Remove this <template> and keep its content',
    element,
  };
}

/** Finds an undefined tag that is one of ours, or resembles one of ours or another router's. */
export function* checkTagName(element: Element): Iterable<Mistake> {
  const { localName } = element;
  // The inspector's tag may stay in a page whose build has no inspector.
  if (customElements.get(localName) || localName === 'route-inspector') return;
  if (OUR_TAGS.includes(localName)) {
    return yield {
      code: 'ignored-markup',
      text: `<${localName}>`,
      problem: 'is not registered, so it does nothing',
      fix: `Add: import 'lit-app-router/${localName}.js'`,
      element,
    };
  }
  // An app's own `<nav-links>` may merely be waiting for its code, but would not have our attributes.
  const isLikely = (name: string): boolean =>
    bare(name) === bare(localName) ||
    element.matches('[path],[href],[slot="found"],[selector],[name]');
  const ours = meant(localName, OUR_TAGS);
  const fix = element.matches('link[to]')
    ? 'Write <nav-link>, with "href"'
    : (TAGS(localName) ?? (ours && isLikely(ours) && `Write <${ours}>`));
  if (fix)
    yield {
      code: 'ignored-markup',
      text: `<${localName}>`,
      problem: 'is not a tag of this router',
      fix,
      element,
    };
}
