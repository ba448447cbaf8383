import { callback, isInAsyncCallback } from '../host/callbacks.js';
import { guarded } from '../host/guard.js';
import { type AnyFunction, patch } from '../host/hooks.js';
import { shared } from '../host/shared.js';
import { stackOfCall } from '../host/stacks.js';
import type { Level } from '../report/types.js';
import { explainCrash } from './frameworks/crashes.js';
import { explainVue } from './frameworks/vue.js';
import type { Recorder } from './recorder.js';
import { fromLogged, isErrorLike } from './values/describe.js';

/** Vite says this after the compile error or the throw that failed an update. */
const VITE_AFTERWORD = /^\[(?:vite|hmr)\] Failed to reload /;

export function levelOf(method: string): Level {
  return method === 'error' || method === 'assert' ? 'error' : 'warning';
}

/** The console joins its words to a format string, so that the placeholders are still filled. */
function assertion([, ...data]: unknown[]): unknown[] {
  const [first, ...rest] = data;
  if (!data.length) return ['Assertion failed'];
  // A lone word may be the key of what follows, which it can be only as an argument of its own.
  const isFormat = typeof first === 'string' && first.includes('%');
  return isFormat ? [`Assertion failed: ${first}`, ...rest] : ['Assertion failed:', ...data];
}

function record(method: string, args: unknown[], stack: string, recorder: Recorder): void {
  if (isInAsyncCallback(stack)) return;
  const logged = method === 'assert' ? assertion(args) : args;
  const capture = fromLogged(logged, stack, levelOf(method), `console.${method}`, recorder);
  const thrown = logged.find(isErrorLike);
  const { ownerStack } = shared();
  const owners = ownerStack && !thrown && callback(ownerStack);
  if (typeof owners === 'string') capture.ownerStack = owners;
  if (VITE_AFTERWORD.test(capture.message)) capture.muted = true;
  const origin = { thrown, logged };
  explainVue(capture);
  recorder.record(explainCrash(capture, origin, stack, recorder), origin);
}

export function watchConsole(realm: typeof globalThis, recorder: Recorder, signal: AbortSignal): void {
  const state = shared();
  for (const method of new Set(recorder.settings.console)) {
    const { __carp__: apply } = {
      __carp__(native: AnyFunction, self: unknown, args: unknown[]): unknown {
        const isNews = !state.quiet && (method === 'assert' ? !args[0] : args.length > 0);
        // A wrapper below this one may log as well, and so may a proxy that the snapshot touches.
        state.quiet++;
        try {
          if (isNews) {
            const stack = stackOfCall(apply);
            guarded(() => record(method, args, stack, recorder));
            if (recorder.silent) return undefined;
          }
          return Reflect.apply(native, self, args);
        } finally {
          state.quiet--;
        }
      },
    };
    patch(realm.console, method, signal, { apply });
  }
}
