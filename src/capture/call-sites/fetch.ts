/** `fetch`, and the `Request` objects that clients make ahead of it. */

import { afterCall, afterNew, patch } from '../../host/hooks.js';
import { read, readText } from '../values/inspect.js';
import { derive } from './derive.js';
import type { RequestWatch } from './requests.js';
import { noteAnswer, noteRequest } from './requests.js';
import { isFailed } from './retries.js';
import { noteSite, siteOf, tie } from './site.js';

export function watchFetch(realm: typeof globalThis, watch: RequestWatch, signal: AbortSignal): void {
  patch(
    realm,
    'fetch',
    signal,
    afterCall((promise: Promise<Response>, [input, init]) => {
      const site = noteRequest('fetch', readText(init, 'method') || readText(input, 'method'), input, watch);
      const answered = (outcome: unknown, status: number): void => {
        noteAnswer(site, status, watch);
        if (!watch.notesSites) return;
        tie(outcome, site);
        // Some clients' errors hold the headers alone.
        if (isFailed(site)) tie(read(outcome, 'headers'), site);
      };
      return derive(
        promise,
        (response) => answered(response, response?.status),
        (reason) => {
          if (readText(reason, 'name') !== 'AbortError') answered(reason, 0);
          else if (watch.notesSites) tie(reason, site);
        },
      );
    }),
  );
  if (!watch.notesSites) return;

  patch(
    realm,
    'Request',
    signal,
    afterNew((made, [input]) => tie(made, siteOf(input) ?? noteSite('Request'))),
  );
  for (const kind of [realm.Request, realm.Response]) {
    patch(
      kind?.prototype,
      'clone',
      signal,
      afterCall((copy, _args, self) => tie(copy, siteOf(self))),
    );
  }
}
