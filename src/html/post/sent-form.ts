// Compares the form that is sent with the markup that the server has for it.
import { builtIn } from '../../dom/built-in.js';
import type { Navigation } from '../../router/navigation.js';
import { isAltered, isInView } from '../server/form-state.js';
import { layoutOf, type Layout } from '../server/layout.js';
import type { HtmlPage } from '../shared/html-page.js';
import { isPost, isToken, POST_FORM } from '../shared/identity.js';
import { flatten, type LayoutNode } from '../shared/layout-tree.js';

/** The form whose POST the navigation shows the result of. */
export function postedBy({ request }: Navigation): HTMLFormElement | undefined {
  return request.awaitTarget && (request.link!.element.valueOf() as HTMLFormElement);
}

/** The form that was sent and the controls outside it, as far as a script has altered them. */
export function alteredNodes(layout: Layout, form: HTMLFormElement): LayoutNode[] {
  const id = builtIn(form).getAttribute('id');
  return layout.nodes.filter(
    (node) => (node.live === form || node.attributes.get('form') === id) && isAltered(node, layout),
  );
}

/** Whether the patch could put a new form in this one's place, with all of its controls. */
export function canBeReplaced(form: HTMLFormElement): boolean {
  const { elements, contains, querySelector } = builtIn(form);
  return (
    !querySelector('route-view') && [...elements].every((each) => contains(each) || isInView(each))
  );
}

/** Whether an error page gives the visitor a form back, so that it may take the sent one's place. */
export function showsForm(page: HtmlPage, old: Layout, sent: HTMLFormElement): boolean {
  if (builtIn(page.content!).querySelector(POST_FORM)) return true;
  const markupOf = (form: LayoutNode): string =>
    `${flatten(form).flatMap((node) => (isToken(node) ? [] : node.tagKey + node.sent.text))}`;
  const before = old.nodes.find(({ live }) => live === sent);
  const after = [...layoutOf(page).forms.keys()].filter(
    (form) => isPost(form.sent.node) && form.target === before?.target,
  );
  const earlier = new Set([...old.forms.keys()].map(markupOf));
  return after.some((form) => !earlier.has(markupOf(form)));
}
