import { later, nativeFetch } from '../host/natives.js';
import { FETCH_TIMEOUT, MAX_BYTES } from '../report/limits.js';

/** The body is a Blob, which the browser can keep outside the JavaScript heap. */
export interface Download {
  /** After redirects. */
  url: string;
  body: Blob;
  isHtml: boolean;
  /** The `SourceMap` header. */
  mapUrl: string | null;
}

export type Downloader = (url: string, cache: RequestCache) => Promise<Download | undefined>;

/** Gives nothing for whatever fails, is too slow or is too large: the frames then stay raw, and say so. */
export const download: Downloader = async (url, cache) => {
  const stop = new AbortController();
  const cancel = later(() => stop.abort(), FETCH_TIMEOUT);
  try {
    const response = await nativeFetch(url, { cache, signal: stop.signal });
    const { ok, headers, body } = response;
    if (!ok || !body || Number(headers.get('content-length')) > MAX_BYTES) return undefined;
    const reader = body.getReader();
    const chunks: BlobPart[] = [];
    let size = 0;
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      size += part.value.length;
      if (size > MAX_BYTES) return undefined;
      chunks.push(part.value);
    }
    return {
      url: response.url || url,
      body: new Blob(chunks),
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
