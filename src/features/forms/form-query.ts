function entriesOf(form: HTMLFormElement, submitter: HTMLElement | null): FormData {
  try {
    return new FormData(form, submitter);
  } catch {
    // Some libraries name a custom element as the submitter, which the constructor refuses.
    const data = new FormData(form);
    const { name, value } = submitter as HTMLButtonElement;
    if (name && !data.getAll(name).includes(value)) data.append(name, value);
    return data;
  }
}

/** The query that the browser would send for a form, without the `?`. */
export function formQuery(form: HTMLFormElement, submitter: HTMLElement | null): string {
  const withCrLf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');
  const pairs = [...entriesOf(form, submitter)].map(([name, value]) => [
    withCrLf(name),
    withCrLf(typeof value === 'string' ? value : value.name),
  ]);
  return new URLSearchParams(pairs).toString();
}
