import { read } from './inspect.js';

/**
 * By company: inside a call that was handed a secret, text and lists of numbers or characters may be derived from it.
 * Gives the type and length of such a value, and nothing for any other.
 */
export function typeAndLength(value: unknown): string | undefined {
  if (typeof value === 'string') return `String(${value.length})`;
  const first = Array.isArray(value) && read(value, '0');
  return typeof first === 'number' || (typeof first === 'string' && !first[2])
    ? `Array(${read(value, 'length')})`
    : undefined;
}
