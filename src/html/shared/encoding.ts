import { RouterError, warnOnce } from '../../core/errors.js';

const BYTE_ORDER_MARKS = {
  'utf-8': '\xef\xbb\xbf',
  'utf-16le': '\xff\xfe',
  'utf-16be': '\xfe\xff',
};
const SCANNED_BYTES = 16_384;
const CHARSET = /charset\s*=\s*["']?\s*([^\s"';/>]+)/i;

/** The encoding for a label. Like a browser, this skips a label that it does not know. */
function encodingFor(label: string | undefined, url: string): string | undefined {
  try {
    return label && new TextDecoder(label).encoding;
  } catch {
    warnOnce(
      new RouterError('unknown-encoding', label!, `is not an encoding, in ${url}`, 'Write utf-8'),
    );
    return undefined;
  }
}

// A comment, a script, or a tag with the attributes that it has.
const MARKUP =
  /<!--.*?(?:-->|$)|<script.*?(?:<\/script|$)|<(\w+)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*)/gis;
const ATTRIBUTE = /([^\s/=]+)\s*=\s*("[^"]*"|'[^']*'|\S*)/g;

/** Like a browser, this scans the bytes for a `<meta>`, because parsing needs the encoding. */
function declaredIn(start: string, url: string): string | undefined {
  for (const [, tag, written] of start.toLowerCase().matchAll(MARKUP)) {
    if (tag !== 'meta') continue;
    const attributes = new Map([...written!.matchAll(ATTRIBUTE)].map(([all, name]) => [name, all]));
    // In `content`, a charset counts only beside `http-equiv`.
    const isHeader = attributes.get('http-equiv')?.includes('content-type');
    const text = attributes.get('charset') ?? (isHeader && attributes.get('content'));
    const encoding = text && encodingFor(CHARSET.exec(text)?.[1], url);
    // A tag that could be read as ASCII is not in UTF-16, whatever it says.
    if (encoding) return encoding.replace(/utf-16../, 'utf-8').replace('x-user-defined', 'latin1');
  }
  return undefined;
}

/** Decodes as a browser would: by the byte-order mark, the header, a `<meta>`, else as UTF-8. */
export function decodeHtml(bytes: Uint8Array, contentType: string, url: string): string {
  const start = String.fromCharCode(...bytes.subarray(0, SCANNED_BYTES));
  const encoding =
    Object.entries(BYTE_ORDER_MARKS).find(([, mark]) => start.startsWith(mark))?.[0] ??
    encodingFor(CHARSET.exec(contentType)?.[1], url) ??
    declaredIn(start, url);
  return new TextDecoder(encoding).decode(bytes);
}
