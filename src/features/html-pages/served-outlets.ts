import { builtIn } from '../../dom/built-in.js';
import { ancestorsOf, queryDeep } from '../../dom/flat-tree.js';
import { BOX_SLOT } from '../../dom/moved-content.js';
import type { ParsedAnswer } from './parsed-answer.js';
import { pinLinks, pinResources } from './relative-addresses.js';
import { elementsAround } from './sent-elements.js';

/** What an answer has in one `<section-outlet>`. */
interface Children {
  readonly nodes: Node[];
  /** Equal for children that mean the same. */
  readonly html: string;
}

const childrenByAnswer = new WeakMap<ParsedAnswer, Map<string, Children>>();

/** The outlets outside the view, by their name and their place among those of that name. */
function outletsIn(root: Document): Map<string, Element> {
  const outlets = new Map<string, Element>();
  for (const outlet of queryDeep(root, 'section-outlet[name]')) {
    const around = ancestorsOf(outlet).slice(1) as Element[];
    if (around.some(({ localName }) => /^(route-view|section-)/.test(localName))) continue;
    let key = outlet.getAttribute('name')!.trim();
    while (outlets.has(key)) key += '\n';
    if (!outlet.querySelector('route-view')) outlets.set(key, outlet);
  }
  return outlets;
}

function childrenIn(answer: ParsedAnswer): Map<string, Children> {
  const read = ([key, outlet]: [string, Element]): [string, Children] => {
    // Scripts and styles follow the page by their own rules.
    for (const element of elementsAround(outlet)) element.remove();
    pinLinks(outlet, answer.base);
    pinResources(outlet, answer.base);
    return [key, { nodes: [...outlet.childNodes], html: outlet.innerHTML }];
  };
  if (!childrenByAnswer.has(answer))
    childrenByAnswer.set(answer, new Map([...outletsIn(answer.source)].map(read)));
  return childrenByAnswer.get(answer)!;
}

/**
 * Gives each outlet outside the view the children that it has in `next`. `isOldShown` says that
 * `old` is the very answer that they came from, so that it can tell when nothing has changed.
 */
export function followOutlets(
  old: ParsedAnswer | undefined,
  next: ParsedAnswer,
  isOldShown: boolean,
): void {
  const [before, after] = [old && childrenIn(old), childrenIn(next)];
  for (const [key, outlet] of before?.size || after.size ? outletsIn(document) : []) {
    const [was, wanted] = [before?.get(key), after.get(key)];
    const shown = isOldShown ? was?.html : outlet.innerHTML;
    // One that neither answer has is a script's.
    if (!(was || wanted) || shown === wanted?.html) continue;
    outlet.before(...elementsAround(outlet));
    for (const node of [...outlet.childNodes].map(builtIn)) {
      if ((node as Element).slot !== BOX_SLOT) node.remove();
    }
    outlet.append(...(wanted?.nodes ?? []));
  }
}
