import type { Addresses } from './addresses.js';
import { BrowserSource } from '../history/browser-source.js';
import type { LocationSource } from '../history/location-source.js';
import { MemorySource } from '../history/memory-source.js';
import { RouterGroup } from './router-group.js';

const sessions = new WeakMap<LocationSource, RouterGroup>();
let windowSource: LocationSource | undefined;

function defaultSource({ mode, base }: Addresses): LocationSource {
  if (mode === 'memory') return new MemorySource(base.href);
  // A `srcdoc` frame has no address of its own, and its `history` would move the page around it.
  const hasAddress = location.href.startsWith(`${location.protocol}//`);
  return (windowSource ??= hasAddress ? new BrowserSource() : new MemorySource(base.href));
}

/** The session that all routers on one source share. */
export function sessionFor(addresses: Addresses, own?: LocationSource | null): RouterGroup {
  const source = own ?? defaultSource(addresses);
  if (!sessions.has(source)) sessions.set(source, new RouterGroup(source));
  return sessions.get(source)!;
}
