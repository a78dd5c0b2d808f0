/** The data of the page at `path`. The server never lets it be cached. */
export async function dataFor(path) {
  return (await fetch(`/data${path}`)).json();
}
