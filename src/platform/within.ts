import { later } from './natives.js';

/** Waits for `work`, but no longer than `limit`, and leaves no timer behind. */
export function within(limit: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve, reject) => {
    const cancel = later(resolve, limit);
    work.then(() => resolve(), reject).finally(cancel);
  });
}
