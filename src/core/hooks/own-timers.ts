import { ownTimers } from '../../platform/natives.js';
import { patch } from './hooks.js';
import type { Hook } from './intercept.js';

const spareOwn: Hook = { before: ([id]) => (ownTimers.has(id) ? false : undefined) };

/** A page may clear every timer by counting down from the newest id. That must not stop Carp. */
export function protectOwnTimers(signal: AbortSignal): void {
  for (const key of ['clearTimeout', 'clearInterval']) patch(globalThis, key, signal, spareOwn);
}
