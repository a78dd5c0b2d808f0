// Chooses the name by which a screen reader announces a new page.
import { matches } from '../../dom/built-in.js';
import { bareTitle } from '../../dom/document-title.js';
import { findDeep, spokenText } from '../../dom/flat-tree.js';
import { withBoxes } from '../../dom/moved-content.js';
import type { Router } from '../../router/router.js';
import { FocusKeeper, type Move } from './focus-keeper.js';
import { findVisible } from './visible.js';

const HEADINGS = 'h1,h2,h3,h4,h5,h6,[role=heading]';
const MAX_EXCERPT = 100;

export interface PageName {
  /** This is empty as long as the page's heading is empty. */
  readonly text: string;
  /** The heading shows an outlet's fallback, which the page may yet replace. */
  readonly isFallback?: boolean;
}

function headingOf(router: Router, selector: string): Element | undefined {
  const content = withBoxes(router.views.newContent);
  // The selector may name the whole of a page, as `main` does.
  const under = (roots: Element[]): Element | undefined => {
    const target = findVisible(roots, selector);
    return target && findVisible([target], HEADINGS);
  };
  const outer = under([router.searchRoot]);
  // A heading in the layout counts as the page's if it has an outlet that the page can fill.
  const isShared = outer && findDeep([outer], (each) => matches(each, 'section-outlet'));
  return under(content) ?? (isShared ? outer : (findVisible(content, HEADINGS) ?? outer));
}

/**
 * The page's own title, or else its heading, or else its first words. It is never the last page's
 * title.
 */
export function nameOf(router: Router, { start }: Move, selector: string): PageName {
  const title = router.isMemoryMode || document.title === start.title ? '' : bareTitle();
  if (title && document.title !== router.use(FocusKeeper).defaultTitle) return { text: title };
  const heading = headingOf(router, selector);
  if (!heading) {
    const excerpt = (): string =>
      spokenText(router.views.newContent.find(spokenText)).slice(0, MAX_EXCERPT);
    return { text: title || excerpt() || router.current!.route.path };
  }
  const unfilled = findDeep([heading], (each) => matches(each, 'section-outlet:not([filled])'));
  return { text: spokenText(heading), isFallback: !!unfilled };
}
