import { RouterError, warnOnce } from '../../core/errors.js';

const BYTE_ORDER_MARKS = {
  'utf-8': '\xef\xbb\xbf',
  'utf-16le': '\xff\xfe',
  'utf-16be': '\xfe\xff',
};
const SCANNED_BYTES = 16_384;
const CHARSET = /charset\s*=\s*["']?\s*([^\s"';/>]+)/i;

/** The encoding for a label. A browser passes over one that it does not know. */
function encodingFor(label: string | undefined, address: string): string | undefined {
  try {
    return label && new TextDecoder(label).encoding;
  } catch {
    warnOnce(
      new RouterError(
        'unknown-encoding',
        label!,
        `is not an encoding, in ${address}`,
        'Write utf-8',
      ),
    );
    return undefined;
  }
}

function declaredIn(start: string, address: string): string | undefined {
  for (const [tag] of start.matchAll(/<!--.*?(-->|$)|<script.*?(<\/script|$)|<meta[\s/][^>]*/gis)) {
    // In `content`, a charset counts only beside `http-equiv`.
    const own = /http-equiv\s*=\s*["']?content-type/i.test(tag)
      ? tag
      : tag.replace(/content\s*=\s*("[^"]*"|'[^']*'|\S*)/gi, '');
    const encoding = /^<meta/i.test(tag) && encodingFor(CHARSET.exec(own)?.[1], address);
    // A tag that could be read as ASCII is not in UTF-16, whatever it says.
    if (encoding) return encoding.replace(/utf-16../, 'utf-8').replace('x-user-defined', 'latin1');
  }
  return undefined;
}

/** Decodes as a browser would: by the byte-order mark, the header, a `<meta>`, else as UTF-8. */
export function decodeHtml(bytes: Uint8Array, contentType: string, address: string): string {
  const start = String.fromCharCode(...bytes.subarray(0, SCANNED_BYTES));
  const encoding =
    Object.entries(BYTE_ORDER_MARKS).find(([, mark]) => start.startsWith(mark))?.[0] ??
    encodingFor(CHARSET.exec(contentType)?.[1], address) ??
    declaredIn(start, address);
  return new TextDecoder(encoding).decode(bytes);
}
