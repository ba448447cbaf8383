import { cut, MAX_EXCERPT_LINES } from '../report/limits.js';
import type { Value } from '../report/types.js';
import type { Scrubber } from './scrubber.js';
import { mapFields } from './values.js';

/** Redacts data that was captured elsewhere, under other settings: an imported report, or a worker's capture. */
export function scrubDeep<T>(data: T, scrubber: Scrubber): T {
  // What was typed in one report says nothing of the next.
  if (Array.isArray(data)) return data.map((item) => scrubDeep(item, scrubber)) as T;
  const typed = new Set<string>();
  const mask = (value: unknown, key: string): unknown =>
    key === 'values' ? (value as Value[] | undefined)?.map((item) => scrubber.entries(item, typed)) : value;
  return mapFields(scrubber.repeats(mapFields(data, mask), typed), (value, key) => {
    if (key !== 'lines') return typeof value === 'string' ? scrubber.text(value) : value;
    const code = scrubber.code((value as string[]).join('\n'));
    return code.split('\n', MAX_EXCERPT_LINES).map((line) => cut(line));
  });
}
