/** The page's end of `channel.ts`. It never reconnects, since a dev server that comes back reloads its pages. */
import { guarded } from '../../core/hooks/guard.js';
import type { PageChannel } from './page-channel.js';

/** Taken before Carp's own hook or a mock is in place, so that neither takes this socket for the app's. */
const { WebSocket } = globalThis;

export function openSocket(url: URL): PageChannel {
  const socket = new WebSocket(url.href.replace('http', 'ws'));
  return {
    on(wanted, listener) {
      socket.addEventListener('message', (message) => {
        const { event, data } = JSON.parse(message.data);
        if (event === wanted) guarded(() => listener(data));
      });
    },
    send(event, data) {
      const send = (): void => socket.send(JSON.stringify({ event, data }));
      if (socket.readyState === socket.OPEN) send();
      else if (socket.readyState === socket.CONNECTING) socket.addEventListener('open', send);
    },
  };
}
