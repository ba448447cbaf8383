import { later, NativeDate, nativeFetch } from '../host/natives.js';
import { FETCH_TIMEOUT, MAX_BYTES } from '../report/limits.js';

export interface Download {
  /** After redirects. */
  url: string;
  text(): Promise<string>;
  isHtml: boolean;
  /** The server's time, from which a cached copy's age can be told. */
  date: number;
  /** The `SourceMap` header. */
  mapUrl: string | null;
}

export type Downloader = (url: string, cache: RequestCache) => Promise<Download | undefined>;

const SHELVE_DELAY = 2_000;

/** The first use comes at once. After that the text waits in a Blob, which the browser keeps outside the page's heap. */
function shelved(text: string): () => Promise<string> {
  let kept: string | Blob = text;
  later(() => {
    kept = new Blob([kept]);
  }, SHELVE_DELAY);
  return async () => (typeof kept === 'string' ? kept : kept.text());
}

/** Gives nothing for whatever fails, is too slow or is too large: the frames then stay raw, and say so. */
export const download: Downloader = async (url, cache) => {
  const stop = new AbortController();
  const cancel = later(() => stop.abort(), FETCH_TIMEOUT);
  const mode = cache === 'only-if-cached' ? 'same-origin' : 'cors';
  try {
    const response = await nativeFetch(url, { cache, mode, signal: stop.signal });
    const { ok, headers, body } = response;
    if (!ok || !body || Number(headers.get('content-length')) > MAX_BYTES) return undefined;
    const reader = body.getReader();
    const decoder = new TextDecoder();
    let text = '';
    let size = 0;
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      size += part.value.length;
      if (size > MAX_BYTES) return undefined;
      text += decoder.decode(part.value, { stream: true });
    }
    return {
      url: response.url || url,
      text: shelved(text),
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
