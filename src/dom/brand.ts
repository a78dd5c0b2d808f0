/** Marks our elements, so that any copy of the package can tell them from someone else's. */
export const BRAND = Symbol.for('lit-app-router');

/** As a listener's options, this tells the development build that the listener is not the page's. */
export const OWN_LISTENER = { [BRAND]: true } as AddEventListenerOptions;
