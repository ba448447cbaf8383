import { sleep } from '../../platform/natives.js';

let tick: Promise<void> | undefined;

/** All who wait share one timer. */
function nextTick(): Promise<void> {
  tick ??= sleep().then(() => {
    tick = undefined;
  });
  return tick;
}

/** Resolves when the browser has told of this task's unhandled rejections, which may be after one timer. */
export async function afterRejections(): Promise<void> {
  await nextTick();
  await nextTick();
}

/** Keeps `item` in `set` until this task's rejections have been told. Resolves to whether it was still there. */
export async function keepForTurn<T>(set: Set<T>, item: T): Promise<boolean> {
  set.add(item);
  await afterRejections();
  return set.delete(item);
}
