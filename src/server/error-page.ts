/** Puts Carp on the bare page with which a framework answers a crash, since that page has none of the app's scripts. */
import type { IncomingMessage, ServerResponse } from 'node:http';
import { intercept } from '../core/hooks/intercept.js';
import { beforeHead } from './response.js';

const AS_TEXT = '<!doctype html><meta name="color-scheme" content="light dark"><body>';

/** Browsers send `Sec-Fetch-Dest` only to secure origins, but this header for each navigation. */
export const isNavigation = ({ headers }: Pick<IncomingMessage, 'headers'>): boolean =>
  headers['sec-fetch-dest']
    ? /document|frame/.test(`${headers['sec-fetch-dest']}`)
    : !!headers['upgrade-insecure-requests'];

/** `tag` loads Carp. With `isInHtml`, a page of HTML has Carp already, and only one of plain text needs it. */
export function addToErrorPage(
  request: IncomingMessage,
  response: ServerResponse,
  tag: string,
  isInHtml = false,
): void {
  if (request.method === 'HEAD' || !isNavigation(request)) return;
  let [before, after] = ['', ''];
  beforeHead(response, (head) => {
    const type = String(head.get('content-type') ?? 'text/plain');
    const isHtml = type.startsWith('text/html');
    if (head.status < 500 || head.get('content-encoding') || (isHtml ? isInHtml : !/^text\/plain|json/.test(type)))
      return;
    head.set('content-length');
    // All that follows a `plaintext` tag is text, so the app's reply needs no escaping.
    if (isHtml) after = tag;
    else before = `${AS_TEXT}${tag}<plaintext style="white-space:pre-wrap">`;
    if (!isHtml) head.set('content-type', 'text/html; charset=utf-8');
  });

  const { write, end } = response;
  function begin(): void {
    if (!response.headersSent && response.statusCode >= 500) response.writeHead(response.statusCode);
    if (before) Reflect.apply(write, response, [before]);
    before = '';
  }
  response.write = intercept(write, { before: () => void begin() });
  response.end = intercept(end, {
    before(args): undefined {
      begin();
      if (!after || response.writableEnded) return;
      const last = args.splice(0, typeof args.at(-1) === 'function' ? args.length - 1 : args.length, after);
      if (last[0]) Reflect.apply(write, response, last);
    },
  });
}
