/** `fetch`, its responses, and the `Request` objects that clients make ahead of it. */

import { isUnwrapped } from '../../platform/is-native.js';
import { derive } from '../call-sites/derive.js';
import type { Call, Exchange, Site } from '../call-sites/site.js';
import { noteSite, onlyPlace, requestOf, siteOf, tie, tieOnce } from '../call-sites/site.js';
import { patch } from '../hooks/hooks.js';
import type { Hook } from '../hooks/intercept.js';
import { callerStack } from '../hooks/stacks.js';
import { absolute, read, readText } from '../values/inspect.js';
import { noteHeaders } from '../values/secrets.js';
import { awaitStream } from './named.js';
import { answerOf, sentText } from './payloads.js';
import { noteReading } from './readers.js';
import type { RequestWatch } from './requests.js';
import { isFailed, noteAnswer, noteRequest, noteUrl } from './requests.js';

const MAX_UNANSWERED = 30;

const sentBy = (input: unknown, init: unknown): string | undefined =>
  sentText(read(init, 'body')) ?? siteOf(input)?.[0]?.sent;

const isTimeout = (reason: unknown): boolean => readText(reason, 'name') === 'TimeoutError';

export function watchFetch(watch: RequestWatch, signal: AbortSignal): void {
  const { realm, notesSites } = watch;
  if (!realm.fetch) return;
  // The page must get another tool's very promise, which may have methods or handlers of its own.
  const isWrapped = !isUnwrapped(realm.fetch, 'fetch');
  let unanswered: { site: Site; url: string }[] = [];

  function answer(site: Site, response: Response): void {
    tie(response, site);
    // A response that a service worker or a mock has made may have any URL.
    const exchange = requestOf(site) as Exchange;
    if (response.redirected || !exchange.url) noteUrl(exchange, response.url, realm);
    // An opaque answer hides its status.
    if (response.status) noteAnswer(site, response.status, watch, () => answerOf(response));
    if (isFailed(site)) awaitStream(site, realm, response);
  }

  /** Under another tool's wrapper, a response is known by its URL when the page first looks at it. */
  function recognize(response: Response): void {
    const fitting = unanswered.filter(({ url }) => url === response.url);
    const site = onlyPlace(fitting);
    unanswered = unanswered.filter((request) => request !== fitting.at(-1));
    if (site) answer(site, response);
  }

  patch(realm, 'fetch', signal, {
    after(promise: Promise<Response>, [input, init]) {
      const site = noteRequest('fetch', readText(init, 'method') || readText(input, 'method'), input, watch);
      const exchange = requestOf(site) as Exchange;
      exchange.sent = sentBy(input, init);
      noteHeaders(read(init, 'headers') ?? read(input, 'headers'));
      const stop = (read(init, 'signal') ?? read(input, 'signal')) as AbortSignal | undefined;
      const onReason = (reason: unknown): void => {
        // To abort is no failure, and its reason is the app's own. Safari rejects with an AbortError on a timeout too.
        if (stop?.aborted && !isTimeout(reason) && !isTimeout(stop.reason)) return;
        noteAnswer(site, 0, watch);
        tieOnce(reason, site);
      };
      const given = isWrapped ? promise : derive(promise, (response) => answer(site, response), onReason);
      if (isWrapped) unanswered = [...unanswered, { site, url: absolute(exchange) }].slice(-MAX_UNANSWERED);
      tie(given, site);
      return given;
    },
  });

  const responses = realm.Response.prototype;
  const onStatus: Hook = {
    after(_status, _args, response: Response) {
      if (isWrapped && !siteOf(response)) recognize(response);
      const site = siteOf(response);
      if (isFailed(site)) noteReading({ site, stack: callerStack() });
    },
  };
  for (const key of ['ok', 'status']) patch(responses, key, signal, onStatus, 'get');
  if (!notesSites) return;

  // Once the page has a signal's reason, any promise may reject with it.
  const signals = realm.AbortSignal.prototype;
  patch(signals, 'reason', signal, { after: (reason) => tieOnce(reason, undefined) }, 'get');
  patch(signals, 'throwIfAborted', signal, { before: (_args, stop: AbortSignal) => void stop.reason });

  patch(realm, 'Request', signal, {
    after(made, [input, init]) {
      const [first, ...earlier] = siteOf(input) ?? noteSite('Request');
      tie(made, [{ ...(first as Call), sent: sentBy(input, init) }, ...earlier]);
    },
  });
  const passOn: Hook = { after: (part, _args, whole) => tie(part, siteOf(whole)) };
  for (const kind of [realm.Request.prototype, responses]) patch(kind, 'clone', signal, passOn);
  // Some clients' errors hold the headers alone.
  patch(responses, 'headers', signal, passOn, 'get');
}
