/** Runs in the page, behind `connect.ts`, in a project that has server code. The others are spared its bytes. */
import type { ViteHotContext } from 'vite/types/hot.js';
import { shared } from '../../../core/shared.js';
import { hearServer } from '../../../dev-server/client/server-reports.js';
import { channelOf } from './channel.js';

export function connect(hot: ViteHotContext): void {
  const { reporter } = shared();
  if (reporter && globalThis.document) hearServer(reporter, channelOf(hot));
}
