/** Secrets in the snapshots of values. */
import { CUT_MARK } from '../report/limits.js';
import type { Value } from '../report/types.js';
import { HOLDS_VALUE, hideRepeats, type IsSecret, NAMES_FIELD, secretField } from './fields.js';
import { MASK } from './mask.js';
import { CHOSEN, isComplaint } from './words.js';

/** Fields that hold no text of the user's, or that are redacted once they have served to fetch a map. */
const UNTOUCHED = /^(id|level|stack|position)$/;

/** A snapshot holds a string in quotes, and any other primitive as its text. */
const unquoted = (leaf: string): string => leaf.replace(/^"|"$/g, '');

/** Whether a snapshot is to be masked for standing under `key`. A list of what is wrong with a field is not. */
export function isSecretUnder(key: string, value: Value, isSecret: IsSecret): boolean {
  if (typeof value === 'string') return isSecret(key, unquoted(value));
  const stays = ([, item]: [string, Value]): boolean =>
    typeof item === 'string' && (isComplaint(unquoted(item)) || !isSecretUnder(key, item, isSecret));
  return isSecret(key, value) && !(value.label === 'Array' && value.entries.every(stays));
}

/** The names in `path: 'password'`, `loc: ['body', 'password']` or `source: { pointer }`. */
function namesIn(value: Value, isNaming = false): string[] {
  if (typeof value === 'string') return [value];
  const isPath = isNaming && value.label === 'Array';
  return value.entries.flatMap(([key, item]) => (isPath || NAMES_FIELD.test(key) ? namesIn(item, true) : []));
}

/** Masks what stands under a secret's key or beside its name, and adds what a person typed to `typed`. */
export function maskEntries(value: Value, isSecret: IsSecret, typed: Set<string>, outerField = ''): Value {
  if (typeof value === 'string') return value;
  const { label, entries } = value;
  const field = namesIn(value).reduce((found, name) => found || secretField(name, isSecret), outerField);
  // In a pair such as ['Authorization', '…'] the first item is the key.
  const pairKey = label === 'Array' && entries.length === 2 && /^"([\w-]{1,50})"$/.exec(`${entries[0]?.[1]}`)?.[1];
  // The name may have been cut off with the last of the entries.
  const isCut = entries.at(-1)?.[1] === CUT_MARK;
  const masked = entries.map(([key, item]): [string, Value] => {
    const isShort = typeof item === 'string' && !item[200];
    const alias = HOLDS_VALUE.test(key) ? field || (isCut && isShort && 'secret') : key === '1' && pairKey;
    const inner = maskEntries(item, isSecret, typed, field);
    const secretKey = [alias, key].find((name) => name && isSecretUnder(name, item, isSecret));
    if (isShort && secretKey && (secretKey === field || CHOSEN.test(key))) {
      typed.add(unquoted(item)).add(unquoted(JSON.stringify(unquoted(item))));
    }
    return [key, secretKey ? MASK : inner];
  });
  return { label, entries: masked };
}

/** A copy of `data` in which each field that may hold the user's text has been through `change`. */
export function mapFields<T>(data: T, change: (value: unknown, key: string) => unknown, key = ''): T {
  if (UNTOUCHED.test(key)) return data;
  const changed = change(data, key) as T;
  if (key === 'lines' || typeof changed !== 'object' || !changed) return changed;
  if (Array.isArray(changed)) return changed.map((item) => mapFields(item, change)) as T;
  return Object.fromEntries(Object.entries(changed).map(([name, item]) => [name, mapFields(item, change, name)])) as T;
}

/** Masks what was typed in the messages and values of `data`, which are those with no key or one of these. */
export function withoutRepeats<T>(data: T, typed: Set<string>): T {
  const hide = (value: unknown, key: string): unknown =>
    typeof value === 'string' && /^(message|label|)$/.test(key) ? hideRepeats(value, typed) : value;
  return typed.size ? mapFields(data, hide) : data;
}
