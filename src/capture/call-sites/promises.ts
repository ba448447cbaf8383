/** Promises that reject with no frame of the app: the platform's, and those that the page rejects with a plain value. */

import { attempt, guarded } from '../../host/guard.js';
import type { AnyFunction } from '../../host/hooks.js';
import { afterCall, patch } from '../../host/hooks.js';
import { isForeignScript } from '../../host/natives.js';
import { isError, isObject, readText } from '../values/inspect.js';
import { alwaysNote, mayNote } from './budget.js';
import { derive } from './derive.js';
import { earlierTry, isFailed, linger, retriable } from './retries.js';
import type { Call, Site } from './site.js';
import { noteSite, siteOf, stackOf, tie } from './site.js';
import { afterRejections, keepUntil } from './turns.js';

/** Interfaces whose promises reject for everyday reasons, each with its methods. */
const PLATFORM = {
  HTMLMediaElement: 'play setSinkId',
  HTMLImageElement: 'decode',
  BaseAudioContext: 'decodeAudioData',
  MediaDevices: 'getUserMedia getDisplayMedia',
  Clipboard: 'read readText write writeText',
  Element: 'requestFullscreen requestPointerLock',
  Document: 'exitFullscreen requestStorageAccess',
  Navigator: 'share',
  Permissions: 'query',
  ServiceWorkerContainer: 'register',
  StorageManager: 'getDirectory',
  FileSystemDirectoryHandle: 'getFileHandle getDirectoryHandle removeEntry',
  Cache: 'add addAll put',
  SubtleCrypto: 'digest importKey decrypt',
  Worklet: 'addModule',
};

interface Rejection {
  reason: unknown;
  site: Site;
}

/** A reason may be a constant that is used again, so it stands for its site only until the browser has told of it. */
const rejections = new Set<Rejection>();
const MAX_REJECTIONS = 200;

/** Where `reason` has just been rejected with, unless that was in several places. */
export function rejectedAt(reason: unknown): Site | undefined {
  const found = [...rejections].filter((rejection) => rejection.reason === reason);
  const places = new Set(found.map(({ site }) => stackOf(site[0] as Call)));
  // An object that is passed on from `catch` to `catch` comes from the first of them.
  return places.size === 1 || isError(reason) ? found[0]?.site : undefined;
}

function watchRejecting(realm: typeof globalThis, signal: AbortSignal): void {
  // Standing in for `Promise.reject` would then hide the page's own rejections.
  if (isForeignScript) return;
  patch(
    realm.Promise,
    'reject',
    signal,
    afterCall((promise, [reason]) => {
      if (!mayNote('Promise.reject')) return;
      const site = noteSite('Promise.reject');
      tie(promise, site);
      if (rejections.size < MAX_REJECTIONS) keepUntil(rejections, { reason, site }, afterRejections());
    }),
  );
}

/** A client with interceptors, as axios, sends from a promise chain. It starts that with the request's description. */
function watchDescriptions(realm: typeof globalThis, signal: AbortSignal): void {
  function note(value: object): void {
    const url = attempt(() => Object.hasOwn(value, 'method')) && readText(value, 'url');
    if (!url || siteOf(value)) return;
    const site = noteSite('request', earlierTry(url, retriable().filter(isFailed)), { method: '', url });
    tie(value, site);
    linger(site);
  }
  const { __carp__: apply } = {
    __carp__(native: AnyFunction, self: unknown, args: unknown[]): unknown {
      const [value] = args;
      const promise = Reflect.apply(native, self, args);
      // `Promise.all` calls this for each of its promises, which come back as they are.
      if (promise !== value && isObject(value)) guarded(() => note(value));
      return promise;
    },
  };
  patch(realm.Promise, 'resolve', signal, { apply });
}

function watchPlatform(realm: typeof globalThis, signal: AbortSignal): void {
  const watch = (owner: object | undefined, method: string): void =>
    patch(
      owner,
      method,
      signal,
      afterCall((promise: Promise<unknown>) => {
        const site = mayNote(method) ? noteSite(method) : undefined;
        return derive(
          promise,
          () => undefined,
          (reason) => (site ? tie(reason, site) : alwaysNote(method)),
        );
      }),
    );
  for (const [name, methods] of Object.entries(PLATFORM)) {
    for (const method of methods.split(' ')) watch(Reflect.get(realm, name)?.prototype, method);
  }
  watch(realm, 'createImageBitmap');
  watch(realm.WebAssembly, 'instantiateStreaming');
  // This promise is also the font's `loaded`, by which the page may handle it. So the page must get no other.
  patch(
    realm.FontFace?.prototype,
    'load',
    signal,
    afterCall((promise) => tie(promise, noteSite('load'))),
  );

  // IndexedDB fails by event, and its wrappers reject with the request's error.
  for (const [name, method] of [
    ['IDBFactory', 'open'],
    ['IDBObjectStore', 'add'],
    ['IDBObjectStore', 'put'],
  ] as const) {
    patch(
      realm[name]?.prototype,
      method,
      signal,
      afterCall((request: IDBRequest) => {
        const site = mayNote(name) && noteSite('IndexedDB');
        if (site) request.addEventListener('error', () => tie(request.error, site));
      }),
    );
  }
}

export function watchPromises(realm: typeof globalThis, signal: AbortSignal): void {
  for (const watch of [watchRejecting, watchDescriptions, watchPlatform]) watch(realm, signal);
}
