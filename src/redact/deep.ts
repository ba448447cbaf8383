import { cut, MAX_EXCERPT_LINES } from '../report/limits.js';
import { MASK } from './pairs.js';
import type { Scrubber } from './scrubber.js';

/** Fields that hold no text of the user's, or that are redacted once they have served to fetch a map. */
const UNTOUCHED = /^(id|level|stack|ownerStack|position)$/;

/** Redacts data that was captured elsewhere, under other settings: an imported report, or a worker's capture. */
export function scrubDeep<T>(data: T, scrubber: Scrubber): T {
  const scrubEntry = ([key, value]: [string, unknown]): unknown[] => {
    // A snapshot holds a string in quotes, and any other primitive as its text.
    const hidden = scrubber.isSecret(key, typeof value === 'string' ? value.replace(/^"|"$/g, '') : value);
    return [scrubber.text(key), hidden ? MASK : scrub(value)];
  };

  function scrubField(key: string, value: unknown): unknown {
    if (key === 'lines')
      return scrubber
        .code((value as string[]).join('\n'))
        .split('\n', MAX_EXCERPT_LINES)
        .map((line) => cut(line));
    if (key === 'entries') return (value as [string, unknown][]).map(scrubEntry);
    return UNTOUCHED.test(key) ? value : scrub(value);
  }

  function scrub(value: unknown): unknown {
    if (typeof value === 'string') return scrubber.text(value);
    if (Array.isArray(value)) return value.map(scrub);
    if (typeof value !== 'object' || !value) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, scrubField(key, item)]));
  }

  return scrub(data) as T;
}
