/** Secrets in the snapshots of values, and in the captures and reports that hold them. */
import { CUT_MARK } from '../report/limits.js';
import type { Value } from '../report/types.js';
import { HOLDS_VALUE, type IsSecret, NAMES_FIELD, namesSecret } from './keys.js';
import { type Known, spansByValue } from './known.js';
import { MASK, maskSpans } from './mask.js';

export type Entries = [key: string, value: Value][];

/** Fields that hold no text of the user's, or that are redacted once they have served to fetch a map. */
export const UNTOUCHED = /^(id|level|stack|position)$/;
/** Fields that may repeat a secret. A number is the index of a note or of a snapshot's part. */
const TEXTS = /^(message|label|args|text|url|redirect|sent|answer|\d+)$/;

/** A snapshot holds a string in quotes, and any other primitive as its text. */
const unquoted = (leaf: string): string => leaf.replace(/^"|"$/g, '');

/** The names in `path: 'password'`, `loc: ['body', 'password']` or `source: { pointer }`. */
function namesIn(entries: Entries, isPath = false): string[] {
  return entries.flatMap(([key, item]) => {
    if (!isPath && !NAMES_FIELD.test(key)) return [];
    return typeof item === 'string' ? item : namesIn(item.entries, item.label === 'Array');
  });
}

/** By key, in a snapshot. `isNamed` says that an outer object names a secret's field. */
export function maskEntries(
  entries: Entries,
  isSecret: IsSecret,
  found: Set<string>,
  outside = '',
  isNamed = false,
): Entries {
  const hasName = isNamed || namesIn(entries).some((name) => namesSecret(name, isSecret));
  // The name may have been cut off with the last of the entries.
  const isCut = entries.at(-1)?.[1] === CUT_MARK;
  const around = `${outside} ${entries.map(([key]) => key)}`.slice(0, 1_000);
  return entries.map(([key, item]) => {
    const isLeaf = typeof item === 'string';
    const value = isLeaf ? unquoted(item) : item;
    const isHeld = HOLDS_VALUE.test(key) && (hasName || (isCut && isLeaf && !item[200]));
    // In a pair such as ['Authorization', '…'] the first item is the key.
    const paired = key === '1' && entries.length === 2 && /^"[\w-]{1,50}"$/.exec(`${entries[0]?.[1]}`)?.[0];
    // A key that was masked by value can no longer say whether it is a secret's.
    const goes = isSecret(isHeld || key === MASK ? 'secret' : paired || key, value, around);
    // A leaf such as `[Object]` is Carp's own wording. Symfony puts a second pair of quotes around a value.
    if (isLeaf && goes && (hasName || !isHeld) && /^["\d]/.test(item)) found.add(unquoted(value as string));
    const inner = isLeaf ? [] : maskEntries(item.entries, isSecret, found, outside, hasName || goes);
    return [key, goes ? MASK : isLeaf ? item : { ...item, entries: inner }];
  });
}

/** Masks known and found secrets in the texts of `data`, in place. */
export function hideRepeats(data: object, known: Known, found: Set<string>): void {
  const holders = new Set([data]);
  for (const holder of holders)
    for (const [key, value] of Object.entries(holder)) {
      if (typeof value === 'object' && value && !UNTOUCHED.test(key)) holders.add(value);
      if (typeof value === 'string' && TEXTS.test(key))
        Reflect.set(holder, key, maskSpans(value, spansByValue(value, known, found)));
    }
}
