/** How Carp's own work gives way to the page in a storm. */
import { later, now, sleep } from '../../platform/natives.js';
import { outsideZones } from '../../platform/zones.js';

const SLICE = 20;

let sliceEnd = 0;
let nextSlice: Promise<void> | undefined;

function endSlice(): void {
  sliceEnd = 0;
  nextSlice = undefined;
}

/** In a background tab a timer may take a second or a minute, but a message does not. jsdom has no channels. */
function nextTask(): Promise<unknown> {
  if (!globalThis.MessageChannel) return sleep();
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/** Runs `task` at once, or in a later task of the browser if this one has had its share of time. */
export async function inSlice<T>(task: () => T | Promise<T>): Promise<T> {
  while (sliceEnd && now() >= sliceEnd) {
    nextSlice ??= outsideZones(nextTask).then(endSlice);
    await nextSlice;
  }
  if (!sliceEnd) {
    sliceEnd = now() + SLICE;
    later(endSlice);
  }
  return task();
}

/** Returns a function that runs tasks in order, with no more than `limit` of them unfinished. */
export function limited(limit: number): <T>(task: () => Promise<T>) => Promise<T> {
  const waiting: (() => void)[] = [];
  let unfinished = 0;
  return async (task) => {
    if (++unfinished > limit) await new Promise<void>((start) => waiting.push(start));
    return inSlice(task).finally(() => {
      unfinished--;
      waiting.shift()?.();
    });
  };
}
