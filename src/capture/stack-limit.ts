import { onAbort } from '../host/hooks.js';

/** V8 keeps ten frames, which often ends inside the library. This leaves room for Carp's own above the limit of 100. */
const DEPTH = 128;

export function raiseStackLimit(realm: typeof globalThis, signal: AbortSignal): void {
  const { Error: errors } = realm;
  const before = errors.stackTraceLimit;
  if (typeof before !== 'number' || before >= DEPTH) return;
  Reflect.set(errors, 'stackTraceLimit', DEPTH);
  onAbort(signal, () => {
    if (errors.stackTraceLimit === DEPTH) errors.stackTraceLimit = before;
  });
}
