/** Takes the runtime's place in a worker, which may import the same rewritten modules as the page. */
import type { TakeNote } from '../contract.js';
import { hideInsertedText } from './text.js';

const rethrown = new WeakSet<Error>();
const { setTimeout } = globalThis;

const takeNote: TakeNote = ([value, step]) => {
  if (step === 'failed' && value instanceof Error) rethrown.add(value);
  return value;
};

/**
 * A page learns only the position of a worker's error, and Chromium gives that of the last `throw`, which is now the
 * rewrite's. `reportError` gives the position at which the error was made.
 */
function restorePosition(event: ErrorEvent): void {
  const { error, lineno, colno } = event;
  if (!rethrown.delete(error) || String(error.stack).includes(`:${lineno}:${colno}`)) return;
  event.stopImmediatePropagation();
  event.preventDefault();
  setTimeout(() => reportError(error));
}

if (!('__carp__' in globalThis)) {
  Object.defineProperty(globalThis, '__carp__', { value: takeNote, configurable: true });
  hideInsertedText();
  addEventListener('error', restorePosition);
}
