/**
 * Ties a capture to the calls that led to it, by one of three things: the very object, what is running, or a whole URL
 * and status that fit one request which has just failed. With none of these there is no join, as a wrong line is worse than none.
 */

import type { Capture } from '../../report/capture.js';
import { requestText } from '../../report/capture.js';
import { redactPath } from '../options/in-force.js';
import { failing } from '../requests/failing.js';
import { namedRequest } from '../requests/named.js';
import { namePageAnswers } from '../requests/pages.js';
import { BUG, requestReadBy } from '../requests/readers.js';
import { isSuccess } from '../requests/requests.js';
import { dispatching } from '../requests/xhr.js';
import type { Origin } from '../sources/record.js';
import { isErrorLike } from '../values/describe.js';
import { isObject, read, readText, wordsOf } from '../values/inspect.js';
import { framesOf } from '../values/stack-text.js';
import { rejectedAt } from './promises.js';
import type { Site } from './site.js';
import { joinsOf, requestOf, running, siteOf, tie } from './site.js';
import { takeThrowingTimer } from './timers.js';

/** Where clients' errors keep their request. A description is made in the app's own call, and so comes first. */
const HOLDERS = [
  'config',
  'response',
  'xhr',
  'request',
  'req',
  'upload',
  'headers',
  'body',
  'target',
  'error',
  'cause',
];
const MAX_HOLDERS = 2;

/** The calls behind `value` and behind what it holds, nearest first. */
function heldCalls(value: unknown, depth = 0): Site {
  if (!isObject(value)) return [];
  const held = depth < MAX_HOLDERS ? HOLDERS.flatMap((key) => heldCalls(read(value, key), depth + 1)) : [];
  return [...(siteOf(value) ?? []), ...held];
}

/** The work that failed with `thrown`. */
function failedWork({ name, stack }: Capture, { thrown, held, realm = globalThis }: Origin): Site | undefined {
  const calls = heldCalls(held ?? thrown);
  if (calls.length) return [...new Set(calls)];
  if (thrown === undefined) return undefined;
  // A client may give up at a change of state, before the event that says that the request has failed.
  const ending = dispatching();
  if (ending && requestOf(ending)?.url === readText(thrown, 'url')) return ending;
  return requestReadBy(name, stack, thrown) ?? namedRequest(thrown, realm);
}

/**
 * For an error that is being thrown or rejected with now, while it is still plain which request is being dealt with.
 * A client's interceptor runs within its XMLHttpRequest's event.
 */
export function tieToFailing(thrown: unknown): void {
  if (!failing || !isErrorLike(thrown) || heldCalls(thrown).length) return;
  const { name } = wordsOf(thrown);
  const isInEvent = !BUG.test(name) && dispatching() === failing.site;
  tie(thrown, isInEvent ? failing.site : requestReadBy(name, framesOf(thrown), thrown, true));
}

export function joinCalls(capture: Capture, origin: Origin): void {
  const { thrown, event, logged } = origin;
  namePageAnswers(capture);
  const promise = (event as PromiseRejectionEvent | undefined)?.promise;
  const callback = capture.source === 'uncaught' ? (takeThrowingTimer() ?? dispatching()) : running;
  const failed = failedWork(capture, origin);
  // As in `.catch(console.error)`, with a client that rejects with the response or its body.
  const shown = thrown === undefined ? logged?.map(siteOf).find(Boolean) : undefined;
  if (!failed && !callback && !promise && !shown) return;

  // To reject with a plain value is to throw it, so that line stands in for the stack that it lacks.
  const isPlain = !isErrorLike(thrown);
  capture.joins = [
    ...joinsOf(promise && (siteOf(promise) ?? (isPlain ? rejectedAt(thrown) : [])), isPlain),
    ...joinsOf(failed, true),
    ...(capture.joins ?? []),
    ...joinsOf(shown ?? (promise ? [] : callback)),
  ];
  const request = (failed ?? shown)?.find((call) => call.request?.status !== undefined)?.request;
  if (!request) return;
  const line = redactPath(requestText(request.shown ?? request));
  capture.notes = [line, ...(capture.notes ?? [])];
  if (request.isPage && capture.name === 'SyntaxError') capture.gotPage = true;
  if (request.shown && (capture.gotPage || !request.isPage || !isSuccess(request))) capture.request = request.shown;
  if (capture.message.startsWith('Response (status')) capture.message = line;
}
