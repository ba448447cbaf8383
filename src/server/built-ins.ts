import { trustedGetters } from '../core/values/inspect.js';

/** Node writes the web's classes in JavaScript, so their getters do not look like the platform's, as a browser's do. */
export function trustBuiltIns(): void {
  for (const { prototype } of [URL, Request, Response, AbortSignal, DOMException, Event]) {
    for (const { get } of Object.values(Object.getOwnPropertyDescriptors(prototype)) as PropertyDescriptor[])
      if (get) trustedGetters.add(get);
  }
}
