import { decode } from '../../core/text.js';

/** The browser needs the blob until it has saved it, and gives no sign of when that is. */
const BLOB_LIFETIME_MS = 60_000;

/** A header is read as one character for each byte, but many servers put UTF-8 into it. */
function asUtf8(text: string): string {
  const decoded = new TextDecoder().decode(Uint8Array.from(text, (byte) => byte.charCodeAt(0)));
  return decoded.includes('\ufffd') ? text : decoded;
}

function fileNameOf({ headers, url }: Response): string {
  const disposition = asUtf8(headers.get('Content-Disposition') ?? '');
  const [, encoded] = /;\s*filename\*\s*=\s*utf-8'[^']*'([^;\s]+)/i.exec(disposition) ?? [];
  const [, quoted, bare] =
    /;\s*filename\s*=\s*(?:"((?:\\.|[^"])*)"|([^;]+))/i.exec(disposition) ?? [];
  if (encoded) return decode(encoded);
  const lastSegment = new URL(url).pathname.split('/').findLast(Boolean) ?? 'download';
  return quoted?.replace(/\\(.)/g, '$1') ?? bare?.trim() ?? decode(lastSegment);
}

/** Saves a response as a file. The browser removes what is unsafe from the name. */
export async function download(response: Response): Promise<void> {
  const href = URL.createObjectURL(await response.blob());
  // The link is not in the document, so no listener sees its click.
  Object.assign(document.createElement('a'), { href, download: fileNameOf(response) }).click();
  setTimeout(() => URL.revokeObjectURL(href), BLOB_LIFETIME_MS);
}
