/** An error that leaves the app's code, and that neither the app deals with nor anyone logs, is a caught report. */

import { keepForTurn } from '../../core/call-sites/turns.js';
import { guarded } from '../../core/hooks/guard.js';
import { shared } from '../../core/shared.js';
import { isErrorLike } from '../../core/values/describe.js';
import { classesOf, errorText, isError, isObject, readText } from '../../core/values/inspect.js';
import { framesOf } from '../../core/values/stack-text.js';
import { remember } from '../../platform/remember.js';
import { watchCombined } from './combinators.js';
import { core } from './core.js';
import { forgetPrimitive } from './throws.js';

const MAX_LOOSE = 1_000;
const MAX_MESSAGES = 200;
/** React finds a component's position by calling it with no props and no hooks, so that it throws. */
const PROBE = /DetermineComponentFrameRoot|describeNativeComponentFrame/;

/** Those that nothing has claimed since they left. A `catch` or a log mostly follows within the same turn. */
const loose = new Set<object>();
/** The way to withdraw the caught report of each error that has one. */
const recorded = new WeakMap<object, (() => void) | undefined>();
/** The messages of the latest caught reports. */
const messages = new Map<string, true>();

function record(error: object): void {
  if (!core.config.settings.caught || PROBE.test(framesOf(error))) return;
  const capture = core.fromThrown(error, 'error', 'caught', core.config);
  const notes = [...(capture.notes ?? []), 'Nothing logged this, and no catch of the app took it.'];
  recorded.set(error, core.record({ ...capture, notes, caught: true }, { thrown: error }));
  remember(messages, errorText(error, 'message'), MAX_MESSAGES, () => true);
}

/** `isThrownAnew` is for a `throw` statement, which may throw an error again that has been reported before. */
export function noteLoose(error: unknown, isThrownAnew = false): void {
  if (!isObject(error) || loose.has(error) || loose.size >= MAX_LOOSE || shared().quiet) return;
  if (recorded.has(error) && !isThrownAnew) return;
  if (!isErrorLike(error) && !classesOf(error).includes('Response')) return;
  keepForTurn(loose, error).then((isLoose) => isLoose && guarded(() => record(error)));
  // The call that has just failed may be an argument of `Promise.all()`, which is yet to be called.
  watchCombined(noteDealtWith);
  Promise.resolve().then(() => watchCombined(noteDealtWith));
}

/** A library may pass on a plain copy of an error, as Redux Toolkit does. It still has the very stack trace. */
export function originalOf(value: unknown): unknown {
  const stack = loose.size && !isError(value) && readText(value, 'stack');
  return (stack && [...loose].findLast((error) => errorText(error, 'stack') === stack)) || value;
}

/** The app has handled or logged the error. A library may hand one back long after, as when its last retry has failed. */
export function noteClaimed(error: object): void {
  // Each earlier try made an error of its own. Withdrawing a report with the same id takes those back too.
  if (loose.delete(error) && messages.size && messages.has(errorText(error, 'message'))) record(error);
  if (recorded.has(error)) messages.delete(errorText(error, 'message'));
  recorded.get(error)?.();
  recorded.delete(error);
}

export function noteDealtWith(given: unknown): void {
  const error = originalOf(given);
  forgetPrimitive(error);
  if (isObject(error)) noteClaimed(error);
}
