/** Asks the code for each framework about each capture, and acts on what they say. */

import type { Capture } from '../../report/capture.js';
import { joinCalls } from '../call-sites/evidence.js';
import { keepForTurn } from '../call-sites/turns.js';
import { guarded } from '../hooks/guard.js';
import { config, redact } from '../options/in-force.js';
import { takeInPlaceOfRequest } from '../requests/stand-ins.js';
import { runtime } from '../runtime.js';
import type { Origin, RecordCapture } from '../sources/record.js';
import { take } from '../sources/takers.js';
import { fromThrown } from '../values/describe.js';
import { errorText } from '../values/inspect.js';
import { framesOf } from '../values/stack-text.js';
import { angular } from './angular.js';
import type { Finding } from './framework.js';
import { nuxt } from './nuxt.js';
import { promiseLibrary } from './promise-library.js';
import { react } from './react.js';
import { reactRouter } from './react-router.js';
import { ses } from './ses.js';
import { svelteKit } from './sveltekit.js';
import { vue } from './vue.js';

const FRAMEWORKS = [react, reactRouter, vue, nuxt, angular, svelteKit, ses, promiseLibrary];

function findingOn(capture: Capture, origin: Origin): Finding {
  const finding: Finding = {};
  for (const framework of FRAMEWORKS) Object.assign(finding, framework(capture, origin, origin.realm ?? globalThis));
  return finding;
}

/** Each try makes a new Error, with the same message from the same line. */
const faultOf = (error: unknown): string => errorText(error, 'message') + framesOf(error).trim().split('\n', 1);

const comments = new Set<Finding>();
const tries = new Set<{ fault: string; capture: Capture }>();
/** The error of the latest event. It is "just thrown" while that is dispatched, or the script that fired it runs. */
let latest: { capture: Capture; event: WeakRef<Event>; isRunning: boolean } | undefined;

function amend(
  capture: Capture,
  { message, level, handled, notes, citations, join }: Finding,
  isThrown: boolean,
): Capture {
  if (message) capture.message = redact(message);
  if (level) capture.level = level;
  if (handled !== undefined) capture.handled = handled;
  const added = notes?.filter(Boolean).map((note) => redact(note));
  if (added?.length) capture.notes = [...new Set([...(capture.notes ?? []), ...added])];
  if (citations?.length) capture.citations = [...(capture.citations ?? []), ...citations];
  const others = capture.joins?.filter(({ via }) => via !== join?.via) ?? [];
  // A request's line is more exact than the element of the component that threw its error.
  if (join) capture.joins = isThrown ? [...others, join] : [join, ...others];
  return capture;
}

function noteThrown(capture: Capture, event: Event): void {
  const own = { capture, event: new WeakRef(event), isRunning: true };
  latest = own;
  Promise.resolve().then(() => (own.isRunning = false));
}

/** Completes a capture, and hands it on unless it only repeats or explains another. */
export const recordCapture: RecordCapture = (given, heard = {}) => {
  // What only adds to a capture must not be able to lose it.
  const finding = guarded(() => findingOn(given, heard)) ?? {};
  if (finding.isSummary) return undefined;
  const origin = finding.crash ? { ...heard, thrown: finding.crash.error } : heard;
  const { thrown, event } = origin;
  const capture = finding.crash ? fromThrown(finding.crash.error, 'fatal', given.source, config) : given;
  guarded(() => joinCalls(capture, origin));
  guarded(() => runtime?.onRecord(capture, origin));

  if (finding.isComment) {
    const sendAlone = (): unknown => take(amend(capture, { ...finding, notes: [] }, true), origin);
    if (latest?.isRunning || latest?.event.deref()?.eventPhase) amend(latest.capture, finding, true);
    else keepForTurn(comments, finding).then((isAlone) => isAlone && guarded(sendAlone));
    return undefined;
  }
  const fault = thrown && (tries.size || finding.mayRepeat) ? faultOf(thrown) : '';
  const tried = fault ? [...tries].find((old) => old.fault === fault) : undefined;
  if (event) noteThrown(tried?.capture ?? capture, event);
  if (tried) {
    // The last try ends in an event.
    if (event && !finding.mayRepeat) tries.delete(tried);
    return undefined;
  }
  if (finding.mayRepeat) keepForTurn(tries, { fault, capture });
  amend(capture, finding, thrown !== undefined);
  // As an error leaves each of a framework's calls, that may comment again. The first comment says the most.
  const [comment] = thrown === undefined ? [] : comments;
  if (comment) {
    amend(capture, comment, true);
    comments.clear();
  }
  return takeInPlaceOfRequest(capture, origin);
};
