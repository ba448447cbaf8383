/** Errors that reach the app, or leave it, through a promise. */

import { parseStack } from '../../blame/parse.js';
import { mayNote } from '../../core/call-sites/budget.js';
import { derive } from '../../core/call-sites/derive.js';
import { guarded } from '../../core/hooks/guard.js';
import { type AnyFunction, handlerOf } from '../../core/hooks/intercept.js';
import { callerStack } from '../../core/hooks/stacks.js';
import { read } from '../../core/values/inspect.js';
import { noteDealtWith, noteLoose } from './caught.js';
import { isApps } from './frames.js';
import { isSteering } from './steering.js';
import { noteUntraced } from './throws.js';

/** For what the app passes to `.catch()`. Any other object than a promise may go by the function's identity. */
export function handler(onRejected: unknown, owner: unknown = Promise.prototype): unknown {
  if (typeof onRejected !== 'function' || !read(owner, 'then')) return onRejected;
  return new Proxy(onRejected as AnyFunction, handlerOf({ before: ([error]) => void noteDealtWith(error) }));
}

/** Returns a function for the error of the work that the app is starting now, which has none of its frames. */
function starting(via: string): (error: unknown) => void {
  const stack = via === 'import()' || mayNote(via) ? callerStack() : '';
  return (error) => {
    if (isSteering(error)) return;
    noteUntraced(error).start = { via, stack, isAhead: true };
    noteLoose(error, true);
  };
}

export const imported = (module: unknown): unknown =>
  derive(module as Promise<unknown>, undefined, starting('import()'));

/** The async function that returns it is about to handle it anyway. */
export function returned(promise: unknown): void {
  const onError = starting('return');
  if (promise instanceof Promise) promise.catch((error) => guarded(() => onError(error)));
}

/** For a library's function that the app passes to `.then()`. */
export function step(onFulfilled: unknown): unknown {
  if (typeof onFulfilled !== 'function') return onFulfilled;
  const onError = starting('then');
  // The name keeps its frame out of reports.
  const { __carp__: apply } = {
    __carp__(target: AnyFunction, self: unknown, args: unknown[]): unknown {
      try {
        return Reflect.apply(target, self, args);
      } catch (error) {
        guarded(() => onError(error));
        throw error;
      }
    },
  };
  return new Proxy(onFulfilled as AnyFunction, { apply });
}

/** As in `fetch(url).then((reply) => reply.json())`, whose error never passes through a function of the app. */
export function onBadBody(error: unknown, stack: string): void {
  if (!isApps(parseStack(stack)[0]) || isSteering(error)) return;
  noteUntraced(error);
  noteLoose(error);
}
