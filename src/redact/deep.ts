import type { Value } from '../report/types.js';
import type { Scrubber } from './scrubber.js';
import { mapFields } from './values.js';

/** Redacts data that was captured elsewhere, under other settings: a worker's capture, or a report but for its code. */
export function scrubDeep<T>(data: T, scrubber: Scrubber): T {
  // What was typed in one report says nothing of the next.
  if (Array.isArray(data)) return data.map((item) => scrubDeep(item, scrubber)) as T;
  const typed = new Set<string>();
  const mask = (value: unknown, key: string): unknown =>
    key === 'values' ? (value as Value[] | undefined)?.map((item) => scrubber.entries(item, typed)) : value;
  return mapFields(scrubber.repeats(mapFields(data, mask), typed), (value) =>
    typeof value === 'string' ? scrubber.text(value) : value,
  );
}
