// These two have no public name, and a browser would make a thousand runs too slow.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { RouteTable } from 'lit-app-router/core';
import { decodeHtml } from '../../dist/html/shared/encoding.js';
import { fileUrl } from '../../dist/html/files/file-url.js';
import { holds, mixOf } from '../support/node/properties.js';

const BASE = 'https://example.test/app/';

function fileFor(template, src, path) {
  const url = new URL(BASE + path);
  const table = new RouteTable();
  table.add(template, true);
  const params = table.match(url.pathname.slice('/app'.length))?.params;
  return params && fileUrl(src, { url, params, writtenParams: params }, BASE);
}

test('no value takes `src` out of its folder, or adds a query or a fragment', () => {
  const hostile = mixOf(
    ...'/ / . .. %2e %2E%2e %2f %2F %5c %25 %252e %3F %23 %09 %0a %20 : @ a é'.split(' '),
  );
  const route = fc.constantFrom(
    ['/d/{*page}', 'pages/{*page}.html'],
    ['/d/{*page}', 'pages/{page}/index.html'],
    ['/d/{page}', 'pages/{page}'],
    ['/d/{a}/{b}', 'pages/{a}{b}/x.html'],
  );
  let filled = 0;
  holds(route, hostile, ([template, src], path) => {
    const file = fileFor(template, src, `d/${path}`);
    if (!file) return;
    filled++;
    assert.ok(file.href.startsWith(`${BASE}pages/`), file.href);
    assert.doesNotMatch(file.href, /[?#]|%2f|%5c/i);
  });
  assert.ok(filled > 100);
});

test('an ordinary name in any script leads to the file of that name', () => {
  const name = fc
    .string({ unit: 'grapheme', minLength: 1 })
    .filter((text) => !/[/\\\0]|^\.\.?$/.test(text));
  holds(fc.array(name, { minLength: 1, maxLength: 3 }), (names) => {
    const file = fileFor(
      '/d/{*page}',
      'pages/{*page}.html',
      `d/${names.map(encodeURIComponent).join('/')}`,
    );
    assert.equal(decodeURIComponent(file.pathname), `/app/pages/${names.join('/')}.html`);
  });
});

test('the encoding is that of the mark, else the header, else a <meta>, else UTF-8', () => {
  const label = fc.option(
    fc.constantFrom('utf-8', 'UTF8', 'koi8-r', 'ISO-8859-2', 'windows-1251', 'shift_jis'),
  );
  const meta = fc.constantFrom(
    (charset) => `<meta charset=${charset}>`,
    (charset) => `<META CHARSET = '${charset}' />`,
    (charset) => `<meta http-equiv="Content-Type" content="text/html; charset=${charset}">`,
    (charset) => `<meta content='text/html;charset=${charset}' http-equiv=content-type>`,
  );
  const decoy = fc.constantFrom(
    '',
    '<!-- <meta charset="gbk"> -->',
    '<meta name="a" content="charset=gbk">',
    '<p title="charset=gbk">',
  );
  holds(
    fc.boolean(),
    label,
    label,
    meta,
    decoy,
    fc.uint8Array(),
    (hasMark, inHeader, inMeta, write, before, text) => {
      const start = `${hasMark ? '\ufeff' : ''}${before}${inMeta ? write(inMeta) : ''}<p>é`;
      const bytes = Buffer.concat([Buffer.from(start), text]);
      const expected = hasMark ? 'utf-8' : (inHeader ?? inMeta ?? 'utf-8');
      const type = inHeader ? `text/html; charset="${inHeader}"` : 'text/html';
      assert.equal(decodeHtml(bytes, type, 'page.html'), new TextDecoder(expected).decode(bytes));
    },
  );
});
