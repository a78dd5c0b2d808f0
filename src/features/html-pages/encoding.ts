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

// A comment, a script, or a tag with the attributes that it has.
const MARKUP =
  /<!--.*?(?:-->|$)|<script.*?(?:<\/script|$)|<(\w+)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*)/gis;
const ATTRIBUTE = /([^\s/=]+)\s*=\s*("[^"]*"|'[^']*'|\S*)/g;

/** The browser too finds this by a scan of the bytes, since parsing needs the answer. */
function declaredIn(start: string, address: string): string | undefined {
  for (const [, tag, written] of start.toLowerCase().matchAll(MARKUP)) {
    if (tag !== 'meta') continue;
    const attributes = new Map([...written!.matchAll(ATTRIBUTE)].map(([all, name]) => [name, all]));
    // In `content`, a charset counts only beside `http-equiv`.
    const isHeader = attributes.get('http-equiv')?.includes('content-type');
    const text = attributes.get('charset') ?? (isHeader && attributes.get('content'));
    const encoding = text && encodingFor(CHARSET.exec(text)?.[1], address);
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
