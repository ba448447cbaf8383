import { attempt } from '../../platform/attempt.js';
import { later } from '../../platform/natives.js';
import { guarded } from '../hooks/guard.js';
import { listen, onAbort } from '../hooks/hooks.js';

export type Realm = Window & typeof globalThis;

/**
 * Calls `watch` for each same-origin frame under `parent`, as early as it can, and again when the frame navigates.
 * Returns a function to call once the page has given a frame something to load.
 */
export function watchIframes(
  parent: Realm,
  signal: AbortSignal,
  watch: (realm: Realm, signal: AbortSignal) => void,
): () => void {
  // A frame's window proxy stays the same for life, but each document that it shows is new. `document.open()` keeps the
  // document and drops its listeners, so it is the root element that tells.
  const watched = new WeakMap<object, { root: Node; stop: AbortController }>();

  function attach(realm: Realm): void {
    const root = realm.document.documentElement ?? realm.document;
    const before = watched.get(realm);
    if (before?.root === root) return;
    before?.stop.abort();
    const stop = new AbortController();
    watched.set(realm, { root, stop });
    signal.addEventListener('abort', () => stop.abort(), { signal: stop.signal });
    listen(realm, 'pagehide', stop.signal, ({ persisted }: PageTransitionEvent) => {
      if (persisted) return;
      later(() => {
        stop.abort();
        scan();
      });
    });
    watch(realm, stop.signal);
  }

  function scan(): void {
    if (signal.aborted) return;
    // Reading another origin's document throws.
    for (let index = 0; index < parent.length; index++) attempt(() => attach(parent[index] as Realm));
  }

  // A frame's scripts run before its `load`, so its insertion has to be seen. Observing the whole document slows every
  // change to it, and is kept for while it is parsed and for pages that make frames.
  const observer = new MutationObserver(() => guarded(scan));
  const observe = (): void => observer.observe(parent.document, { childList: true, subtree: true });
  let isExpecting = false;
  if (parent.document.readyState === 'loading') observe();
  listen(parent.document, 'DOMContentLoaded', signal, () => {
    scan();
    if (!isExpecting) observer.disconnect();
  });
  onAbort(signal, () => observer.disconnect());
  listen(parent.document, 'load', signal, scan);
  scan();
  return () => {
    isExpecting = true;
    observe();
    scan();
  };
}
