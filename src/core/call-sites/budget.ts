/** A stack at every timer would slow a busy page by a third. So each place gets a share, and a storm starves no other. */
import { now } from '../../platform/natives.js';

const STACKS_PER_SECOND = 75;

const spent = new Map<string, number>();
let since = 0;

/** `place` is any text that tells one caller from another without a stack. */
export function mayNote(place: string, share = STACKS_PER_SECOND): boolean {
  const time = now();
  if (Math.abs(time - since) > 1_000) {
    since = time;
    spent.clear();
  }
  const count = spent.get(place) ?? 0;
  spent.set(place, count + 1);
  return count < share;
}
