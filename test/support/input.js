import { executeServerCommand } from '@web/test-runner-commands';

/** A real key press, such as `'Tab'` or `'Shift+Tab'`. */
export function press(combination) {
  return executeServerCommand('press', combination.split('+'));
}

export async function type(text) {
  for (const key of text) await press(key);
}

/** A real click. The test's frame is at the page's top left, so their coordinates agree. */
export function realClick(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return executeServerCommand('click', [Math.round(x + width / 2), Math.round(y + height / 2)]);
}

/** Submits a form as far as the router, and tells whether that took it. The browser sends nothing. */
export function isSubmitTaken(form) {
  const win = form.ownerDocument.defaultView;
  let isTaken;
  const stop = (event) => {
    isTaken = event.defaultPrevented;
    event.preventDefault();
  };
  // Added while the event is under way, so that it comes after the router's last listener.
  form.addEventListener('submit', () => win.addEventListener('submit', stop, { once: true }), {
    once: true,
  });
  form.requestSubmit();
  return isTaken;
}
