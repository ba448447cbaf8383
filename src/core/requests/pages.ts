/** A dev server answers a path that it does not know with its own page. A client such as axios passes that on as data. */

import { type Capture, requestText } from '../../report/capture.js';
import type { Exchange } from '../call-sites/site.js';
import { keepForTurn } from '../call-sites/turns.js';
import { redactPath } from '../options/in-force.js';

const MAX_NAMED = 3;

const justAnswered = new Set<Exchange>();

/** `body` is what the app has read of an answer. */
export function notePageAnswer(exchange: Exchange, body: unknown): void {
  const isPage = typeof body === 'string' && /^\s*<(?:!doctype|html)/i.test(body);
  if (isPage && !/\.html?\b/.test(exchange.url)) keepForTurn(justAnswered, exchange);
}

/** Names the requests that have just been answered with a page, on a crash that followed at once. */
export function namePageAnswers(capture: Capture): void {
  if (capture.name !== 'TypeError' || !justAnswered.size) return;
  const hints = [...justAnswered]
    .slice(-MAX_NAMED)
    .map((exchange) => redactPath(`Hint: ${requestText(exchange)} had just been answered with an HTML page.`));
  capture.notes = [...hints, ...(capture.notes ?? [])];
}
