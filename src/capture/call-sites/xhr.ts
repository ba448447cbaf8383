/** `XMLHttpRequest`, which is blamed where it was opened. */

import { guarded } from '../../host/guard.js';
import { patch } from '../../host/hooks.js';
import type { RequestWatch } from './requests.js';
import { noteAnswer, noteRequest } from './requests.js';
import type { Site } from './site.js';
import { running, setRunning, siteOf, tie } from './site.js';

/** The latest event of a request. Its listeners and their promise chains all run before its dispatch is over. */
let dispatch: WeakRef<Event> | undefined;

/** The site of the XMLHttpRequest whose event is being dispatched. */
export function dispatching(): Site | undefined {
  const event = dispatch?.deref();
  return event?.eventPhase ? siteOf(event.target) : undefined;
}

export function watchXhr(watch: RequestWatch, signal: AbortSignal): void {
  const { realm } = watch;
  const prototype = realm.XMLHttpRequest?.prototype;

  function hear(event: Event): void {
    const request = event.target as XMLHttpRequest;
    if (signal.aborted) return;
    if (/^(load|error|timeout)$/.test(event.type))
      guarded(() => noteAnswer(siteOf(request) as Site, request.status, watch));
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
  if (!watch.notesSites) return;

  // The promise chains of a listener run inside its dispatch too, and may do anything. But the listener itself reads
  // the status, and from there until its end it is the request's callback.
  function after(_status: number, _args: unknown[], request: XMLHttpRequest): void {
    // In Chromium, a listener that was added before `open` comes ahead of Carp's.
    if (realm.event?.target === request) dispatch = new WeakRef(realm.event);
    const site = siteOf(request);
    if (running || !site || site !== dispatching()) return;
    setRunning(site);
    Promise.resolve().then(() => setRunning(undefined));
  }
  patch(prototype, 'status', signal, { after }, 'get');
}
