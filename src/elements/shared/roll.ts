import type { ReactiveElement } from '@lit/reactive-element';
import { ancestorsOf } from '../../dom/flat-tree.js';
import type { Feature } from '../../router/feature.js';
import { featureHostContext, viewScopeContext } from './contexts.js';
import { RouterConsumer } from './router-consumer.js';

/** The tags of one kind that count at present, the latest last. */
export class Roll<T extends ReactiveElement> {
  readonly members = new Set<T>();
  readonly #update: () => void;
  #isScheduled = false;
  #isUpdating = false;

  /** `update` runs once after any number of changes, and before the browser paints. */
  constructor(update: () => void) {
    this.#update = update;
  }

  /** Has a tag on the roll while it is connected, unless it is in a slot that its router hides. */
  follow(tag: T, onLeave: () => void): void {
    const leave = (): void => {
      if (!this.members.delete(tag)) return;
      onLeave();
      this.schedule();
    };
    const mark = (): void => {
      const isHidden = scope.value?.views.slots.shows(ancestorsOf(tag)) === false;
      if (tag.isConnected && !isHidden) this.#add(tag);
      else leave();
    };
    const feature: Feature = { viewChanged: mark };
    const scope = new RouterConsumer(tag, viewScopeContext, () => {});
    new RouterConsumer(tag, featureHostContext, (host, old) => {
      old?.features.delete(feature);
      host?.features.add(feature);
      // The router may come later than the tag.
      if (host) mark();
    });
    tag.addController({
      hostConnected: mark,
      hostUpdated: () => this.schedule(),
      hostDisconnected: () => {
        // A tag that the update itself moves keeps its turn, or two could take turns for ever.
        if (!this.#isUpdating || !tag.isConnected) leave();
      },
    });
  }

  schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    queueMicrotask(() => {
      this.#isScheduled = false;
      this.#isUpdating = true;
      try {
        this.#update();
      } finally {
        this.#isUpdating = false;
      }
    });
  }

  #add(tag: T): void {
    const { members } = this;
    if (members.has(tag)) return;
    members.add(tag);
    // A Lit layout renders a moment after the page in it has connected, and must not outrank it.
    const host = (tag.getRootNode() as ShadowRoot).host as Partial<ReactiveElement> | undefined;
    for (const inner of host?.hasUpdated === false ? [...members] : []) {
      if (host!.contains!(inner) && members.delete(inner)) members.add(inner);
    }
    this.schedule();
  }
}
