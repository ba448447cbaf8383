/** `XMLHttpRequest`, which is blamed where it was opened. */

import type { Exchange, Site } from '../call-sites/site.js';
import { requestOf, running, setRunning, siteOf, tie } from '../call-sites/site.js';
import { guarded } from '../hooks/guard.js';
import { patch } from '../hooks/hooks.js';
import { callerStack } from '../hooks/stacks.js';
import { noteHeader } from '../values/secrets.js';
import { isText, sentText } from './payloads.js';
import { noteReading } from './readers.js';
import type { RequestWatch } from './requests.js';
import { isFailed, noteAnswer, noteBody, noteRequest, noteUrl } from './requests.js';

/** The latest event of a request. Its listeners and their promise chains all run before its dispatch is over. */
let dispatch: WeakRef<Event> | undefined;

/** The site of the XMLHttpRequest whose event is being dispatched. */
export function dispatching(): Site | undefined {
  const event = dispatch?.deref();
  return event?.eventPhase ? siteOf(event.target) : undefined;
}

const UNREADABLE = '(The answer could not be read as JSON.)';

async function textOf(request: XMLHttpRequest): Promise<string> {
  const { responseType, response } = request;
  const type = request.getResponseHeader('content-type');
  if (responseType !== 'json') return typeof response === 'string' && isText(type) ? response : '';
  if (response !== null) return JSON.stringify(response);
  // Asked for JSON, the browser gives null for any other text, and keeps that text to itself.
  return type && request.getResponseHeader('content-length') !== '0' ? UNREADABLE : '';
}

export function watchXhr(watch: RequestWatch, signal: AbortSignal): void {
  const { realm } = watch;
  const prototype = realm.XMLHttpRequest?.prototype;

  function onEnd(site: Site, request: XMLHttpRequest): void {
    noteUrl(requestOf(site) as Exchange, request.responseURL, realm);
    noteAnswer(site, request.status, watch, () => textOf(request));
    const isData = /json|html/.test(request.getResponseHeader('content-type') ?? '');
    // To read a text costs its decoding, which the app is about to pay for anyway.
    if (isData && /^(?:text|json|)$/.test(request.responseType)) noteBody(site, request.response, watch);
  }

  function hear(event: Event): void {
    const request = event.target as XMLHttpRequest;
    if (signal.aborted) return;
    const site = siteOf(request) as Site;
    const hasJustEnded = request.readyState === request.DONE && requestOf(site)?.status === undefined;
    // Until its last event, one that has no answer may yet turn out to have been aborted.
    if (hasJustEnded && (request.status || /^(error|timeout)$/.test(event.type))) guarded(() => onEnd(site, request));
    dispatch = new WeakRef(event);
  }

  patch(prototype, 'open', signal, {
    after(_result, [method, url], request: XMLHttpRequest) {
      const site = noteRequest('XMLHttpRequest', String(method), url, watch);
      // A mock may give the page a proxy for the request, which still has the very same `upload`.
      for (const part of [request, request.upload]) tie(part, site);
      // In the capture phase these mostly come before the page's own. Adding them again adds nothing.
      for (const type of ['readystatechange', 'load', 'error', 'timeout', 'abort', 'loadend'])
        request.addEventListener(type, hear, true);
    },
  });
  patch(prototype, 'setRequestHeader', signal, { after: (_result, [name, value]) => noteHeader(name, value) });
  patch(prototype, 'send', signal, {
    before([body], request: XMLHttpRequest): undefined {
      const exchange = requestOf(siteOf(request));
      if (exchange) exchange.sent = sentText(body);
    },
  });

  if (!watch.notesSites) return;

  // The promise chains of a listener run inside its dispatch too, and may do anything. But the listener itself reads
  // the status, and from there until its end it is the request's callback.
  function after(_status: number, _args: unknown[], request: XMLHttpRequest): void {
    // In Chromium, a listener that was added before `open` comes ahead of Carp's.
    if (realm.event?.target === request) dispatch = new WeakRef(realm.event);
    const site = siteOf(request);
    if (isFailed(site)) noteReading({ site, stack: callerStack() });
    if (running || !site || site !== dispatching()) return;
    setRunning(site);
    Promise.resolve().then(() => setRunning(undefined));
  }
  patch(prototype, 'status', signal, { after }, 'get');
}
