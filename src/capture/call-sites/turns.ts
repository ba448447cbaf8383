/** What a promise chain or a rejection leaves no other trace of is known by the turn of the event loop that it is in. */
import { sleep } from '../../host/natives.js';

/** Enough for a client's chain of interceptors, and still within the task that began it. */
const MICROTASKS = 60;

/** Resolves when the promise chains that are running now have had their time. No other task can come in between. */
export async function afterChains(): Promise<void> {
  for (let count = 0; count < MICROTASKS; count++) await count;
}

/** Resolves when the browser has told of this task's unhandled rejections, which may be after one timer. */
export async function afterRejections(): Promise<void> {
  await sleep();
  await sleep();
}

/** Keeps `item` in `set` until `end` resolves. */
export async function keepUntil<T>(set: Set<T>, item: T, end: Promise<void>): Promise<void> {
  set.add(item);
  await end;
  set.delete(item);
}
