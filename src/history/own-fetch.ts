import { isFetchWrapped, later, nativeFetch } from '../platform/natives.js';
import { FETCH_TIMEOUT } from '../report/limits.js';
import { hiddenFrame } from './hidden-frame.js';

let borrowed: (ReturnType<typeof hiddenFrame> & { cancel?: () => void }) | undefined;

/** A mock or a monitor that came before Carp would count Carp's requests as the app's, or refuse them. */
function untouchedFetch(): typeof fetch {
  if (!globalThis.document || !isFetchWrapped) return nativeFetch;
  if (!borrowed || borrowed.realm.closed) borrowed = hiddenFrame();
  borrowed.cancel?.();
  borrowed.cancel = later(borrowed.remove, FETCH_TIMEOUT);
  return borrowed.realm.fetch.bind(borrowed.realm);
}

/** For Carp's own requests. Mock Service Worker lets one with this header pass, and it needs no CORS preflight. */
export function ownFetch(url: string, options?: RequestInit): Promise<Response> {
  // No frame can be made in a page that is leaving.
  const send = options?.keepalive ? nativeFetch : untouchedFetch();
  return send(url, { ...options, headers: { accept: '*/*, msw/passthrough' } });
}
