/** The conformance data lives beside the checkout, not in it. */
export const casesFolder = new URL('../../shared/cases/', import.meta.url);
