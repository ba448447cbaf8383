/** The browser's own work that fails for everyday reasons, with an error that has no stack. */

import { patch } from '../hooks/hooks.js';
import { shared } from '../shared.js';
import { mayNote } from './budget.js';
import { derive, patchUnwrapped } from './derive.js';
import { noteSite, tie, tieOnce } from './site.js';

/** Each interface, with its methods that give a promise. */
const PROMISED = {
  HTMLMediaElement: 'play',
  HTMLImageElement: 'decode',
  BaseAudioContext: 'decodeAudioData',
  MediaDevices: 'getUserMedia',
  Clipboard: 'readText writeText',
  ServiceWorkerContainer: 'register',
  Cache: 'addAll',
};

export function watchPlatform(realm: typeof globalThis, signal: AbortSignal): void {
  function watch(owner: object | undefined, method: string): void {
    patchUnwrapped(owner, method, signal, {
      after(promise: Promise<unknown>) {
        const site = noteSite(method);
        return derive(promise, undefined, (reason) => tieOnce(reason, site));
      },
    });
  }
  for (const [name, methods] of Object.entries(PROMISED)) {
    for (const method of methods.split(' ')) watch(Reflect.get(realm, name)?.prototype, method);
  }
  watch(realm, 'createImageBitmap');
  // This promise is also the font's `loaded`, by which the page may handle it. So the page must get no other.
  patch(realm.FontFace?.prototype, 'load', signal, { after: (promise) => tie(promise, noteSite('load')) });

  // IndexedDB fails by event, and its wrappers reject with the request's error.
  function after(request: IDBRequest): void {
    const site = !shared().quiet && mayNote('IndexedDB') && noteSite('IndexedDB');
    if (site) request.addEventListener('error', () => tieOnce(request.error, site));
  }
  patch(realm.IDBFactory?.prototype, 'open', signal, { after });
  for (const method of ['add', 'put']) patch(realm.IDBObjectStore?.prototype, method, signal, { after });
}
