import type { Downloader } from '../../blame/maps/script.js';
import { later, NativeDate } from '../../platform/natives.js';
import { FETCH_TIMEOUT, MAX_BYTES } from '../../report/limits.js';
import { ownFetch } from '../own-fetch.js';

/** Gives nothing for whatever fails, is too slow or is too large: the frames then stay raw, and say so. */
export const download: Downloader = async (url, cache) => {
  const stop = new AbortController();
  const cancel = later(() => stop.abort(), FETCH_TIMEOUT);
  const mode = cache === 'only-if-cached' ? 'same-origin' : 'cors';
  try {
    const response = await ownFetch(url, { cache, mode, signal: stop.signal });
    const { ok, headers } = response;
    if (!ok || Number(headers.get('content-length')) > MAX_BYTES) return undefined;
    // The browser keeps a Blob outside the page's heap, and decodes it in a task of its own.
    const blob = await response.blob();
    if (blob.size > MAX_BYTES) return undefined;
    return {
      url: response.url || url,
      text: () => blob.text().catch(() => ''),
      date: NativeDate.parse(headers.get('date') ?? ''),
      isHtml: /html/.test(headers.get('content-type') ?? ''),
      mapUrl: headers.get('sourcemap') ?? headers.get('x-sourcemap'),
    };
  } catch {
    return undefined;
  } finally {
    cancel();
    stop.abort();
  }
};
