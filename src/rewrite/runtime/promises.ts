/** Errors that reach the app, or leave it, through a promise. */

import type { AnyFunction } from '../../core/hooks/intercept.js';
import { noteDealtWith, noteLoose } from './caught.js';
import { core } from './core.js';
import { isSteering } from './steering.js';
import { noteUntraced, stackOf } from './throws.js';

const dealsWith = { before: ([error]: unknown[]) => void noteDealtWith(error) };

/** For what the app passes to `.catch()`. Any other object than a promise may go by the function's identity. */
export function handler(onRejected: unknown, owner: unknown): unknown {
  const isPromise = !owner || Object.getPrototypeOf(owner) === Promise.prototype || core.read(owner, 'then');
  if (typeof onRejected !== 'function' || !isPromise) return onRejected;
  return new Proxy(onRejected as AnyFunction, core.handlerOf(dealsWith));
}

/** Returns a function for the error of the work that the app is starting now, which has none of its frames. */
function starting(via: string): (error: unknown) => void {
  const stack = via === 'import()' || core.mayNote(via) ? stackOf(core.here()) : '';
  return (error) => {
    if (isSteering(error)) return;
    noteUntraced(error).start = { via, stack, isAhead: true };
    noteLoose(error, true);
  };
}

export const imported = (module: unknown): unknown =>
  core.derive(module as Promise<unknown>, undefined, starting('import()'));

/** To watch the promise changes nothing, since the async function that returns it is about to handle it. */
export function returned(promise: unknown): void {
  const onError = starting('return');
  if (promise instanceof Promise) promise.catch((error) => core.guarded(() => onError(error)));
}

/** For a library's function that the app passes to `.then()`. */
export function step(onFulfilled: unknown): unknown {
  if (typeof onFulfilled !== 'function') return onFulfilled;
  const onError = starting('then');
  // The name keeps the trap's frame out of reports.
  const { __carp__: apply } = {
    __carp__(target: AnyFunction, self: unknown, args: unknown[]): unknown {
      try {
        return Reflect.apply(target, self, args);
      } catch (error) {
        core.guarded(() => onError(error));
        throw error;
      }
    },
  };
  return new Proxy(onFulfilled as AnyFunction, { apply });
}

/** As in `fetch(url).then((reply) => reply.json())`, whose error never passes through a function of the app. */
export function onBadBody(error: unknown, stack: string): void {
  // Before any map is read, the app's frames are known by the folder under which a dev server has packages.
  const caller = core.innermostFrames(stack)[0]?.[0];
  if (!caller || caller.includes('/node_modules/') || isSteering(error)) return;
  noteUntraced(error);
  noteLoose(error);
}
