/** A stack at every timer would slow a busy page by a third. So each place gets a share, and a storm starves no other. */
import { now } from '../../platform/natives.js';

const STACKS_PER_SECOND = 75;
const MAX_FAILED = 200;

const spent = new Map<string, number>();
let since = 0;
const failed = new Set<string>();

/** `place` is any text that tells one caller from another without a stack. */
export function mayNote(place: string, share = STACKS_PER_SECOND): boolean {
  const time = now();
  if (Math.abs(time - since) > 1_000) {
    since = time;
    spent.clear();
  }
  const count = spent.get(place) ?? 0;
  if (count >= share) return failed.has(place);
  spent.set(place, count + 1);
  return true;
}

/** A timer from `place` has failed with no stack noted. From now on it always gets one. */
export function alwaysNote(place: string): void {
  if (failed.size < MAX_FAILED) failed.add(place);
}
