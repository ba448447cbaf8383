import type { ViteHotContext } from 'vite/types/hot.js';
import type { PageChannel } from '../../../dev-server/client/page-channel.js';

/** It sends nothing once the server has gone, since Vite reloads the page when the server is back. */
export function channelOf(hot: ViteHotContext): PageChannel {
  let isClosed = false;
  hot.on('vite:ws:disconnect', () => (isClosed = true));
  return { on: hot.on.bind(hot), send: (event, data) => isClosed || hot.send(event, data) };
}
