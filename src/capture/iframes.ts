import { attempt, guarded } from '../host/guard.js';
import { listen, onAbort } from '../host/hooks.js';
import { later } from '../host/natives.js';

type Realm = Window & typeof globalThis;

/** Calls `watch` for each same-origin frame under `parent`, as early as it can, and again when the frame navigates. */
export function watchIframes(
  parent: Realm,
  signal: AbortSignal,
  watch: (realm: Realm, signal: AbortSignal) => void,
): void {
  // A frame's window proxy stays the same for life, but each document that it shows is new.
  const watched = new WeakMap<object, { document: Document; stop: AbortController }>();

  function attach(realm: Realm): void {
    const { document } = realm;
    const before = watched.get(realm);
    if (before?.document === document) return;
    before?.stop.abort();
    const stop = new AbortController();
    watched.set(realm, { document, stop });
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

  const observer = new MutationObserver(() => guarded(scan));
  observer.observe(parent.document, { childList: true, subtree: true });
  onAbort(signal, () => observer.disconnect());
  listen(parent.document, 'load', signal, scan);
  scan();
}
