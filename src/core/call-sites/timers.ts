/** Timers and frames: while a callback runs, the site that set it is the running one. */

import { later } from '../../platform/natives.js';
import { TIMERS } from '../../report/capture.js';
import { patch } from '../hooks/hooks.js';
import { type AnyFunction, intercept } from '../hooks/intercept.js';
import { failing, setFailing } from '../requests/failing.js';
import { mayNote } from './budget.js';
import type { Site } from './site.js';
import { noteSite, setRunning } from './site.js';

/** The site of the callback that a throw has just left. The error event comes after that callback has ended. */
let leftByThrow: Site | undefined;

export function takeThrowingTimer(): Site | undefined {
  const site = leftByThrow;
  leftByThrow = undefined;
  return site;
}

const { toString: textOf } = Function.prototype;

function withSite(callback: AnyFunction, via: string): AnyFunction {
  if (!mayNote(textOf.call(callback))) return callback;
  const site = noteSite(via);
  // A client may wait before it tries a failed request again.
  const failed = failing?.hasWaited === false && failing.site;
  return intercept(callback, {
    before() {
      const outer = setRunning(site);
      if (failed) setFailing(failed, true);
      return (hasReturned) => {
        setRunning(outer);
        leftByThrow = hasReturned ? undefined : site;
        // Fake timers and zones catch what a callback throws, and then no event comes to take it.
        if (!hasReturned) later(takeThrowingTimer);
      };
    },
  });
}

export function watchTimers(realm: typeof globalThis, signal: AbortSignal): void {
  for (const via of TIMERS) {
    patch(realm, via, signal, {
      before(args): undefined {
        if (typeof args[0] === 'function') args[0] = withSite(args[0] as AnyFunction, via);
      },
    });
  }
}
