/** `fetch`, and the `Request` objects that clients make ahead of it. */

import { afterCall, afterNew, patch, patchAccessor } from '../../host/hooks.js';
import { isObject, readText } from '../values/inspect.js';
import { derive } from './derive.js';
import type { RequestWatch } from './requests.js';
import { noteAnswer, noteRequest } from './requests.js';
import type { Site } from './site.js';
import { noteSite, siteOf, tie } from './site.js';

const reasons = new WeakSet<object>();

/** Requests that share a signal reject with one reason, which then tells nothing. */
function tieReason(reason: unknown, site: Site): void {
  if (!isObject(reason)) return;
  tie(reason, reasons.has(reason) ? undefined : site);
  reasons.add(reason);
}

export function watchFetch(realm: typeof globalThis, watch: RequestWatch, signal: AbortSignal): void {
  patch(
    realm,
    'fetch',
    signal,
    afterCall((promise: Promise<Response>, [input, init]) => {
      const site = noteRequest('fetch', readText(init, 'method') || readText(input, 'method'), input, watch);
      const answered = (response: Response): void => {
        noteAnswer(site, response?.status, watch);
        if (watch.notesSites) tie(response, site);
      };
      const derived = derive(promise, answered, (reason) => {
        if (readText(reason, 'name') !== 'AbortError') noteAnswer(site, 0, watch);
        if (!watch.notesSites) return;
        tieReason(reason, site);
        tie(derived, site);
      });
      return derived;
    }),
  );
  if (!watch.notesSites) return;

  patch(
    realm,
    'Request',
    signal,
    afterNew((made, [input]) => tie(made, siteOf(input) ?? noteSite('Request'))),
  );
  const passOn = afterCall((part, _args, self) => tie(part, siteOf(self)));
  for (const kind of [realm.Request, realm.Response]) patch(kind?.prototype, 'clone', signal, passOn);
  // Some clients' errors hold the headers alone.
  patchAccessor(realm.Response?.prototype, 'headers', 'get', signal, passOn);
}
