// During a morph, the element that has the focus is updated in place, and not replaced.
import { matches } from '../../dom/built-in.js';
import { focusedElement } from '../../dom/focus.js';
import type { FocusPaths } from '../server/layout-patch.js';
import type { Layout } from '../server/layout.js';
import { isEdited } from '../shared/edits.js';
import { firstPage } from '../shared/first-page.js';
import type { HtmlPage } from '../shared/html-page.js';
import { formOf, isPost, twinFinder } from '../shared/identity.js';
import { liveContext, withAncestors, type LayoutNode } from '../shared/layout-tree.js';
import { enforcedPolicies } from '../shared/policies.js';

export interface FocusedField {
  readonly element: Element;
  /** The same control in the new response. */
  readonly twin: Element;
  readonly isTyping: boolean;
}

export function findFocusedField(url: URL, next: HtmlPage): FocusedField | undefined {
  const element = focusedElement();
  const twin = element && twinFinder(element, liveContext(url))(next.source, next);
  if (!twin) return undefined;
  const isSearch = matches(element, ':read-write') && !isPost(formOf(element) ?? element);
  return { element, twin, isTyping: isSearch || isEdited(element) };
}

/** Trusted Types would refuse to give a live element another handler, such as `oninput`. */
function mayBePatched(before: LayoutNode[], after: LayoutNode[]): boolean {
  const handlersOf = (path: LayoutNode[]): string =>
    `${path.flatMap(({ attributes }) => [...attributes].filter(([name]) => name.startsWith('on')))}`;
  return (
    handlersOf(before) === handlersOf(after) ||
    !enforcedPolicies(firstPage().policySource).some((each) =>
      each.has('require-trusted-types-for'),
    )
  );
}

/** Returns nothing unless both layouts have the field. */
export function focusPaths(
  { element, twin, isTyping }: FocusedField,
  old: Layout,
  next: Layout,
): FocusPaths | undefined {
  const before = [...withAncestors(old.body, ({ live }) => live === element)];
  const after = [...withAncestors(next.body, ({ sent }) => sent.node === twin)];
  const isInBoth = before[0] && after[0] && !before[0].holdsView;
  return isInBoth && mayBePatched(before, after) ? { before, after, isTyping } : undefined;
}
