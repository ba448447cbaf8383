/** Who gets the captures: the installed reporter or, ahead of that, the innermost capture(). */
import { onAbort } from '../hooks/hooks.js';
import type { RecordCapture } from './record.js';

/** The last in the list gets every capture. */
const takers: { record: RecordCapture; isSilent: boolean }[] = [];

export const isListening = (): boolean => takers.length > 0;

/** True inside capture(), whose reports stay out of the console. */
export const isSilent = (): boolean => !!takers.at(-1)?.isSilent;

export let take: RecordCapture = (capture, origin) => takers.at(-1)?.record(capture, origin);

export function screen(wrap: (record: RecordCapture) => RecordCapture): void {
  take = wrap(take);
}

/** The taker stays until `signal` aborts. `onTurn` is called as the first taker comes, and as the last goes. */
export function addTaker(taker: (typeof takers)[number], signal: AbortSignal, onTurn: () => void): void {
  if (takers[taker.isSilent ? 'push' : 'unshift'](taker) === 1) onTurn();
  onAbort(signal, () => {
    takers.splice(takers.indexOf(taker), 1);
    if (!takers.length) onTurn();
  });
}
