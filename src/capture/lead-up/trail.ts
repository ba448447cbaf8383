/** What leads up to a report: clicks, navigations and failed requests. */
import { guarded } from '../../host/guard.js';
import { type AnyFunction, listen, patch } from '../../host/hooks.js';
import { readText, selectorOf, urlOf } from '../values/inspect.js';

type Note = (kind: string, text: string) => void;

/** Calls `after` once the page's own call has returned, and gives the page what `after` returns. */
function observe(
  owner: object,
  key: string,
  signal: AbortSignal,
  after: (result: unknown, args: unknown[], self: unknown) => unknown,
): void {
  const { __carp__: apply } = {
    __carp__(native: AnyFunction, self: unknown, args: unknown[]): unknown {
      const result = Reflect.apply(native, self, args);
      return after(result, args, self) ?? result;
    },
  };
  patch(owner, key, signal, { apply });
}

function watchRequests(note: Note, signal: AbortSignal): void {
  const failed = (method: string, url: unknown, outcome: unknown): void =>
    guarded(() => note('request', `${(method || 'GET').toUpperCase()} ${urlOf(url)} → ${outcome || 'failed'}`));

  observe(globalThis, 'fetch', signal, (result, [input, init]) => {
    if (!(result instanceof Promise)) return result;
    const method = readText(init, 'method') || readText(input, 'method');
    // The page gets the derived promise. Were it kept here, the page's unhandled rejection would count as handled.
    return result.then(
      (response: Response | undefined) => {
        if (response && response.status >= 400) failed(method, input, response.status);
        return response;
      },
      (error: unknown) => {
        if (readText(error, 'name') !== 'AbortError') failed(method, input, '');
        throw error;
      },
    );
  });

  const opened = new WeakMap<XMLHttpRequest, unknown[]>();
  const onEnd = (event: Event): void => {
    const request = event.target as XMLHttpRequest;
    const [method, url] = opened.get(request) ?? [];
    if (event.type !== 'load' || request.status >= 400) failed(String(method), url, request.status);
  };
  observe(XMLHttpRequest.prototype, 'open', signal, (_result, args, self) => {
    const request = self as XMLHttpRequest;
    if (!opened.has(request))
      for (const type of ['load', 'error', 'timeout']) request.addEventListener(type, onEnd, true);
    opened.set(request, args);
  });
}

export function watchTrail(note: Note, signal: AbortSignal): void {
  listen(globalThis, 'click', signal, (event) => {
    const [target] = event.composedPath();
    if (!(target instanceof Element)) return;
    note('click', selectorOf(target.closest('button,a,summary,label,[role]') ?? target));
  });

  let url = location.href;
  const moved = (): void => {
    if (url === location.href) return;
    url = location.href;
    guarded(() => note('navigation', url));
  };
  for (const type of ['popstate', 'hashchange']) listen(globalThis, type, signal, moved);
  for (const method of ['pushState', 'replaceState']) observe(History.prototype, method, signal, moved);

  watchRequests(note, signal);
}
