// Fills in the URL pattern of a `route-href` or a `json` attribute.
import { fillUrl } from '../core/placeholders.js';
import { writtenParams } from '../core/redirect.js';
import { toText, WrittenPath } from '../core/text.js';
import { isSafeUrl } from '../core/urls.js';
import { lookUp } from '../core/values.js';
import { urlValue, valueNamed, type RouteValues } from './route-data.js';

function siteOf(url: string | undefined): string | undefined {
  if (url === undefined || !isSafeUrl(url)) return undefined;
  const { protocol, host } = new URL(url, 'https://app.invalid');
  return protocol + host;
}

/** The name in a pattern that is one placeholder and nothing else. */
export function wholeName(pattern: string): string | undefined {
  return /^\{([^{}]*)\}$/.exec(pattern)?.[1];
}

/** Returns nothing if a value would make the URL lead anywhere other than where the pattern says. */
export function urlFor(pattern: string, route: RouteValues, element?: Element): string | undefined {
  const textFor = (name: string): string => toText(valueNamed(route, name) ?? '');
  const isLoaded = (name: string): boolean => urlValue(route, name) === undefined;
  const whole = wholeName(pattern);
  if (whole && isLoaded(whole)) {
    const text = textFor(whole);
    const isPicture = element?.localName === 'img' && /^data:image\//i.test(text);
    return text && (isPicture || isSafeUrl(text)) ? text : undefined;
  }
  const url = fillUrl(pattern, (name) => {
    const written = route.template && lookUp(writtenParams(route.template, route.path), name);
    return written instanceof WrittenPath ? written : textFor(name);
  });
  const site = siteOf(fillUrl(pattern, (name) => (isLoaded(name) ? textFor(name) : '0')));
  return url && site && site === siteOf(url) ? url : undefined;
}
