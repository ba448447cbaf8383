import { NativeDate } from '../platform/natives.js';
import type { Report } from '../report/types.js';

/**
 * Local time, like the log's, with its zone: `Nov 17 1995 21:40:43 GMT+0100`.
 * The first use of `toLocaleString` would take as long as all the rest of the panel's first draw.
 */
const timeText = (time: number): string => new NativeDate(time).toString().slice(4, 33);

export const clockText = (time: number): string => timeText(time).slice(12);

export function seenText({ count, firstSeen, lastSeen }: Report): string {
  return count > 1
    ? `${count} times, from ${timeText(firstSeen)} to ${timeText(lastSeen)}`
    : `1 time, ${timeText(lastSeen)}`;
}
