/** Reading a response's body, which can fail long after the request went well. */

import { derive, patchUnwrapped } from '../call-sites/derive.js';
import type { Call } from '../call-sites/site.js';
import { noteSite, requestOf, siteOf, tie, tieOnce } from '../call-sites/site.js';
import { stackText } from '../hooks/stacks.js';
import { runtime } from '../runtime.js';
import { read } from '../values/inspect.js';
import { setFailing } from './failing.js';
import { noteJustFailed } from './named.js';
import { answerOf, shownRequest } from './payloads.js';
import { noteReading } from './readers.js';
import { isFailed, noteBody, type RequestWatch } from './requests.js';

/**
 * Chromium fires no `unhandledrejection` for the error of `json()`, which it takes for another origin's since no
 * script made it. It does for the same error made here.
 */
function reportable(reason: unknown, realm: typeof globalThis): unknown {
  const isMute = reason instanceof realm.SyntaxError && /^SyntaxError: (?![\s\S]*\n +at .*:\d)/.test(stackText(reason));
  // With the stack of the first, it sends no other tool to look for the fault in Carp.
  return isMute ? Object.assign(new realm.SyntaxError(reason.message), { stack: reason.stack }) : reason;
}

const isOfType = (response: Response, type: string): boolean => !!response.headers.get('content-type')?.includes(type);

export function watchBodies(watch: RequestWatch, signal: AbortSignal): void {
  const { realm } = watch;

  /** A page is no JSON. Its title tells which page it is, and has to be read before the body is gone. */
  function notePage(response: Response, answer: () => Promise<string>): void {
    const request = requestOf(siteOf(response));
    if (!request || !isOfType(response, 'html')) return;
    request.isPage = true;
    request.shown ??= shownRequest(request, answer);
  }

  for (const method of ['json', 'text', 'blob', 'arrayBuffer']) {
    patchUnwrapped(realm.Response?.prototype, method, signal, {
      before(_args, response: Response): undefined {
        // Under another tool's wrapper of `fetch`, it is a look at the status that finds the request.
        if (!siteOf(response)) read(response, 'ok');
        if (method === 'json') notePage(response, () => answerOf(response));
      },
      after(promise: Promise<unknown>, _args, response: Response) {
        const requested = siteOf(response);
        // Reading a good JSON answer seldom fails, and is not worth a stack trace of its own.
        const isRoutine = method === 'json' && !isFailed(requested) && isOfType(response, 'json');
        const site = (isRoutine && requested) || noteSite(`${method}()`, requested);
        const { stack } = site[0] as Call;
        const onBody = (body: unknown): void => {
          if (isFailed(requested)) {
            setFailing(requested);
            noteJustFailed(requested, realm);
            noteReading({ site: requested, stack });
            tie(body, requested);
          }
          if (method === 'json' || method === 'text') noteBody(requested, body, watch);
          if (method !== 'text') return;
          notePage(response, async () => body as string);
          noteReading({ site, stack, text: body as string });
        };
        return derive(promise, onBody, (reason) => {
          const error = reportable(reason, realm);
          tieOnce(error, site);
          runtime?.onBadBody(error, stack);
          return error;
        });
      },
    });
  }
}
