import { later, now } from './natives.js';

const MIN_DELAY = 10;
const MAX_DELAY = 600;

/** Returns a function that schedules `task` once: soon after a quiet spell, and ever less often while calls go on. */
export function paced(task: () => void): () => void {
  let delay = MIN_DELAY;
  let lastRun = 0;
  let isScheduled = false;
  return () => {
    if (isScheduled) return;
    isScheduled = true;
    delay = now() - lastRun < MAX_DELAY ? Math.min(2 * delay, MAX_DELAY) : MIN_DELAY;
    later(() => {
      isScheduled = false;
      lastRun = now();
      task();
    }, delay);
  };
}
