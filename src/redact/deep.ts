import { cut, MAX_EXCERPT_LINES } from '../report/limits.js';
import type { Value } from '../report/types.js';
import { MASK } from './mask.js';
import type { Scrubber } from './scrubber.js';

/** Fields that hold no text of the user's, or that are redacted once they have served to fetch a map. */
const UNTOUCHED = /^(id|level|stack|ownerStack|position)$/;

/** Whether a snapshot is to be masked for standing under `key`. What a form says is wrong with a field is not. */
export function isSecretUnder(key: string, value: Value, scrubber: Scrubber): boolean {
  // A snapshot holds a string in quotes, and any other primitive as its text.
  if (typeof value === 'string') return scrubber.isSecret(key, value.replace(/^"|"$/g, ''));
  const isHarmless = ([field, item]: [string, Value]): boolean =>
    value.label === 'Array'
      ? !isSecretUnder(key, item, scrubber)
      : /^(?:message |ref |(?:type|code) "\D*$)/.test(`${field} ${item}`);
  return scrubber.isSecret(key, value) && !value.entries.every(isHarmless);
}

/** Redacts data that was captured elsewhere, under other settings: an imported report, or a worker's capture. */
export function scrubDeep<T>(data: T, scrubber: Scrubber): T {
  const scrubEntry = ([key, value]: [string, Value]): unknown[] => [
    scrubber.text(key),
    isSecretUnder(key, value, scrubber) ? MASK : scrub(value),
  ];

  function scrubField(key: string, value: unknown): unknown {
    if (key === 'lines')
      return scrubber
        .code((value as string[]).join('\n'))
        .split('\n', MAX_EXCERPT_LINES)
        .map((line) => cut(line));
    if (key === 'entries') return (value as [string, Value][]).map(scrubEntry);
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
