/** Timers and frames: while a callback runs, the site that set it is the running one. */
import type { AnyFunction } from '../../host/hooks.js';
import { patch } from '../../host/hooks.js';
import { later } from '../../host/natives.js';
import { alwaysNote, mayNote } from './budget.js';
import { linger, retriable } from './retries.js';
import type { Site } from './site.js';
import { noteSite, setRunning } from './site.js';

/** The callback that a throw has just left. The error event comes after it has ended. */
let leftByThrow: { site: Site | undefined; place: string } | undefined;

export function takeThrowingTimer(): Site | undefined {
  const left = leftByThrow;
  leftByThrow = undefined;
  if (left && !left.site) alwaysNote(left.place);
  return left?.site;
}

const { toString: textOf } = Function.prototype;

function carrying(callback: AnyFunction, site: Site | undefined, place: string, retries: Site[]): AnyFunction {
  return {
    __carp__(this: unknown, ...args: unknown[]): unknown {
      const before = setRunning(site);
      let hasReturned = false;
      for (const retry of retries) linger(retry);
      // There is no `catch`: throwing again would move the position that the browser gives for the error.
      try {
        const result = Reflect.apply(callback, this, args);
        hasReturned = true;
        return result;
      } finally {
        setRunning(before);
        leftByThrow = hasReturned ? undefined : { site, place };
        // Fake timers and zones catch what a callback throws, and then no event comes to take it.
        if (!hasReturned) later(takeThrowingTimer);
      }
    },
  }.__carp__;
}

export function watchTimers(realm: typeof globalThis, signal: AbortSignal): void {
  for (const via of ['setTimeout', 'setInterval', 'requestAnimationFrame', 'requestIdleCallback']) {
    const { __carp__: apply } = {
      __carp__(native: AnyFunction, self: unknown, args: unknown[]): unknown {
        const [callback] = args;
        if (typeof callback === 'function') {
          const place = textOf.call(callback);
          args[0] = carrying(callback as AnyFunction, mayNote(place) ? noteSite(via) : undefined, place, retriable());
        }
        return Reflect.apply(native, self, args);
      },
    };
    patch(realm, via, signal, { apply });
  }
}
