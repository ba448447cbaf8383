import { outsideZones } from '../../platform/zones.js';
import { shared } from '../shared.js';

/** Runs `task` so that nothing it logs becomes a report. */
export function quietly<T>(task: () => T): T {
  const state = shared();
  state.quiet++;
  try {
    return task();
  } finally {
    state.quiet--;
  }
}

const MAX_FAULTS_LOGGED = 20;
let faults = 0;

/** Tells the console about a fault in Carp or in a user's callback. It never becomes a report, so it cannot loop. */
export function fault(error: unknown): void {
  if (faults++ >= MAX_FAULTS_LOGGED) return;
  try {
    quietly(() => console.error('[carp]', error));
  } catch {
    // Test set-ups make console.error throw. There is nowhere left to say it.
  }
}

/** Runs `task` out of any zone's sight. A throw goes to `fault` and not to the page. */
export function guarded<T>(task: () => T): T | undefined {
  try {
    return outsideZones(task);
  } catch (error) {
    fault(error);
    return undefined;
  }
}
