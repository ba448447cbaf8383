/** Hears of hot updates from the dev servers' own traffic, with no plugin. */

import { listen, onAbort, patch } from '../core/hooks/hooks.js';
import { devSockets } from '../core/sources/sockets.js';
import { attempt } from '../platform/attempt.js';
import { now } from '../platform/natives.js';

export interface HotUpdate {
  /** Names that hold the updated files' paths. Unset where those cannot be told. */
  modules?: string[] | undefined;
  /** A moment before any of the new code ran. */
  time: number;
}

type Tell = (update: HotUpdate) => void;

const VITE_UPDATE = /^\{"type":"update"/;
const VITE_PATH = /(?<="acceptedPath":")[^"]+/g;
const TURBOPACK_MODULE = /\[project\][^"]+(?=":\{"code")/g;

const decoded = (url: string): string => attempt(() => decodeURI(url)) ?? url;

/** Vite and Turbopack send their updates over a socket. */
function watchMessages(signal: AbortSignal, tell: Tell): void {
  let time = 0;
  // Vite names only the module that accepts an update. All from the edited one up to that are fetched anew.
  const fetched = new PerformanceObserver((list) => {
    const names = list.getEntries().flatMap(({ name }) => (/[?&]t=\d{13}/.test(name) ? decoded(name) : []));
    if (names.length) tell({ modules: names, time });
  });
  onAbort(signal, () => fetched.disconnect());

  function hear({ data }: MessageEvent): void {
    if (typeof data !== 'string') return;
    const isVite = VITE_UPDATE.test(data);
    const modules = data.match(isVite ? VITE_PATH : TURBOPACK_MODULE)?.map(decoded);
    if (!modules && !data.includes('"angular:component-update"')) return;
    time = now();
    if (isVite) fetched.observe({ type: 'resource' });
    tell({ modules, time });
  }

  devSockets.onMessage = hear;
  onAbort(signal, () => delete devSockets.onMessage);
}

/** The names of the functions that webpack's and Rspack's hot updates call. This is slow on a page with thousands. */
export const hotUpdateGlobals = (): string[] => Object.keys(window).filter((key) => /^(web|rs)packHotUpdate/.test(key));

/** An update of webpack's or Rspack's is a script that hands its modules to a global function. */
function watchChunks(signal: AbortSignal, tell: Tell): void {
  const patched = new Set<string>();
  function after(_none: unknown, [, modules]: unknown[]): void {
    const names = Object.keys(modules ?? {});
    // Modules may be numbered.
    if (names.length) tell({ modules: names.every((name) => name.includes('/')) ? names : undefined, time: now() });
  }
  function find(): void {
    for (const key of hotUpdateGlobals()) {
      if (!patched.has(key)) patch(globalThis, key, signal, { after });
      patched.add(key);
    }
  }
  find();
  listen(document, 'load', signal, ({ target }) => target instanceof HTMLScriptElement && find());
}

export function watchHotUpdates(signal: AbortSignal, tell: Tell): void {
  watchMessages(signal, tell);
  watchChunks(signal, tell);
}
