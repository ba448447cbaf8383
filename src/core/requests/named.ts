/** Some clients, such as ofetch, throw an error that holds no object of its request, but gives its URL and status. */

import { sleep } from '../../platform/natives.js';
import { type Call, type Exchange, onlyPlace, requestOf, type Site } from '../call-sites/site.js';
import { afterRejections, keepForTurn } from '../call-sites/turns.js';
import { absolute, errorText, read, readText } from '../values/inspect.js';

const MAX_WORDS = 100;
const STREAM_TIME = 500;

/**
 * The requests that have failed so lately that an error made of them would be arriving now. A later error with the same
 * words may be about another request, such as a worker's.
 */
export const justFailed = new Set<{ site: Site; realm: object; said?: string | undefined }>();

/** Call when a request fails, and again when its body has been read. */
export function noteJustFailed(site: Site, realm: object, said?: string): void {
  // A retry stands for the tries before it.
  for (const old of justFailed) if (site.includes(old.site[0] as Call)) justFailed.delete(old);
  keepForTurn(justFailed, { site, realm, said });
}

/** The texts in which an error may give a URL or a status: two of its fields, and each word of its message. */
export function statedBy(error: unknown): string[] {
  const message = typeof error === 'string' ? error : errorText(error, 'message');
  const status = read(error, 'status') ?? read(error, 'statusCode');
  const words = message.split(/[\s"'`()<>]+/, MAX_WORDS).map((word) => word.replace(/[.,:;]$/, ''));
  return [readText(error, 'url'), typeof status === 'number' ? `${status}` : '', ...words];
}

export function namedRequest(error: unknown, realm: typeof globalThis): Site | undefined {
  if (!justFailed.size) return undefined;
  const stated = statedBy(error);
  const [ownUrl, ownStatus] = stated;
  const urls = stated.filter((word, index) => (index ? word.includes('/') : word));
  // The calls of one batch may fail in the same words. tRPC's error says which call it is of.
  const path = readText(read(error, 'data'), 'path');
  return onlyPlace(
    [...justFailed].filter((failure) => {
      const exchange = requestOf(failure.site) as Exchange;
      const { status, shown, base } = exchange;
      // For a request that got no answer, a client's error has a URL and no status.
      const hasStatus = stated.includes(`${status}`) || (!status && ownUrl && !ownStatus);
      // A client of GraphQL or tRPC makes its error of the server's own message.
      const isQuoted =
        failure.said && errorText(error, 'message').includes(failure.said) && (!path || path === shown?.operation);
      const hasUrl = (): boolean => urls.map((url) => absolute({ url, base })).includes(absolute(exchange));
      return failure.realm === realm && (isQuoted || (hasStatus && hasUrl()));
    }),
  );
}

/** A client that reads the body as a stream, as Angular's does, makes its error at a moment that Carp cannot see. */
export async function awaitStream(site: Site, realm: object, response: Response): Promise<void> {
  const failure = { site, realm };
  justFailed.add(failure);
  await afterRejections();
  if (response.body?.locked) await sleep(STREAM_TIME);
  justFailed.delete(failure);
}
