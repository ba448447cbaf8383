/** An image or a sound loads even outside the document, where its error reaches no listener of the window. */
import { guarded } from '../hooks/guard.js';
import { patch } from '../hooks/hooks.js';
import type { Hook } from '../hooks/intercept.js';

/**
 * Code that preloads or probes a URL listens for the failure, and has then handled it. `onError` gets the others.
 * Returns a function to call for each element that is given a URL.
 */
export function watchDetached(
  realm: typeof globalThis,
  signal: AbortSignal,
  onError: (event: Event) => void,
): (element: Element) => void {
  const heeded = new WeakSet<object>();
  function hear(event: Event): void {
    const element = event.target as HTMLElement;
    const root = element.getRootNode();
    const isHeard = element.isConnected || root instanceof realm.ShadowRoot;
    if (!isHeard && !element.onerror && !heeded.has(element)) guarded(() => onError(event));
  }

  const kinds = { decode: realm.HTMLImageElement, play: realm.HTMLMediaElement };
  const listened: Hook = {
    after(_none, [type, listener], element: object) {
      if (type === 'error' && listener !== hear) heeded.add(element);
    },
  };
  // After `play()` or `decode()`, the failure rejects a promise, and that rejection is the report.
  const promised: Hook = { after: (_promise, _args, element: object) => void heeded.add(element) };
  for (const [method, kind] of Object.entries(kinds)) {
    patch(kind?.prototype, 'addEventListener', signal, listened);
    patch(kind?.prototype, method, signal, promised);
  }
  // In the capture phase it comes before a handler that removes the element.
  return (element) => {
    if (!element.isConnected && /^(?:img|audio|video)$/.test(element.localName))
      element.addEventListener('error', hear, true);
  };
}
