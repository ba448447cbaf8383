/** The browser's own work that fails for everyday reasons, with an error that has no stack. */

import { patch } from '../hooks/hooks.js';
import { derive, patchUnwrapped } from './derive.js';
import { noteSite, tie, tieOnce } from './site.js';

/** Each interface, with its methods that give a promise. */
const PROMISED = {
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
  // This promise is also the font's `loaded`, by which the page may handle it. So the page must get no other.
  patch(realm.FontFace?.prototype, 'load', signal, { after: (promise) => tie(promise, noteSite('load')) });
}
