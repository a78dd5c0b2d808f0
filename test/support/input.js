import { executeServerCommand } from '@web/test-runner-commands';

/** A real key press, such as `'Tab'` or `'Shift+Tab'`. */
export function press(combination) {
  return executeServerCommand('press', combination.split('+'));
}

export async function type(text) {
  for (const key of text) await press(key);
}

/** The test's frame is at the page's top left, so their coordinates agree. */
function centreOf(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

export function realClick(element) {
  return executeServerCommand('click', centreOf(element));
}

/** Moves the mouse to an element, or `offset` pixels to the right of its centre. */
export function realHover(element, offset = 0) {
  const [x, y] = centreOf(element);
  return executeServerCommand('move', [x + offset, y]);
}

/** Presses the mouse on one element and releases it on another. */
export function realDrag(from, to) {
  return executeServerCommand('drag', [centreOf(from), centreOf(to)]);
}

/** Submits a form as far as the router, and tells whether that took it. The browser sends nothing. */
export function isSubmitTaken(form, submit = () => form.requestSubmit()) {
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
  submit();
  return isTaken;
}
