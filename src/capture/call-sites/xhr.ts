/** `XMLHttpRequest`, which is blamed where it was opened. */

import { guarded } from '../../host/guard.js';
import { afterCall, patch, patchAccessor } from '../../host/hooks.js';
import type { RequestWatch } from './requests.js';
import { noteAnswer, noteRequest } from './requests.js';
import { dispatching, noteDispatch } from './retries.js';
import type { Site } from './site.js';
import { running, setRunning, siteOf, tie } from './site.js';

export function watchXhr(realm: typeof globalThis, watch: RequestWatch, signal: AbortSignal): void {
  const prototype = realm.XMLHttpRequest?.prototype;
  const opened = new WeakMap<object, Site>();

  function hear(event: Event): void {
    const request = event.target as XMLHttpRequest;
    const site = opened.get(request);
    if (!site || signal.aborted) return;
    noteDispatch(event);
    if (/^(load|error|timeout)$/.test(event.type)) guarded(() => noteAnswer(site, request.status, watch));
  }

  patch(
    prototype,
    'open',
    signal,
    afterCall((_result, [method, url], request: XMLHttpRequest) => {
      // In the capture phase these mostly come before the page's own. Adding them again adds nothing.
      for (const type of ['readystatechange', 'load', 'error', 'timeout', 'abort', 'loadend'])
        request.addEventListener(type, hear, true);
      const site = noteRequest('XMLHttpRequest', String(method), url, watch);
      opened.set(request, site);
      if (watch.notesSites) tie(request, site);
    }),
  );
  if (!watch.notesSites) return;

  // The promise chains of a listener run inside its dispatch too, and may do anything. But the listener itself reads
  // the status, and from there until its end it is the request's callback.
  patchAccessor(
    prototype,
    'status',
    'get',
    signal,
    afterCall((_status, _args, request) => {
      // In Chromium, a listener that was added before `open` comes ahead of Carp's.
      if (realm.event?.target === request) noteDispatch(realm.event as Event);
      const site = siteOf(request);
      if (running || !site || site !== dispatching()) return;
      setRunning(site);
      Promise.resolve().then(() => setRunning(undefined));
    }),
  );
}
