import { later, now } from '../../platform/natives.js';
import { guarded } from './guard.js';

/**
 * Returns a function that schedules `task` once, however often it is called in the meantime. The delay is `least` after
 * a quiet spell, and doubles up to `most` while calls go on.
 */
export function paced(task: () => void, least = 10, most = 600): () => void {
  let delay = least;
  let lastRun = 0;
  let isScheduled = false;
  return () => {
    if (isScheduled) return;
    isScheduled = true;
    delay = now() - lastRun < most ? Math.min(2 * delay, most) : least;
    later(() => {
      isScheduled = false;
      lastRun = now();
      guarded(task);
    }, delay);
  };
}

/** Like `paced`, with a delay that never grows. */
export const batched = (task: () => void, delay: number): (() => void) => paced(task, delay, delay);
