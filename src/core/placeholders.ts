/** Replaces each `{name}` in a text. A constraint after the name is ignored, and `{{` is a brace. */
export function fillIn(text: string, textFor: (name: string) => string): string {
  return text.replace(/\{\{|\}\}|\{([^{}:]*)[^{}]*\}/g, (token, name?: string) =>
    name === undefined ? token[0]! : textFor(name),
  );
}
