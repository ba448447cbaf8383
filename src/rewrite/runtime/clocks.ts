import { CLOCKS, clockOf } from '../contract.js';

export const clocks: Float64Array = new Float64Array(CLOCKS);
let time = 0;
let stopped: number[] = [];

/** Returns the new time. Every call that is under way has begun before it. */
export function tick(): number {
  clocks.fill(++time);
  // This equals nothing, so those functions tell the runtime of each call.
  for (const clock of stopped) clocks[clock] = Number.NaN;
  return time;
}

/** Has the functions with these keys tell of each call. So do the few others that share their clocks. */
export function hearEachCallOf(keys: string[]): void {
  stopped = keys.map(clockOf);
  tick();
}
