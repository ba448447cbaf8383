/** A WebSocket or EventSource that fails to connect. Browsers tell only the socket's own listeners. */

import { noteSite, tie } from '../call-sites/site.js';
import { guarded } from '../hooks/guard.js';
import { patch } from '../hooks/hooks.js';
import { loadError } from './loads.js';
import type { RecordCapture } from './record.js';

/** A dev server's socket opens before anyone cares for hot updates, and they must be heard ahead of its own listener. */
export const devSockets: { onMessage?(event: MessageEvent): void } = {};

export function watchSockets(realm: typeof globalThis, record: RecordCapture, signal: AbortSignal): void {
  /** The sockets that have opened, or that the page closed before they could, which also fires `error`. */
  const settled = new WeakSet<object>();

  function onError(socket: WebSocket, via: string): void {
    if (settled.has(socket) || signal.aborted) return;
    // An EventSource tries again by itself.
    settled.add(socket);
    const capture = { ...loadError(`${via} failed to connect to`, socket.url), needsApp: true };
    if (socket.onerror) capture.handled = true;
    record(capture, { held: socket });
  }

  patch(realm.WebSocket?.prototype, 'close', signal, {
    after: (_none, _args, socket: object) => void settled.add(socket),
  });
  for (const via of ['WebSocket', 'EventSource'] as const) {
    patch(realm, via, signal, {
      after(socket: WebSocket, [, protocol]) {
        if (protocol === 'vite-hmr' || /\/_next\/(webpack-)?hmr/.test(socket.url))
          socket.addEventListener('message', (event) => guarded(() => devSockets.onMessage?.(event)));
        // Even with `callSites` off, since only the line tells the app's socket from a dev server's.
        tie(socket, noteSite(via));
        socket.addEventListener('open', () => settled.add(socket));
        socket.addEventListener('error', () => guarded(() => onError(socket, via)));
      },
    });
  }
}
