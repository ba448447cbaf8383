/** An error that leaves the app's code, and that neither the app deals with nor anyone logs, is a caught report. */

import { parseStack } from '../../blame/parse.js';
import { keepForTurn } from '../../core/call-sites/turns.js';
import { guarded } from '../../core/hooks/guard.js';
import { shared } from '../../core/shared.js';
import { isErrorLike } from '../../core/values/describe.js';
import { classesOf, errorText, isError, isObject, readText } from '../../core/values/inspect.js';
import { framesOf } from '../../core/values/stack-text.js';
import { remember } from '../../platform/remember.js';
import { hash } from '../../report/identity.js';
import { watchCombined } from './combinators.js';
import { core } from './core.js';
import { isApps, running } from './frames.js';
import { forgetPrimitive, throwsOf } from './throws.js';

const MAX_LOOSE = 1_000;
const MAX_FAILURES = 200;
/** React finds a component's position by calling it with no props and no hooks, so that it throws. */
const PROBE = /DetermineComponentFrameRoot|describeNativeComponentFrame/;

/** Those that nothing has claimed since they left. A `catch` or a log mostly follows within the same turn. */
const loose = new Set<object>();
const recorded = new WeakSet<object>();
/** By failure: takes its caught report back. */
const withdrawals = new Map<string, (() => void) | undefined>();

/** The same for each try of one failing call, though each makes a new error and a library calls it from elsewhere. */
export function failureOf(error: unknown): string {
  const frames = running(parseStack(framesOf(error).trim() ? framesOf(error) : (throwsOf(error)[0]?.thrownAt ?? '')));
  const isOwn = frames.filter(({ url }) => url).map((frame) => isApps(frame) && frame);
  const start = Math.max(0, isOwn.findIndex(Boolean));
  const end = isOwn.indexOf(false, start);
  const places = isOwn.slice(start, end < 0 ? undefined : end).map((frame) => frame && [frame.url, frame.line]);
  return hash([errorText(error, 'name'), errorText(error, 'message'), ...places]);
}

function record(error: object): void {
  if (!core.config.settings.caught || PROBE.test(framesOf(error))) return;
  recorded.add(error);
  const capture = core.fromThrown(error, 'error', 'caught', core.config);
  const notes = [...(capture.notes ?? []), 'Nothing logged this, and no catch of the app took it.'];
  const withdraw = core.record({ ...capture, notes, caught: true }, { thrown: error });
  const failure = failureOf(error);
  withdrawals.delete(failure);
  remember(withdrawals, failure, MAX_FAILURES, () => withdraw);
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

/** A library may hand an error back to the app long after, as when its last retry has failed. */
export function noteDealtWith(given: unknown): void {
  const error = originalOf(given);
  forgetPrimitive(error);
  const wasLoose = loose.delete(error as object) || recorded.delete(error as object);
  if (!wasLoose || !withdrawals.size) return;
  const failure = failureOf(error);
  withdrawals.get(failure)?.();
  withdrawals.delete(failure);
}

export function noteLogged(error: object): void {
  loose.delete(error);
}
