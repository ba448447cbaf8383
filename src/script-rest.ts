/** Where the script's rest comes from. `carp.js` holds it, and `carp.core.js` fetches `carp.rest.js` from its own folder. */
import type { CreateRest, RestSource } from './api/link.js';
import { ownRequests } from './capture/scripts.js';
import { attempt, fault } from './host/guard.js';
import { isForeignScript, later, ownScript } from './host/natives.js';
import { type LinkRest, shared } from './host/shared.js';
import { FETCH_TIMEOUT } from './report/limits.js';

/** `build/link.ts` defines these. The rest uses the core's own functions, so both must be of one build. */
declare const BUILD_ID: string;
declare const HAS_REST: boolean;
/** Runs the rest's code, which is `fetched` unless it is built in. */
declare function linkRest(fetched: LinkRest | undefined): CreateRest;

const IDLE_TIMEOUT = 2_000;

let fetched: LinkRest | undefined;
let fetching: Promise<void> | undefined;
let onArrival: (() => void) | undefined;

/** `import()` is the better way, as it needs no Trusted Types policy. But from another origin it needs CORS. */
function addTag(url: string): Promise<unknown> {
  const tag = document.createElement('script');
  const rules = { createScriptURL: (given: string): string => given };
  const { trustedTypes } = window as { trustedTypes?: { createPolicy(name: string, given: object): typeof rules } };
  tag.src = (trustedTypes?.createPolicy('carp-overlay', rules) ?? rules).createScriptURL(url);
  tag.nonce = ownScript?.nonce ?? '';
  document.documentElement.appendChild(tag).remove();
  return new Promise((onload, onerror) => Object.assign(tag, { onload, onerror }));
}

function fetchOnce(): Promise<void> {
  if (fetching) return fetching;
  const url = (ownScript?.src ?? '').replace(/[^/?]*(?:\?.*)?$/, 'carp.rest.js');
  ownRequests.push(url);
  fetching = new Promise((resolve, reject) => {
    const fail = (problem: string): void =>
      reject(new Error(`Carp: ${url} ${problem}. The reports are kept for a later page.`));
    const cancel = later(() => fail('did not arrive'), FETCH_TIMEOUT);
    shared().onRest = (buildId, link) => {
      if (buildId !== BUILD_ID) return fail('is of another release, perhaps from a stale cache');
      fetched = link;
      onArrival?.();
      resolve();
    };
    const loading = (isForeignScript && attempt(() => addTag(url))) || import('./rest/rest.js');
    const onEnd = (): void => {
      cancel();
      fail('could not be loaded');
    };
    loading.then(onEnd, onEnd);
  });
  fetching.catch(({ message }) => fault(message));
  return fetching;
}

export const restSource: RestSource = (onReady) => {
  onArrival = () => onReady(linkRest(fetched));
  if (!HAS_REST && !fetched) return fetchOnce();
  onArrival();
  return undefined;
};

/** So that a dev server that stops later takes nothing away. */
export function fetchWhenIdle(): void {
  if (HAS_REST) return;
  if ('requestIdleCallback' in globalThis) requestIdleCallback(fetchOnce, { timeout: IDLE_TIMEOUT });
  else later(fetchOnce, IDLE_TIMEOUT / 10);
}
