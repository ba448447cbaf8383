/** The ways of dealing with an error, or of dropping one on purpose, that go through a promise. */
import { derive } from '../../../capture/call-sites/derive.js';
import { type AnyFunction, handlerOf } from '../../../host/intercept.js';
import { callerStack } from '../../../host/stacks.js';
import { parseStack } from '../../../stack/parse.js';
import { noteDealtWith, noteLoose } from './caught.js';
import { isApps } from './frames.js';
import { isSteering } from './steering.js';
import { forgetPrimitive, noteUntraced } from './throws.js';

function onTaken(error: unknown): undefined {
  forgetPrimitive(error);
  noteDealtWith(error);
}

/** For what the app passes to `.catch()`. */
export function handler(onRejected: unknown): unknown {
  if (typeof onRejected !== 'function') return onRejected;
  return new Proxy(onRejected as AnyFunction, handlerOf({ before: ([error]) => onTaken(error) }));
}

export function imported(module: unknown): unknown {
  const stack = callerStack();
  return derive(module as Promise<unknown>, undefined, (error) => {
    noteUntraced(error).importedAt = stack;
    noteLoose(error, true);
  });
}

/** As in `fetch(url).then((reply) => reply.json())`, whose error never passes through a function of the app. */
export function onBadBody(error: unknown, stack: string): void {
  if (!isApps(parseStack(stack)[0]) || isSteering(error)) return;
  noteUntraced(error);
  noteLoose(error);
}

/**
 * For the list that the app passes to `Promise.all()` or the like, which is about to handle each promise anyway.
 * `passesOn` says whether an error still reaches the combined promise, given how the others have ended so far.
 */
export const combinator =
  (passesOn: (fulfilled: number, rejected: number) => boolean) =>
  (promises: unknown): void => {
    let [fulfilled, rejected] = [0, 0];
    const length = Array.isArray(promises) ? promises.length : 0;
    for (let index = 0; index < length; index++) {
      const promise = Object.getOwnPropertyDescriptor(promises, index)?.value;
      if (!promise || Object.getPrototypeOf(promise) !== Promise.prototype) continue;
      promise.then(
        () => fulfilled++,
        (error: unknown) => passesOn(fulfilled, rejected++) || onTaken(error),
      );
    }
  };
