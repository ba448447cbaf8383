/** Reading a response's body, which can fail long after the request went well. */

import { guarded } from '../../host/guard.js';
import type { AnyFunction } from '../../host/hooks.js';
import { afterCall, patch } from '../../host/hooks.js';
import { stackText } from '../../host/stacks.js';
import { derive } from './derive.js';
import { noteFailure } from './failures.js';
import { isFailed } from './retries.js';
import { noteSite, siteOf, tie } from './site.js';
import { afterChains } from './turns.js';

const isPage = (response: Response): boolean => /html/.test(response.headers.get('content-type') ?? '');

/**
 * Chromium fires no `unhandledrejection` for the error of `json()`, which it takes for another origin's since no
 * script made it. It does for the same error made here.
 */
function audible(reason: unknown, realm: typeof globalThis): unknown {
  const isMute = reason instanceof realm.SyntaxError && /^SyntaxError: (?![\s\S]*\n +at .*:\d)/.test(stackText(reason));
  // With the stack of the first, it sends no other tool to look for the fault in Carp.
  return isMute ? Object.assign(new realm.SyntaxError(reason.message), { stack: reason.stack }) : reason;
}

/** A client that reads text parses it in the same promise chain. Only for that long is `JSON.parse` watched. */
function watchParse(realm: typeof globalThis, text: string, onFailure: (error: unknown) => void): void {
  const stop = new AbortController();
  const { __carp__: apply } = {
    __carp__(native: AnyFunction, self: unknown, args: unknown[]): unknown {
      if (args[0] !== text) return Reflect.apply(native, self, args);
      try {
        return Reflect.apply(native, self, args);
      } catch (error) {
        guarded(() => onFailure(error));
        throw error;
      }
    },
  };
  patch(realm.JSON, 'parse', stop.signal, { apply });
  afterChains().then(() => stop.abort());
}

export function watchBodies(realm: typeof globalThis, signal: AbortSignal): void {
  for (const method of ['json', 'text', 'blob', 'arrayBuffer', 'bytes', 'formData']) {
    patch(
      realm.Response?.prototype,
      method,
      signal,
      afterCall((promise: Promise<unknown>, _args, response: Response) => {
        const requested = siteOf(response);
        const site = noteSite(`${method}()`, requested);
        const failed = (error: unknown, isJson: boolean): void => {
          const request = requested?.[0]?.request;
          if (request) request.isPage = isJson && isPage(response);
          tie(error, site);
        };
        return derive(
          promise,
          (body) => {
            if (requested && isFailed(requested)) {
              noteFailure(requested);
              tie(body, requested);
            }
            if (typeof body === 'string' && method === 'text') watchParse(realm, body, (error) => failed(error, true));
          },
          (reason) => {
            const error = audible(reason, realm);
            failed(error, method === 'json');
            return error;
          },
        );
      }),
    );
  }
}
