/** Errors that reach the app, or leave it, through a promise. */
import { derive } from '../../../capture/call-sites/derive.js';
import { type AnyFunction, handlerOf } from '../../../host/intercept.js';
import { callerStack } from '../../../host/stacks.js';
import { parseStack } from '../../../stack/parse.js';
import { noteDealtWith, noteLoose } from './caught.js';
import { isApps } from './frames.js';
import { isSteering } from './steering.js';
import { noteUntraced } from './throws.js';

/** For what the app passes to `.catch()`. */
export function handler(onRejected: unknown): unknown {
  if (typeof onRejected !== 'function') return onRejected;
  return new Proxy(onRejected as AnyFunction, handlerOf({ before: ([error]) => void noteDealtWith(error) }));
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
