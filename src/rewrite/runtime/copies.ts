/**
 * A report may be made long after its calls have ended, and the app may change their arguments in between. So a call
 * hands in bounded copies. To make them runs no getter and reads no proxy.
 */
import { attempt } from '../../platform/attempt.js';
import { MAX_DEPTH, MAX_KEYS } from '../../report/limits.js';

import { isProxy } from './proxies.js';

/** More than a report shows of one argument. */
const MAX_FIELDS = 4 * MAX_KEYS;

/** Whether all of an object's data is in its own fields. That is not so of a Map, a Date or an element. */
const isPlain = (value: object): boolean =>
  Array.isArray(value) || (!(Symbol.toStringTag in value) && {}.toString.call(value) === '[object Object]');

const originals = new WeakMap<object, object>();

export const originalOfCopy = (value: object): object => originals.get(value) ?? value;

/** `copies` holds those that were made before, since one object is often passed down through many calls. */
export function keep(argument: unknown, copies: Map<unknown, object>): unknown {
  let room = 2 * MAX_FIELDS;
  function copy(value: unknown, depth: number): unknown {
    if (copies.has(value)) return copies.get(value);
    if (typeof value !== 'object' || !value || !depth || room < 0 || isProxy(value) || !isPlain(value)) return value;
    const isArray = Array.isArray(value);
    const made = isArray ? Array(value.length) : Object.create(Object.getPrototypeOf(value));
    const keys = isArray
      ? [...Array(Math.min(value.length, MAX_FIELDS)).keys()]
      : Object.keys(value).slice(0, MAX_FIELDS);
    copies.set(value, made);
    originals.set(made, value);
    room -= keys.length;
    for (const key of keys) {
      const field = Object.getOwnPropertyDescriptor(value, key);
      // A library's private fields are not shown, and may lead to all of its state.
      if (field?.value && `${key}`[0] !== '_') field.value = copy(field.value, depth - 1);
      if (field) Object.defineProperty(made, key, field);
    }
    return made;
  }
  return attempt(() => copy(argument, MAX_DEPTH)) ?? argument;
}
