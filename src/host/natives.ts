/** The platform as it was when Carp loaded. Fake timers and mocks that a page installs later do not reach these. */
const { setTimeout: nativeSetTimeout, clearTimeout: nativeClearTimeout } = globalThis;

export const { fetch: nativeFetch, Date: NativeDate } = globalThis;
export const now: () => number = NativeDate.now;

/** Runs `task` after `delay` milliseconds. Returns a function that cancels it. */
export function later(task: () => void, delay = 0): () => void {
  const timer = nativeSetTimeout(task, delay);
  return () => nativeClearTimeout(timer);
}

export function sleep(delay = 0): Promise<void> {
  return new Promise((resolve) => later(resolve, delay));
}

/** Waits for `work`, but no longer than `limit`, and leaves no timer behind. */
export function within(limit: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve, reject) => {
    const cancel = later(resolve, limit);
    work.then(() => resolve(), reject).finally(cancel);
  });
}

/** Returns a function that schedules `task` once, however often it is called in the meantime. */
export function batched(task: () => void, delay: number): () => void {
  let scheduled = false;
  return () => {
    if (scheduled) return;
    scheduled = true;
    later(() => {
      scheduled = false;
      task();
    }, delay);
  };
}
