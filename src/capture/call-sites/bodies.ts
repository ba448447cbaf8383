/** Reading a response's body, which can fail long after the request went well. */

import { stackText } from '../../host/stacks.js';
import { read } from '../values/inspect.js';
import { derive, patchUnwrapped } from './derive.js';
import { noteFailure } from './failures.js';
import { noteReading } from './readers.js';
import { isFailed } from './requests.js';
import type { Call } from './site.js';
import { noteSite, requestOf, siteOf, tie, tieOnce } from './site.js';

/**
 * Chromium fires no `unhandledrejection` for the error of `json()`, which it takes for another origin's since no
 * script made it. It does for the same error made here.
 */
function reportable(reason: unknown, realm: typeof globalThis): unknown {
  const isMute = reason instanceof realm.SyntaxError && /^SyntaxError: (?![\s\S]*\n +at .*:\d)/.test(stackText(reason));
  // With the stack of the first, it sends no other tool to look for the fault in Carp.
  return isMute ? Object.assign(new realm.SyntaxError(reason.message), { stack: reason.stack }) : reason;
}

export function watchBodies(realm: typeof globalThis, signal: AbortSignal): void {
  for (const method of ['json', 'text', 'blob', 'arrayBuffer']) {
    patchUnwrapped(realm.Response?.prototype, method, signal, {
      after(promise: Promise<unknown>, _args, response: Response) {
        // Under another tool's wrapper of `fetch`, it is a look at the status that finds the request.
        if (!siteOf(response)) read(response, 'ok');
        const requested = siteOf(response);
        const site = noteSite(`${method}()`, requested);
        // This is asked only where the body may turn out not to be JSON.
        const noteType = (): void => {
          const request = requestOf(requested);
          if (request) request.isPage = /html/.test(response.headers.get('content-type') ?? '');
        };
        const onBody = (body: unknown): void => {
          if (isFailed(requested)) {
            noteFailure(requested, realm);
            tie(body, requested);
          }
          if (method !== 'text') return;
          noteType();
          noteReading({ site, stack: (site[0] as Call).stack, text: body as string });
        };
        return derive(promise, onBody, (reason) => {
          const error = reportable(reason, realm);
          noteType();
          tieOnce(error, site);
          return error;
        });
      },
    });
  }
}
