import type { Level } from '../../report/types.js';
import { isInAsyncCallback } from '../hooks/callbacks.js';
import { guarded } from '../hooks/guard.js';
import { patch } from '../hooks/hooks.js';
import { callerStack } from '../hooks/stacks.js';
import { config } from '../options/in-force.js';
import { shared } from '../shared.js';
import { fromLogged, isErrorLike } from '../values/describe.js';
import type { RecordCapture } from './record.js';
import { isSilent } from './takers.js';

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

export function watchConsole(realm: typeof globalThis, record: RecordCapture, signal: AbortSignal): void {
  const state = shared();
  const endQuiet = (): number => state.quiet--;
  for (const method of new Set(config.settings.console)) {
    const source = `console.${method}`;
    const recordCall = (args: unknown[], callStack: string): void => {
      if (isInAsyncCallback(callStack)) return;
      const logged = method === 'assert' ? assertion(args) : args;
      const capture = fromLogged(logged, callStack, levelOf(method), source, config);
      record(capture, { thrown: logged.find(isErrorLike), logged, callStack });
    };
    patch(realm.console, method, signal, {
      before(args) {
        const isNews = !state.quiet && (method === 'assert' ? !args[0] : args.length > 0);
        const stack = isNews && callerStack();
        // A wrapper below this one may log as well, and so may a proxy that the snapshot touches.
        state.quiet++;
        if (stack === false) return endQuiet;
        guarded(() => recordCall(args, stack));
        if (!isSilent()) return endQuiet;
        endQuiet();
        return false;
      },
    });
  }
}
