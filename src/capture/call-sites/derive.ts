import { guarded } from '../../host/guard.js';
import { isForeignScript } from '../../host/natives.js';
import { errorText } from '../values/inspect.js';

/**
 * Watching a promise marks it as handled. So the page gets one derived from it, which settles a microtask later with
 * the same value, and whose rejection is unhandled unless the page handles it.
 */
export function derive<T>(
  promise: Promise<T>,
  onValue: (value: T) => void,
  onReason: (reason: unknown) => unknown,
): Promise<T> {
  // A mock may give anything.
  if (typeof promise?.then !== 'function') return promise;
  return promise.then(
    (value) => {
      guarded(() => onValue(value));
      return value;
    },
    (reason: unknown) => {
      const error = guarded(() => onReason(reason)) ?? reason;
      if (!isForeignScript) throw error;
      // Chromium goes by the error's first frame, which it forgets once the stack is read, and then by who throws.
      errorText(error, 'stack');
      return promise;
    },
  );
}
