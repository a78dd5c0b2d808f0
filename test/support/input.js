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
