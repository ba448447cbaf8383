/** Where the script's rest comes from. `carp.js` holds it, and `carp.core.js` fetches `carp.rest.js` from its own folder. */

import { fault } from './core/hooks/guard.js';
import type { CreateRest, RestSource } from './core/queue/link.js';
import { ownRequests } from './core/sources/scripts.js';
import { attempt } from './platform/attempt.js';
import { isForeignScript, later, ownScript } from './platform/natives.js';
import { FETCH_TIMEOUT } from './report/limits.js';

/** Runs the code of `carp.rest.js`, given what that needs of the core. */
type LinkRest = (...coreExports: unknown[]) => unknown;

/** `build/link.ts` defines these. The rest uses the core's own functions, so both must be of one build. */
declare const BUILD_ID: string;
declare const HAS_REST: boolean;
/** Runs the rest's code, which is `fetched` unless it is built in. */
declare function linkRest(fetched: LinkRest | undefined): CreateRest;

const IDLE_TIMEOUT = 2_000;

let fetched: LinkRest | undefined;
let fetching: Promise<void> | undefined;
let onArrival: ((link: LinkRest | undefined) => void) | undefined;

/** `import()` is the better way, as it needs no Trusted Types policy. But from another origin it needs CORS, which a tag does not. */
function addTag(url: string): Promise<unknown> {
  const tag = document.createElement('script');
  const rules = { createScriptURL: (given: string): string => given };
  const { trustedTypes } = window as { trustedTypes?: { createPolicy(name: string, given: object): typeof rules } };
  tag.src = (trustedTypes?.createPolicy('carp-overlay', rules) ?? rules).createScriptURL(url);
  tag.nonce = ownScript?.nonce ?? '';
  document.documentElement.appendChild(tag).remove();
  return new Promise((onload, onerror) => Object.assign(tag, { onload, onerror }));
}

function fetchRest(byTag: boolean): Promise<void> {
  const url = (ownScript?.src ?? '').replace(/[^/?]*(?:\?.*)?$/, 'carp.rest.js');
  ownRequests.push(url);
  return new Promise((resolve, reject) => {
    const fail = (problem: string): void =>
      reject(new Error(`Carp: ${url} ${problem}. The reports are kept for a later page.`));
    const onEnd = (): void => fail('could not be loaded');
    const cancel = later(onEnd, FETCH_TIMEOUT);
    // `carp.rest.js` calls this as it runs.
    Reflect.set(globalThis, Symbol.for('carp-overlay/rest'), (buildId: string, link: LinkRest) => {
      cancel();
      if (buildId !== BUILD_ID) return fail('is of another release, perhaps from a stale cache');
      // A slow first try may arrive as well as the second.
      if (!fetched) onArrival?.(link);
      fetched = link;
      resolve();
    });
    ((byTag && attempt(() => addTag(url))) || import('./rest.js')).then(onEnd, onEnd);
  });
}

/** Firefox refuses an import map that comes after any `import()`, and the page's map may be yet to come. */
function afterParsing(): Promise<unknown> {
  return new Promise((resolve) =>
    document.readyState === 'loading' ? document.addEventListener('readystatechange', resolve) : resolve(0),
  );
}

function fetchOnce(): Promise<void> {
  if (!fetching) {
    fetching = afterParsing().then(() => fetchRest(isForeignScript));
    fetching.catch(({ message }) => fault(message));
  }
  return fetching;
}

export const restSource: RestSource = (onReady) => {
  onArrival = (link) => onReady(linkRest(link));
  if (HAS_REST || fetched) return void onArrival(fetched);
  // The server may have been restarting at the idle moment. A browser remembers a failed import, but not a failed tag.
  return fetching?.catch(() => fetchRest(true)) ?? fetchOnce();
};

/** Fetches the rest early, so that the overlay still works if the dev server stops later. */
export function fetchWhenIdle(): void {
  if (HAS_REST) return;
  if ('requestIdleCallback' in globalThis) requestIdleCallback(fetchOnce, { timeout: IDLE_TIMEOUT });
  else later(fetchOnce, IDLE_TIMEOUT / 10);
}
