/** An error that leaves the app's code, and that neither the app deals with nor anyone logs, is a caught report. */

import { shared } from '../../core/shared.js';
import { remember } from '../../platform/remember.js';
import { CAUGHT_NOTE } from '../contract.js';
import { watchCombined } from './combinators.js';
import { core } from './core.js';
import { forgetPrimitive } from './throws.js';

const MAX_LOOSE = 1_000;
const MAX_MESSAGES = 200;
/** React finds a component's position by calling it with no props and no hooks, so that it throws. */
const PROBE = /DetermineComponentFrameRoot|describeNativeComponentFrame/;

/** Errors that left the app's code, and that nobody has caught or logged yet. A `catch` or a log mostly follows within the same turn. */
const loose = new Set<object>();
/** The way to withdraw the caught report of each error that has one. */
const recorded = new WeakMap<object, (() => void) | undefined>();
/** The messages of the latest caught reports. */
const messages = new Map<string, true>();

function record(error: object): void {
  if (!core.config.settings.caught || PROBE.test(core.framesOf(error))) return;
  const capture = core.fromThrown(error, 'error', 'caught', core.config);
  const notes = [...(capture.notes ?? []), CAUGHT_NOTE];
  recorded.set(error, core.record({ ...capture, notes, caught: true }, { thrown: error }));
  remember(messages, core.errorText(error, 'message'), MAX_MESSAGES, () => true);
}

export const isLoose = (error: unknown): boolean => loose.has(error as object);

/** `isThrownAnew` is for a `throw` statement, which may throw an error again that has been reported before. */
export function noteLoose(error: unknown, isThrownAnew = false): void {
  if (!core.isObject(error) || loose.has(error) || loose.size >= MAX_LOOSE || shared().quiet) return;
  if (recorded.has(error) && !isThrownAnew) return;
  if (!core.isErrorLike(error) && !core.classesOf(error).includes('Response')) return;
  loose.add(error);
  core.afterRejections().then(() => loose.delete(error) && core.guarded(() => record(error)));
  // The call that has just failed may be an argument of `Promise.all()`, which is yet to be called.
  watchCombined(noteDealtWith);
  Promise.resolve().then(() => watchCombined(noteDealtWith));
}

/** A library may pass on a plain copy of an error, as Redux Toolkit does. The copy has the same stack trace. */
export function originalOf(value: unknown): unknown {
  const stack = loose.size && !core.isError(value) && core.readText(value, 'stack');
  return (stack && [...loose].findLast((error) => core.errorText(error, 'stack') === stack)) || value;
}

/** The app has handled or logged the error. A library may hand an error back long after, as when its last retry has failed. */
export function noteClaimed(error: object): void {
  // Each earlier try made an error of its own. Withdrawing a report with the same id takes those back too.
  if (loose.has(error) && (messages.size || loose.size > 1)) {
    const message = core.errorText(error, 'message');
    for (const earlier of loose) {
      if (earlier === error) break;
      if (core.errorText(earlier, 'message') === message && loose.delete(earlier)) record(earlier);
    }
    if (messages.has(message)) record(error);
  }
  loose.delete(error);
  if (recorded.has(error)) messages.delete(core.errorText(error, 'message'));
  recorded.get(error)?.();
  recorded.delete(error);
}

export function noteDealtWith(given: unknown): void {
  const error = originalOf(given);
  forgetPrimitive(error);
  if (core.isObject(error)) noteClaimed(error);
}
