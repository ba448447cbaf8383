/** The faults that the latest pages have had. The history has more of them, but cannot be read before the app runs. */
import { attempt } from '../../platform/attempt.js';
import { now } from '../../platform/natives.js';

export interface Fault {
  group: string;
  /** As in its report, or empty. */
  entry: string;
  time: number;
}

const KEY = 'carp-overlay:faults';
const WEEK = 7 * 86_400_000;

export function readFaults(): Fault[] {
  const all = (): Fault[] => JSON.parse(localStorage.getItem(KEY) ?? '[]');
  return attempt(() => all().filter(({ entry, time }) => typeof entry === 'string' && now() - time < WEEK)) ?? [];
}

export function writeFaults(faults: Fault[]): void {
  attempt(() => localStorage.setItem(KEY, JSON.stringify(faults)));
}
