import { isUnwrapped } from '../../platform/is-native.js';
import { isForeignScript } from '../../platform/natives.js';
import { guarded } from '../hooks/guard.js';
import { patch } from '../hooks/hooks.js';
import type { Hook } from '../hooks/intercept.js';
import { errorText } from '../values/inspect.js';

/** zone.js replaces this with one that makes promises of its own. */
const { then } = Promise.prototype;

/**
 * Watching a promise marks it as handled. So the page gets one derived from it, which settles a microtask later with
 * the same value, and whose rejection is unhandled unless the page handles it.
 */
export function derive<T>(
  promise: Promise<T>,
  onValue: ((value: T) => void) | undefined,
  onReason: (reason: unknown) => unknown,
): Promise<T> {
  const passValue = (value: T): T => {
    guarded(() => onValue?.(value));
    return value;
  };
  const passReason = (reason: unknown): Promise<T> => {
    const error = guarded(() => onReason(reason)) ?? reason;
    if (!isForeignScript) throw error;
    // Chromium goes by the error's first frame, which it forgets once the stack is read, and then by who throws.
    errorText(error, 'stack');
    return promise;
  };
  return then.call(promise, passValue, passReason) as Promise<T>;
}

/** Hooks a method only if no other tool has. A tool's promise may have methods or handlers that a derived one lacks. */
export function patchUnwrapped(owner: object | undefined, key: string, signal: AbortSignal, hook: Hook): void {
  const method = owner && Reflect.get(owner, key);
  if (method && isUnwrapped(method, key)) patch(owner, key, signal, hook);
}
