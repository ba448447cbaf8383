import type { Value } from '../report/types.js';
import type { Scrubber } from './scrubber.js';
import { type Entries, UNTOUCHED } from './values.js';

/** A copy of `data` in which each field that may hold the user's text has been through `change`. */
export function mapFields<T>(data: T, change: (value: unknown, key: string) => unknown, key = ''): T {
  if (UNTOUCHED.test(key)) return data;
  const changed = change(data, key) as T;
  if (key === 'lines' || typeof changed !== 'object' || !changed) return changed;
  if (Array.isArray(changed)) return changed.map((item) => mapFields(item, change)) as T;
  return Object.fromEntries(Object.entries(changed).map(([name, item]) => [name, mapFields(item, change, name)])) as T;
}

/** Redacts data that was captured elsewhere, under other settings: a worker's capture, or a report but for its code. */
export function scrubDeep<T extends object>(data: T, scrubber: Scrubber): T {
  const found = new Set<string>();
  const masked = mapFields(data, (value, key) => {
    if (value && key === 'parameters') return scrubber.entries(value as Entries, found);
    return value && key === 'values' ? (value as Value[]).map((item) => scrubber.value(item, found)) : value;
  });
  return mapFields(scrubber.repeats(masked, found), (value) =>
    typeof value === 'string' ? scrubber.text(value) : value,
  );
}
