import { onAbort } from '../hooks/hooks.js';
import { STACK_DEPTH } from '../hooks/stacks.js';

export function raiseStackLimit(realm: typeof globalThis, signal: AbortSignal): void {
  const { Error: errors } = realm;
  const before = errors.stackTraceLimit;
  if (typeof before !== 'number' || before >= STACK_DEPTH) return;
  Reflect.set(errors, 'stackTraceLimit', STACK_DEPTH);
  onAbort(signal, () => {
    if (errors.stackTraceLimit === STACK_DEPTH) errors.stackTraceLimit = before;
  });
}
