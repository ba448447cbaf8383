import type { Value } from '../report/types.js';
import type { Scrubber } from './scrubber.js';
import { mapFields } from './values.js';

type Branch = Exclude<Value, string>;

/** Redacts data that was captured elsewhere, under other settings: a worker's capture, or a report but for its code. */
export function scrubDeep<T>(data: T, scrubber: Scrubber): T {
  // What was typed in one report says nothing of the next.
  if (Array.isArray(data)) return data.map((item) => scrubDeep(item, scrubber)) as T;
  const typed = new Set<string>();
  const masked = (value: Value): Value => scrubber.entries(value, typed);
  function mask(value: unknown, key: string): unknown {
    if (value && key === 'parameters') return (masked({ label: '', entries: value as never }) as Branch).entries;
    return value && key === 'values' ? (value as Value[]).map(masked) : value;
  }
  return mapFields(scrubber.repeats(mapFields(data, mask), typed), (value) =>
    typeof value === 'string' ? scrubber.text(value) : value,
  );
}
