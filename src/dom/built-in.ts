const wrappers = new WeakSet<object>();

/**
 * A node to read from. On a form, a field named `children` or `style` hides the member of that name,
 * so a form comes in a wrapper that gives only the built-in ones. Use it for any node that a page wrote.
 */
export function builtIn<T extends EventTarget | null | undefined>(node: T): T {
  if (!(node instanceof HTMLFormElement) || wrappers.has(node)) return node;
  // A proxy looks each name up on its target, and a form that has changed would then list all its fields.
  const wrapper = new Proxy(Object.create(HTMLFormElement.prototype) as typeof node, {
    get(standIn, name) {
      const member: unknown = Reflect.get(standIn, name, node);
      return typeof member === 'function' ? member.bind(node) : member;
    },
  });
  wrappers.add(wrapper);
  return wrapper;
}

export function matches(element: Element, selector: string): boolean {
  return builtIn(element).matches(selector);
}
