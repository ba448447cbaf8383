/** Runs in the page, between Carp and Vite's own channel. */
import type { ViteHotContext } from 'vite/types/hot.js';
import { shared } from '../../../core/shared.js';
import { join } from '../../../dev-server/client/join.js';
import { channelOf } from './channel.js';
import { watchCompileErrors } from './compile-errors.js';

/**
 * The plugin adds the call to Vite's client. It gives a channel, the server's working folder as a file URL and, unless
 * an editor was chosen, that client's URL.
 */
export function connect(hot: ViteHotContext, folder: string, clientUrl?: string): void {
  const { reporter } = shared();
  if (!reporter || !globalThis.document) return;
  // A backend on another origin may have served the page.
  if (clientUrl)
    reporter.configure({ editor: `${clientUrl.split('@vite/')[0]}__open-in-editor?file={path}:{line}:{column}` });
  watchCompileErrors(hot, reporter, folder);
  join(reporter, channelOf(hot));
}
