/** Some throws only steer: they suspend a render, redirect, or cancel. They are no trouble. */
import { classesOf, isObject, read, readText } from '../../core/values/inspect.js';

const STEERING_NAME = /^(?:Abort(?:ed)?|Cancel+(?:ed|ation)?|Redirect|NotReady)(?:Error|Exception)?\d?$/;
const SUSPENSE_SIGNAL = /^Suspense Exception: This is not a real error/;
const abortReasons = new WeakSet<object>();

/** An abort may give any error as its reason. */
export function noteAbort(reason: unknown): void {
  if (isObject(reason)) abortReasons.add(reason);
}

export function isSteering(thrown: unknown): boolean {
  if (!isObject(thrown)) return false;
  const classes = classesOf(thrown);
  if (classes.includes('Response')) return Number(read(thrown, 'status')) < 400;
  return (
    abortReasons.has(thrown) ||
    typeof read(thrown, 'then') === 'function' ||
    [readText(thrown, 'name'), ...classes].some((name) => STEERING_NAME.test(name)) ||
    SUSPENSE_SIGNAL.test(readText(thrown, 'message'))
  );
}
