// Chooses what a visitor's attention goes to when a POST has come back to its page.
import { builtIn } from '../../dom/built-in.js';
import { bareTitle } from '../../dom/document-title.js';
import { queryDeep, spokenText } from '../../dom/flat-tree.js';
import { moveFocus } from '../../dom/focus.js';
import type { Router } from '../../router/router.js';
import type { FocusTransfer } from '../shared/focus-transfer.js';

/** Many layouts have an empty or hidden element that waits for a message. */
function messagesWith(role: string): Element[] {
  return queryDeep(document, `[role="${role}" i]`).filter(
    (each) => spokenText(each) && builtIn(each).getClientRects().length,
  );
}

/** Focuses the first invalid field, else the first alert, else the control that had the focus. */
export function focusResult(router: Router, transfer: FocusTransfer): void {
  const alerts = messagesWith('alert');
  const problems = [...queryDeep(document, '[aria-invalid="true" i]'), ...alerts];
  const target = problems.find((each) => moveFocus(each));
  if (!target) transfer.recoverFocus();
  builtIn(target)?.scrollIntoView({ block: 'nearest', behavior: 'instant' });

  // A screen reader reads the focused element by itself, so another text is announced.
  const message = [...alerts, ...messagesWith('status')].find((each) => each !== target);
  router.emit('announce', message ? spokenText(message) : bareTitle());
}
