import { BrowserSource } from '../history/browser-source.js';
import type { LocationSource } from '../history/location-source.js';
import { MemorySource } from '../history/memory-source.js';
import { TrackedHistory } from '../history/tracked-history.js';
import type { Addresses } from './addresses.js';

const histories = new WeakMap<LocationSource, TrackedHistory>();
let windowSource: LocationSource | undefined;

function defaultSource({ mode, base }: Addresses): LocationSource {
  if (mode === 'memory') return new MemorySource(base.href);
  // A `srcdoc` frame has no address of its own, and its `history` would move the page around it.
  const hasAddress = location.href.startsWith(`${location.protocol}//`);
  return (windowSource ??= hasAddress ? new BrowserSource() : new MemorySource(base.href));
}

/** The history that all routers on one source share. */
export function historyFor(addresses: Addresses, own?: LocationSource | null): TrackedHistory {
  const source = own ?? defaultSource(addresses);
  if (!histories.has(source)) histories.set(source, new TrackedHistory(source));
  return histories.get(source)!;
}
