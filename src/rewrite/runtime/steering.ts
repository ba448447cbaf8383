/** Some throws only steer: they suspend a render, redirect, or cancel. They are no trouble. */
import { NEXT_SIGNAL } from '../../core/frameworks/next.js';
import { core } from './core.js';

const STEERING_NAME = /^(?:Abort(?:ed)?|Cancel+(?:ed|ation)?|Redirect|NotReady)(?:Error|Exception)?\d?$/;
const SUSPENSE_SIGNAL = /^Suspense Exception: This is not a real error/;
const abortReasons = new WeakSet<object>();

/** An abort may give any error as its reason. */
export function noteAbort(reason: unknown): void {
  if (core.isObject(reason)) abortReasons.add(reason);
}

export function isSteering(thrown: unknown): boolean {
  if (!core.isObject(thrown)) return false;
  const classes = core.classesOf(thrown);
  if (classes.includes('Response')) return Number(core.read(thrown, 'status')) < 400;
  return (
    abortReasons.has(thrown) ||
    typeof core.read(thrown, 'then') === 'function' ||
    [core.readText(thrown, 'name'), ...classes].some((name) => STEERING_NAME.test(name)) ||
    NEXT_SIGNAL.test(core.readText(thrown, 'digest')) ||
    SUSPENSE_SIGNAL.test(core.readText(thrown, 'message'))
  );
}
